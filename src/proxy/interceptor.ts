import {setImmediate as nextTurn, setTimeout as delay} from 'node:timers/promises';
import type {CompletedRequest, InitiatedRequest, Mockttp} from 'mockttp';
import {Always} from 'mockttp/dist/rules/completion-checkers';
import {WildcardMatcher} from 'mockttp/dist/rules/matchers';
import {
  CallbackStep,
  type CallbackResponseResult,
} from 'mockttp/dist/rules/requests/request-step-definitions';
import {
  PassThroughWebSocketStep,
  RejectWebSocketStep,
} from 'mockttp/dist/rules/websockets/websocket-step-definitions';
import {parseUrl} from '../lib/net/destination.js';
import {mapValues} from '../lib/record.js';
import {REFUSAL_HEADER} from './filter.js';
import {PassThrough} from './pass-through.js';
import type {BodyText} from './request-body.js';
import type {Route, Routes} from './routes.js';
import type {TrafficLog} from './traffic-log.js';

type RequestHead = Pick<InitiatedRequest, 'id' | 'method' | 'url' | 'headers' | 'remotePort'>;
type RoutedRequest = {url: URL; route: Route; body?: Promise<BodyText>};

type InterceptOptions = {
  routes: Routes;
  log: TrafficLog;
  outerProxies: URL[];
  hostCertificates: string[];
  filter?: URL;
};

/** mockttp's own callback matcher waits for the whole body, which would stop uploads streaming. */
class HeadMatcher extends WildcardMatcher {
  constructor(private readonly test: (request: RequestHead) => boolean) {
    super();
  }

  override matches(request?: RequestHead): boolean {
    return request !== undefined && this.test(request);
  }
}

/** Gives mockttp the rules that answer or pass on each request, and the listeners that log it. */
export async function intercept(mockttp: Mockttp, options: InterceptOptions): Promise<void> {
  const {routes, log, outerProxies, hostCertificates, filter} = options;

  // Rules are matched as soon as a request's head is parsed, ahead of any event about it. Its
  // headers object is the one thing that mockttp hands unchanged to both matchers and steps.
  const routedRequests = new WeakMap<object, RoutedRequest>();
  const routeOnce = (request: RequestHead): RoutedRequest => {
    const known = routedRequests.get(request.headers);
    if (known) return known;
    const {id, method, headers, remotePort: clientPort} = request;
    const url = new URL(request.url.replace(/^ws/, 'http'));
    const route = routes.forRequest(method, url);
    const routed: RoutedRequest = {url, route};
    if (route.to !== 'own') {
      const answeredBy = route.to;
      routed.body = log.request({id, method, url: url.href, headers, clientPort, answeredBy});
      if (isBodiless(request)) log.bodyEnded(id, true);
    }
    routedRequests.set(headers, routed);
    return routed;
  };
  const when = (
    test: (route: Route) => boolean,
  ): {matchers: HeadMatcher[]; completionChecker: Always} => ({
    matchers: [new HeadMatcher((request) => test(routeOnce(request).route))],
    completionChecker: new Always(),
  });

  const additionalTrustedCAs = hostCertificates.map((cert) => ({cert}));
  for (const via of [undefined, ...outerProxies]) {
    const passes = (route: Route): boolean => !('respond' in route) && route.via === via;
    const passOptions = {
      additionalTrustedCAs,
      // A test's own server usually has a self-signed certificate.
      ignoreHostHttpsErrors: ['localhost', 'localhost.', '127.0.0.1', '::1'],
      proxyConfig: via && {proxyUrl: via.href, additionalTrustedCAs},
    };
    await mockttp.addRequestRules({
      ...when(passes),
      steps: [new PassThrough(passOptions, filter !== undefined)],
    });
    await mockttp.addWebSocketRules({
      ...when(passes),
      steps: [new PassThroughWebSocketStep(passOptions)],
    });
  }
  await mockttp.addRequestRules({
    ...when((route) => 'respond' in route),
    steps: [new CallbackStep((request) => answer(request, routeOnce(request)))],
  });
  await mockttp.addWebSocketRules({
    ...when((route) => 'respond' in route),
    steps: [new RejectWebSocketStep(403, 'Forbidden')],
  });

  await mockttp.on('request-body-data', ({id, content, isEnded}) => {
    log.bodyData(id, content);
    if (isEnded) log.bodyEnded(id, true);
  });
  await mockttp.on(
    'abort',
    ({id}) => void waitForLateEvents().then(() => log.bodyEnded(id, false)),
  );
  await mockttp.on('response-initiated', ({id, statusCode, headers}) =>
    log.response(id, statusCode, filter !== undefined && REFUSAL_HEADER in headers),
  );
  await mockttp.on('websocket-accepted', ({id, statusCode}) => log.response(id, statusCode));
  await mockttp.on('client-error', ({request, errorCode}) => {
    const host = parseUrl(request.url ?? '')?.hostname;
    // A reset between requests is reported too, with no method.
    if (host && request.method)
      log.markUncaptured(host, `a request could not be read (${errorCode})`);
  });
}

/** mockttp gathers body chunks for 20 ms, and emits every event one event-loop turn late. */
export async function waitForLateEvents(): Promise<void> {
  await delay(25);
  await nextTurn();
  await nextTurn();
}

/** HTTP/2 may send a body without announcing it. */
function isBodiless({headers}: RequestHead): boolean {
  return !headers['content-length'] && !headers['transfer-encoding'] && !headers[':method'];
}

async function answer(
  {method, headers}: CompletedRequest,
  {url, route, body}: RoutedRequest,
): Promise<CallbackResponseResult> {
  if (!('respond' in route) || !body) return 'close';
  const {text, clipped} = await body;
  const reply = await route.respond({
    method,
    url: url.href,
    path: url.pathname,
    headers: mapValues(headers, (value) => [value].flat().join(', ')),
    body: text,
    bodyClipped: clipped,
  });
  const rawBody = Buffer.from(reply.body);
  const framed = reply.status === 204 || 'transfer-encoding' in reply.headers;
  return {
    statusCode: reply.status,
    headers: {...reply.headers, ...(!framed && {'content-length': String(rawBody.length)})},
    rawBody,
  };
}
