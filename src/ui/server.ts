import {once} from 'node:events';
import {createServer, type IncomingMessage} from 'node:http';
import {type AddressInfo, isIP, isIPv6} from 'node:net';
import {stopListening} from '../lib/net/listening.js';
import {codeOf, messageOf} from '../core/problem.js';
import {answer, refusal, type Reply} from './routes.js';
import {Runs} from './runs.js';

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};
const LOOPBACK_FOR_WILDCARD: Record<string, string> = {'0.0.0.0': '127.0.0.1', '::': '::1'};

type UiOptions = {host: string; port: number; roots: string[]};
export type Ui = {url: string; close(): Promise<void>};

/** A read-only page of the runs under `roots`. Port 0 takes a free port. */
export async function startUi({host, port, roots}: UiOptions): Promise<Ui> {
  const runs = new Runs(roots);
  const server = createServer((request, response) => {
    void reply(request, host, runs)
      .catch((error: unknown) => refusal(500, messageOf(error)))
      .then(({status, type, body}) => {
        response.writeHead(status, {...HEADERS, ...(type && {'content-type': type})}).end(body);
      });
  });
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const advice =
      codeOf(error) === 'EADDRINUSE'
        ? 'It is in use: choose another with --ui-port.'
        : `${messageOf(error)}. Check --ui-host and --ui-port.`;
    throw new Error(`Cannot listen on port ${port} of ${host}. ${advice}`, {cause: error});
  }
  const shown = LOOPBACK_FOR_WILDCARD[host] ?? host;
  return {
    url: `http://${isIPv6(shown) ? `[${shown}]` : shown}:${(server.address() as AddressInfo).port}`,
    close: () => stopListening(server),
  };
}

async function reply(
  {method, url = '/', headers}: IncomingMessage,
  host: string,
  runs: Runs,
): Promise<Reply> {
  if (!isOurHost(headers.host, host)) {
    return refusal(
      403,
      'This server answers only to its IP address, localhost and the name in --ui-host.',
    );
  }
  if (method !== 'GET' && method !== 'HEAD') return refusal(405, 'This server is read-only.');
  const address = `http://localhost${url}`;
  return URL.canParse(address) ? answer(new URL(address), runs) : refusal(400, 'Bad address.');
}

/**
 * Prevents DNS rebinding. Another site can point its own name at this machine, but cannot make a
 * browser send an IP address as the host.
 */
function isOurHost(header: string | undefined, host: string): boolean {
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([^:]+))(?::\d+)?$/i.exec(header ?? '') ?? [];
  const name = (bracketed ?? plain ?? '').toLowerCase();
  return isIP(name) !== 0 || name === 'localhost' || (name !== '' && name === host.toLowerCase());
}
