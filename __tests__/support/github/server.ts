import {once} from 'node:events';
import {createServer, type IncomingMessage} from 'node:http';
import {buffer} from 'node:stream/consumers';
import {parseJson} from '../../../src/lib/json.js';
import {listenOnLoopback} from '../../../src/lib/net/listening.js';
import {artifactService} from './artifact-service.js';
import {blobStore} from './blobs.js';
import {cacheService} from './cache-service.js';
import {checksApi} from './checks-api.js';
import {refusal, type Reply, type Request, type Route} from './http.js';
import {pullsApi} from './pulls-api.js';

export const TOKEN = 'ghs_madeUpWorkflowToken';

/** `landed` applies the request before failing it. `hang` never answers. */
type Fault = Reply & {times?: number; skip?: number; landed?: boolean; hang?: boolean};

export type GitHub = Awaited<ReturnType<typeof startGitHub>>;

/** GitHub's API, cache and artifact services on loopback, for the repository `acme/skills`. */
export async function startGitHub({enterprise = false} = {}) {
  const server = createServer();
  const url = await listenOnLoopback(server);
  const apiUrl = enterprise ? `${url}/api/v3` : url;
  const token = {
    login: 'github-actions[bot]',
    permissions: {checks: 'write', 'pull-requests': 'write', actions: 'read'},
  };
  const store = blobStore(url);
  const [cache, artifacts, checks] = [cacheService(store), artifactService(store), checksApi()];
  const pulls = pullsApi(apiUrl, () => token.login);
  const runs = [];
  const routes: Route[] = [
    ...[store, cache, artifacts, checks, pulls].flatMap((service) => service.routes),
    [
      /^GET \/repos\/acme\/skills\/actions\/runs\/(\d+)$/,
      (_request, id) => {
        const run = runs.find((each) => each.id === Number(id));
        return run ? {body: run} : refusal(404, 'Not Found');
      },
    ],
  ];
  const requests: string[] = [];
  const faults: [RegExp, Fault][] = [];

  function route(request: Request, line: string): Reply {
    if (/^\/(repos|graphql)/.test(request.path)) {
      if (request.headers.authorization !== `token ${TOKEN}`)
        return refusal(401, 'Bad credentials');
      const level = token.permissions[scopeOf(request.path)];
      const allowed = level === 'write' || (level === 'read' && request.method === 'GET');
      if (!allowed && request.path !== '/graphql') {
        return refusal(403, 'Resource not accessible by integration');
      }
    }
    for (const [pattern, handle] of routes) {
      const match = pattern.exec(line);
      if (match) return handle(request, ...match.slice(1));
    }
    return refusal(404, 'Not Found');
  }

  server.on('request', async (incoming, response) => {
    const request = await readRequest(incoming, enterprise);
    const line = `${request.method} ${request.path}`;
    requests.push(line);
    const fault = faults.find(
      ([pattern, each]) => pattern.test(line) && each.skip!-- <= 0 && each.times!-- > 0,
    )?.[1];
    if (fault?.landed) route(request, line);
    if (fault?.hang) return;
    const {status = 200, headers, body} = fault ?? route(request, line);
    const isJson = body !== undefined && !Buffer.isBuffer(body);
    response.writeHead(status, {...(isJson && {'content-type': 'application/json'}), ...headers});
    response.end(isJson ? JSON.stringify(body) : body);
  });

  return {
    url,
    apiUrl,
    /** Only ever printed in links. Its host decides which protocols the toolkit speaks. */
    serverUrl: enterprise ? 'https://github.example.com' : 'https://github.localhost',
    token,
    requests,
    runs,
    checks: checks.runs,
    pulls: pulls.pulls,
    comments: pulls.comments,
    addComment: pulls.addComment,
    cacheEntries: cache.entries,
    addCacheEntry: cache.add,
    artifacts,
    /** Answers the next request that matches, as `METHOD /path`, with this instead. */
    fail(pattern: RegExp, fault: Fault) {
      faults.push([pattern, {times: 1, skip: 0, body: {message: 'Server Error'}, ...fault}]);
    },
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

function scopeOf(path: string) {
  if (path.includes('/check-runs')) return 'checks';
  return path.includes('/actions/') ? 'actions' : 'pull-requests';
}

async function readRequest(incoming: IncomingMessage, enterprise: boolean): Promise<Request> {
  const {pathname, searchParams: query} = new URL(incoming.url!, 'http://127.0.0.1');
  const raw = await buffer(incoming).catch(() => Buffer.alloc(0));
  // An Enterprise server has its API under a prefix, and nothing without it.
  const path = enterprise
    ? pathname
        .replace(/^\/(?=repos|graphql)/, '/web/')
        .replace(/^\/api(\/v3(?=\/repos)|(?=\/graphql))/, '')
    : pathname;
  const {method = '', headers} = incoming;
  const body = headers['content-type']?.includes('json') ? parseJson(raw.toString()) : undefined;
  return {method, path, query, headers, raw, body};
}
