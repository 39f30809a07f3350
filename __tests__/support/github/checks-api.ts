import {refusal, type Route} from './http.js';

const CONCLUSIONS = ['success', 'failure', 'neutral', 'cancelled', 'skipped', 'timed_out'];
const bytes = (text = '') => Buffer.byteLength(text);

/** Check runs, with GitHub's limits. Annotations add up over updates. */
export function checksApi() {
  const runs = [];
  const view = ({annotations, ...run}) => ({
    ...run,
    output: {...run.output, annotations_count: annotations.length},
  });

  function apply(run, body) {
    const complaint = complaintAbout(body);
    if (complaint) return refusal(422, `Validation Failed: ${complaint}`);
    const {annotations = [], ...output} = body.output ?? run.output ?? {};
    Object.assign(run, body, {output}, body.conclusion ? {status: 'completed'} : {});
    run.annotations.push(...annotations);
    run.statuses.push(run.status);
    if (!runs.includes(run)) runs.push(run);
    return {body: view(run)};
  }

  const routes: Route[] = [
    [
      /^POST \/repos\/acme\/skills\/check-runs$/,
      ({body}) =>
        body.name && /^[0-9a-f]{40}$/.test(body.head_sha)
          ? {status: 201, ...apply({id: runs.length + 1, annotations: [], statuses: []}, body)}
          : refusal(422, 'No commit found for SHA'),
    ],
    [
      /^(GET|PATCH) \/repos\/acme\/skills\/check-runs\/(\d+)$/,
      ({body}, method, id) => {
        const run = runs[Number(id) - 1];
        return method === 'GET' ? {body: view(run)} : apply(run, body);
      },
    ],
    [
      /^GET \/repos\/acme\/skills\/commits\/(\w+)\/check-runs$/,
      ({query}, sha) => {
        const found = runs.filter((r) => r.head_sha === sha && r.name === query.get('check_name'));
        return {body: {total_count: found.length, check_runs: found.map(view)}};
      },
    ],
  ];
  return {routes, runs};
}

function complaintAbout({status, conclusion, output}) {
  if (status === 'completed' && !CONCLUSIONS.includes(conclusion)) return 'conclusion';
  if (!output) return undefined;
  if (!output.title || output.title.length > 255) return 'title';
  if (!output.summary || bytes(output.summary) > 65_535) return 'summary';
  const {annotations = []} = output;
  if (annotations.length > 50) return 'more than 50 annotations';
  for (const {path, start_line, end_line, annotation_level, title = '', message} of annotations) {
    if (!path || !(start_line >= 1) || !(end_line >= start_line)) return 'annotation place';
    if (!['notice', 'warning', 'failure'].includes(annotation_level)) return 'annotation level';
    if (title.length > 255 || !message || bytes(message) > 65_536) return 'annotation size';
    if (/[\ud800-\udfff]/.test(title + message)) return 'annotation has 4-byte Unicode';
  }
  return undefined;
}
