import {refusal, type Reply, type Request, type Route} from './http.js';

/** Pull requests and their comments. `viewer` names whoever the token belongs to. */
export function pullsApi(apiUrl: string, viewer: () => string) {
  const pulls = [];
  const comments: {id: number; issue: number; body: string; user: {login: string}}[] = [];
  let lastId = 0;

  function addComment(issue: number, body: string, login: string) {
    comments.push({id: ++lastId, issue, body, user: {login}});
    return comments.at(-1)!;
  }

  function page({path, query}: Request, items: unknown[]): Reply {
    const size = Math.min(100, Number(query.get('per_page') ?? 30));
    const number = Number(query.get('page') ?? 1);
    const next = `<${apiUrl}${path}?per_page=${size}&page=${number + 1}>; rel="next"`;
    return {
      headers: items.length > number * size ? {link: next} : {},
      body: items.slice((number - 1) * size, number * size),
    };
  }

  const tooLong = (body: string) =>
    Buffer.byteLength(body) > 65_536 && refusal(422, 'Body is too long');

  const routes: Route[] = [
    [
      /^GET \/repos\/acme\/skills\/pulls\/(\d+)$/,
      (_request, number) => {
        const pull = pulls.find((each) => each.number === Number(number));
        return pull ? {body: pull} : refusal(404, 'Not Found');
      },
    ],
    [
      /^GET \/repos\/acme\/skills\/pulls$/,
      (request) =>
        page(
          request,
          pulls.filter(({head}) => head.label === request.query.get('head')),
        ),
    ],
    [
      /^GET \/repos\/acme\/skills\/commits\/(\w+)\/pulls$/,
      (request, sha) =>
        page(
          request,
          pulls.filter(({head}) => head.sha === sha && head.repo.full_name === 'acme/skills'),
        ),
    ],
    [
      /^(GET|POST) \/repos\/acme\/skills\/issues\/(\d+)\/comments$/,
      (request, method, number) => {
        const issue = Number(number);
        const onIssue = comments.filter((comment) => comment.issue === issue);
        if (method === 'GET') return page(request, onIssue);
        const {body} = request.body;
        return tooLong(body) || {status: 201, body: addComment(issue, body, viewer())};
      },
    ],
    [
      /^(PATCH|DELETE) \/repos\/acme\/skills\/issues\/comments\/(\d+)$/,
      ({body}, method, id) => {
        const at = comments.findIndex((comment) => comment.id === Number(id));
        if (at < 0) return refusal(404, 'Not Found');
        if (method === 'PATCH')
          return tooLong(body.body) || {body: Object.assign(comments[at], body)};
        comments.splice(at, 1);
        return {status: 204};
      },
    ],
    [/^POST \/graphql$/, () => ({body: {data: {viewer: {login: viewer()}}}})],
  ];
  return {routes, pulls, comments, addComment};
}
