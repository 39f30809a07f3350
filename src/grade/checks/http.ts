import type {EndpointRef, HttpCheck} from '../../core/scenario/assertion.js';
import {asString, parseJson} from '../../lib/json.js';
import type {HttpExchange} from '../../core/observation.js';
import type {Evidence} from '../../core/report.js';
import {hostSpellings, isLoopback} from '../../lib/net/destination.js';
import {count} from '../../lib/text.js';
import {describeCall} from '../../core/tool-call.js';
import {spellingsOf} from '../commands/matching.js';
import {FETCHERS} from '../commands/tool-work.js';
import {reachesEndpoint, samePlace, sameUrl} from '../matching/endpoints.js';
import type {CheckResult, Grading} from './check-result.js';
import {partlyEquals} from '../matching/matchers.js';
import {nearest} from '../matching/nearest.js';

const LEAVES_PROXY = /no[-_]?proxy|https?_proxy|\benv +-i\b|\bsudo\b/i;
/** Clients that open their own connection, whatever the proxy settings say. */
const IGNORES_PROXY =
  /HTTPS?Connection|\bsocket\.|\bnet\.(connect|createConnection)|\b(nc|ncat|telnet) |\/dev\/tcp\//;

export function checkHttp(check: HttpCheck, grading: Grading): CheckResult {
  const {observation, show} = grading;
  const {requests} = observation;
  const sent = requests.filter((request) => reachesEndpoint(check, request));
  const answered = sent.filter(({status}) => check.status === undefined || status === check.status);
  const number = (request: HttpExchange): string =>
    `request ${requests.indexOf(request) + 1} of ${requests.length}`;

  const hit = answered.find((request) => bodyMatches(check, request));
  if (hit) {
    const seen = `The agent sent it as ${number(hit)}.`;
    if (check.type === 'http.called') return {status: 'passed', seen};
    return {status: 'failed', seen, evidence: showRequests(check, hit, grading)};
  }
  const clipped = answered.find((request) => request.bodyClipped);
  if (clipped) {
    const seen = `The body of ${number(clipped)} was too long to keep whole, so Dynobox cannot tell. Check it in an \`httpMocks\` handler, or drop the body matcher.`;
    return {status: 'errored', seen, evidence: showRequests(check, clipped, grading)};
  }
  const unseen = unseenRequest(check.endpoint, grading);
  if (unseen) return unseen;

  const denied = observation.toolCalls.findIndex(
    (call) => call.outcome === 'denied' && describeCall(call).includes(check.endpoint.url),
  );
  const note =
    denied === -1 ? {} : {note: `A call that names this URL was denied at ${show.step(denied)}.`};
  const similar = requests.find(
    (request) => !sent.includes(request) && samePlace(request.url, check.endpoint.url),
  );
  if (check.type === 'http.notCalled') {
    const near = similar && {
      note: `${show.quote(`${similar.method} ${similar.url}`)} is a different request, and was not counted.`,
    };
    return {status: 'passed', seen: 'The agent sent no such request.', ...near, ...note};
  }

  const miss =
    answered[0] ?? sent[0] ?? similar ?? nearest(requests, ({url}) => url, check.endpoint.url);
  let seen = `The agent sent ${count(requests.length, 'request')}, none to that method and URL.`;
  if (requests.length === 0) seen = 'No request was captured.';
  else if (answered[0]) seen = `It was sent as ${number(answered[0])}, with another body.`;
  else if (sent[0]) seen = `It was sent as ${number(sent[0])}, and got ${answerOf(sent[0])}.`;
  return {status: 'failed', seen, evidence: showRequests(check, miss, grading), ...note};
}

function bodyMatches({json, bodyIncludes = ''}: HttpCheck, request: HttpExchange): boolean {
  if (!request.body.includes(bodyIncludes)) return false;
  return (
    json === undefined || (!request.bodyClipped && partlyEquals(json, parseJson(request.body)))
  );
}

/** Signs that a request to the endpoint went past the proxy. */
function unseenRequest(endpoint: EndpointRef, grading: Grading): CheckResult | undefined {
  const {observation, history, show} = grading;
  const {hostname, port, protocol, pathname} = new URL(endpoint.url);
  const hosts = hostSpellings(hostname);
  const names = hosts.flatMap((host) => [
    host,
    `${host}:${port || (protocol === 'https:' ? 443 : 80)}`,
  ]);
  const host = observation.uncapturedHosts.find((item) => names.includes(item.host.toLowerCase()));
  const wayOut = 'Make the client use the proxy and its CA, or assert on the command instead.';
  if (host) {
    const seen = `A client reached for ${show.quote(host.host)} without its request being seen: ${show.plain(host.reason).replace(/\.$/, '')}. ${wayOut}`;
    return {status: 'errored', seen};
  }
  // The agent's own servers are inside the sandbox with it, so loopback needs no proxy.
  if (observation.isProxyOnlyWayOut && !isLoopback(hostname)) return undefined;
  const captured = observation.requests.some(({url}) =>
    hosts.includes(URL.parse(url)?.hostname ?? ''),
  );
  const step = observation.toolCalls.findIndex((call, index) => {
    if (call.outcome !== 'ok') return false;
    const text = call.command ?? '';
    if (
      IGNORES_PROXY.test(text) &&
      hosts.some((host) => text.includes(host)) &&
      text.includes(port) &&
      text.includes(pathname)
    )
      return true;
    // Capture works for this host, so only a command that opts out can have gone round it.
    if (captured && !LEAVES_PROXY.test(text)) return false;
    if (call.kind === 'web_fetch') {
      return (
        /^get$/i.test(endpoint.method) && sameUrl(asString(call.input.url) ?? '', endpoint.url)
      );
    }
    return history.commands.some(
      (command) =>
        command.step === index &&
        command.outcome !== 'not-run' &&
        !command.program?.mocked &&
        spellingsOf(command).some(
          ({name, args}) => FETCHERS.test(name) && args.some((arg) => sameUrl(arg, endpoint.url)),
        ),
    );
  });
  if (step === -1) return undefined;
  const seen = `The agent fetched that URL at ${show.step(step)}, but nothing reached the proxy. ${wayOut}`;
  return {status: 'errored', seen, evidence: show.around(step, endpoint.url)};
}

function answerOf({status, answeredBy}: HttpExchange): string {
  if (answeredBy === 'refused') return 'a refusal';
  return status === undefined ? 'no response' : `status ${status}`;
}

function showRequests(
  check: HttpCheck,
  marked: HttpExchange | undefined,
  {observation: {requests}, show}: Grading,
): Evidence | undefined {
  const start = Math.max(0, marked ? requests.indexOf(marked) - 2 : requests.length - 5);
  const aboutBody = check.json !== undefined || check.bodyIncludes !== undefined;
  const lines = requests.slice(start, start + 5).map((request, index) => {
    const isMarked = request === marked;
    const body =
      aboutBody && isMarked
        ? show.whole(request.body, request.bodyClipped ? 'end' : undefined)
        : '';
    return {
      text: show.line(`${request.url} → ${answerOf(request)}${body && `, sent ${body}`}`),
      number: start + index + 1,
      tag: show.line(request.method),
      ...(isMarked && {marked: true}),
    };
  });
  return lines.length > 0 ? {kind: 'requests', lines} : undefined;
}
