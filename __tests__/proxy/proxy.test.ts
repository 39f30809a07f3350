import {Console} from 'node:console';
import {createHash} from 'node:crypto';
import {once} from 'node:events';
import {existsSync, readdirSync, readFileSync} from 'node:fs';
import {connect} from 'node:net';
import path from 'node:path';
import {PassThrough, Readable} from 'node:stream';
import {text} from 'node:stream/consumers';
import {gzipSync} from 'node:zlib';
import {certifyAddresses, createAuthority} from '../../src/proxy/certificates.js';
import {MAX_BODY_BYTES} from '../../src/proxy/request-body.js';
import {lines, serve, surround, watching} from '../support/agents/mocks-and-proxy.js';
import {tempDir} from '../support/temp-dir.js';

const proxyPort = (job) => Number(new URL(job.agentEnv.HTTP_PROXY).port);
const drain = (request, response) => request.resume().on('end', () => response.end('ok'));

let company;
beforeAll(async () => {
  const authority = await createAuthority();
  const caFile = path.join(tempDir({'ca.pem': authority.cert}), 'ca.pem');
  company = {authority, caFile, identity: await certifyAddresses(['127.0.0.1'], authority)};
});

test('a scenario with no HTTP check or mock gets nothing', async () => {
  const job = await surround({assertions: [{type: 'artifact.exists', path: 'a'}]});
  expect(job.agentEnv).toEqual(job.verifyEnv);
  expect(readdirSync(job.scratchDir)).toEqual([]);
});

test('a check inside anyOf starts the proxy, which verify commands do not see', async () => {
  const steps = watching('https://api.test/').assertions;
  const job = await surround({assertions: [{type: 'anyOf', steps}]});
  expect(job.agentEnv.https_proxy).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(job.agentEnv.NODE_EXTRA_CA_CERTS).toMatch(/\/\.dynobox\/ca\.pem$/);
  expect(job.verifyEnv.https_proxy).toBeUndefined();
});

(existsSync('/proc/net/tcp') ? test : test.skip)('it listens on loopback only', async () => {
  const port = proxyPort(await surround({network: 'mocked-only'}));
  const hex = port.toString(16).toUpperCase().padStart(4, '0');
  expect(readFileSync('/proc/net/tcp', 'utf8')).toContain(`0100007F:${hex} 00000000:0000 0A`);
});

test('bodies are decoded and bounded, and the server gets them whole', async () => {
  const sizes = [];
  const {url} = await serve(async (request, response) => {
    sizes.push((await text(request)).length);
    response.end();
  });
  const files = {
    small: gzipSync('{"name":"é"}'),
    swollen: gzipSync(Buffer.alloc(MAX_BODY_BYTES * 2)),
    long: 'x'.repeat(MAX_BODY_BYTES + 1),
  };
  const job = await surround(watching(url), {files});
  await job.sh(`
    for f in small swollen; do curl -s -H 'Content-Encoding: gzip' --data-binary @$f ${url}; done
    curl -s --data-binary @long ${url}
    echo chunks | curl -s -T - ${url}
    curl -s -X POST -d '' ${url}`);
  const {requests} = await job.observe();
  expect(requests.map((r) => [r.body.slice(0, 12), r.body.length, r.bodyClipped])).toEqual([
    ['{"name":"é"}', 12, undefined],
    ['', 0, true],
    ['xxxxxxxxxxxx', MAX_BODY_BYTES, true],
    ['chunks\n', 7, undefined],
    ['', 0, undefined],
  ]);
  expect(sizes[2]).toBe(MAX_BODY_BYTES + 1);
});

test('a request counts though it is unanswered, cut off or undeliverable', async () => {
  const {url, server} = await serve((request) => request.resume());
  const dead = await serve(drain);
  dead.server.close();
  const job = await surround(watching(url));
  for (const message of [
    `GET ${url}/hangs HTTP/1.1\r\nHost: x\r\n\r\n`,
    `POST ${url}/cut HTTP/1.1\r\nHost: x\r\nContent-Length: 99\r\n\r\nstart`,
  ]) {
    const client = connect(proxyPort(job), '127.0.0.1');
    client.write(message);
    await once(server, 'request');
    client.destroy();
  }
  expect((await job.sh(`curl -s ${dead.url}/down`)).code).not.toBe(0);
  const seen = await job.observe();
  expect(lines(seen)).toEqual([
    `GET ${url}/hangs - server`,
    `POST ${url}/cut - server`,
    `GET ${dead.url}/down - server`,
  ]);
  expect(seen.requests.map((r) => r.bodyClipped)).toEqual([undefined, true, undefined]);
});

test('a big download is not held in memory', async () => {
  const megabyte = Buffer.alloc(1 << 20);
  const before = process.memoryUsage().arrayBuffers;
  let held = 0;
  const {url} = await serve((_, response) =>
    Readable.from(Array(400).fill(megabyte))
      .on('end', () => (held = process.memoryUsage().arrayBuffers - before))
      .pipe(response),
  );
  const job = await surround(watching(url));
  const {stdout} = await job.sh(`curl -s -o /dev/null -w '%{size_download}' ${url}`);
  expect(Number(stdout)).toBe(400 << 20);
  expect(held).toBeLessThan(200 << 20);
});

test.each([
  ['plainly', ''],
  ['in a tunnel', '--proxytunnel'],
])('model traffic sent %s streams unrecorded, under mocked-only too', async (_, flag) => {
  let finish;
  const gateway = await serve((_, response) => {
    response.write('first\n');
    finish = () => response.end('last\n');
  });
  const job = await surround({network: 'mocked-only'}, {gatewayUrl: gateway.url});
  const curl = job.processes.spawn({
    command: '/bin/sh',
    args: ['-c', `curl -sN ${flag} -d key ${gateway.url}/v1/messages`],
    cwd: job.workDir,
    env: job.agentEnv,
  });
  expect(String(await once(curl.stdout, 'data'))).toBe('first\n');
  finish();
  expect(await curl.exited).toMatchObject({code: 0});
  expect(await job.observe()).toMatchObject({requests: [], uncapturedHosts: []});
});

test('mocked-only refuses and records what no mock answers', async () => {
  let reached = false;
  const {url} = await serve((request, response) => drain(request, response, (reached = true)));
  const job = await surround({network: 'mocked-only'});
  const {stdout} = await job.sh(`curl -s -d secret https://other.test/x; curl -s ${url}`);
  expect(stdout).toContain('dynobox refused POST https://other.test/x');
  const seen = await job.observe();
  expect(lines(seen)).toEqual(['POST https://other.test/x 403 refused', `GET ${url}/ 403 refused`]);
  expect(seen.requests[0].body).toBe('secret');
  expect(reached).toBe(false);
  expect(job.faults).toEqual([]);
});

test("TLS is opened for a watched host only, and the host's own CAs stay trusted", async () => {
  const {url} = await serve(drain, company.identity);
  const hostEnv = {NODE_EXTRA_CA_CERTS: company.caFile};
  const clients = `curl -sS ${url}; node -e "fetch('${url}').then(r => r.text()).then(console.log)"`;

  const watched = await surround(watching(url), {hostEnv});
  expect((await watched.sh(clients)).stdout).toBe('okok\n');
  expect(lines(await watched.observe())).toEqual(Array(2).fill(`GET ${url}/ 200 server`));

  const other = await surround(watching('https://api.test/'), {hostEnv});
  expect((await other.sh(clients)).stdout).toBe('okok\n');
  expect(await other.observe()).toMatchObject({
    requests: [],
    uncapturedHosts: [{host: '127.0.0.1'}],
  });
  const bundle = readFileSync(other.agentEnv.SSL_CERT_FILE, 'utf8');
  expect(bundle.match(/BEGIN CERTIFICATE/g).length).toBeGreaterThan(100);
});

test('a tunnel that does not carry HTTP leaves its host uncaptured', async () => {
  const job = await surround({network: 'mocked-only'});
  const client = connect(proxyPort(job), '127.0.0.1').on('error', () => {});
  client.write('CONNECT git.test:22 HTTP/1.1\r\n\r\n');
  await once(client, 'data');
  await once(client.end('SSH-2.0-client\r\n'), 'close');
  expect((await job.observe()).uncapturedHosts).toMatchObject([{host: 'git.test'}]);
});

test("a WebSocket's opening request is recorded, and only a real server can accept it", async () => {
  const {url, server} = await serve(drain);
  server.on('upgrade', ({headers}, socket) => {
    const accept = createHash('sha1')
      .update(`${headers['sec-websocket-key']}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`)
      .digest('base64');
    socket.write(
      `HTTP/1.1 101 OK\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Accept: ${accept}\r\n\r\n`,
    );
  });
  const endpoints = [{method: 'GET', url: `${url}/mocked`, response: {status: 200}}];
  const client = `
    const socket = new WebSocket(process.argv[2].replace('http', 'ws'));
    socket.onopen = socket.onerror = ({type}) => (console.log(type), process.exit());`;
  const job = await surround({mocks: {endpoints}}, {files: {'client.js': client}});
  const node = 'node --experimental-websocket client.js';
  expect((await job.sh(`${node} ${url}/live; ${node} ${url}/mocked`)).stdout).toBe('open\nerror\n');
  expect(lines(await job.observe())).toEqual([
    `GET ${url}/live 101 server`,
    `GET ${url}/mocked - mock`,
  ]);
});

test('a WebSocket that a server refuses leaves our stdout alone', async () => {
  const {url, server} = await serve(drain);
  server.on('upgrade', (_, socket) => socket.end('HTTP/1.1 401 No\r\nContent-Length: 0\r\n\r\n'));
  const [stdout, stderr, original] = [new PassThrough(), new PassThrough(), console];
  globalThis.console = new Console(stdout, stderr);
  try {
    const job = await surround(watching(url));
    await job.sh(`curl -s -H 'Connection: Upgrade' -H 'Upgrade: websocket' \
      -H 'Sec-WebSocket-Version: 13' -H 'Sec-WebSocket-Key: ${btoa('sixteen letters!')}' ${url}`);
  } finally {
    globalThis.console = original;
  }
  expect([stdout.read(), String(stderr.read())]).toEqual([null, expect.stringContaining('401')]);
});

describe('behind another proxy', () => {
  /** Sends every tunnel to `port`, whatever name was asked for. */
  async function outerProxy(port, identity?) {
    const asked = [];
    const outer = await serve((_, response) => response.writeHead(400).end(), identity);
    outer.server.on('connect', ({url, headers}, client) => {
      asked.push(`${url} ${atob(headers['proxy-authorization'].split(' ')[1])}`);
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      const server = connect(port, '127.0.0.1').on('error', () => {});
      client.on('error', () => {});
      client.pipe(server).pipe(client);
    });
    return {asked, url: outer.url.replace('//', '//me:p%40ss@')};
  }

  test.each(['http', 'https'])('an %s one gets all but loopback traffic', async (scheme) => {
    const origin = await serve(drain);
    const outer = await outerProxy(origin.port, scheme === 'https' ? company.identity : undefined);
    const hostEnv = {HTTP_PROXY: outer.url, https_proxy: outer.url, SSL_CERT_FILE: company.caFile};
    const job = await surround(watching('http://api.test/'), {hostEnv});
    const {stdout} = await job.sh(
      `curl -s http://api.test/a ${origin.url}/b; curl -s --proxytunnel http://other.test:81/c`,
    );
    expect(stdout).toBe('okokok');
    expect(outer.asked).toEqual(['api.test:80 me:p@ss', 'other.test:81 me:p@ss']);
    expect(lines(await job.observe())).toEqual([
      'GET http://api.test/a 200 server',
      `GET ${origin.url}/b 200 server`,
    ]);
  });

  test('a real server with a wrong certificate is not trusted for the client', async () => {
    const origin = await serve(drain, company.identity);
    const outer = await outerProxy(origin.port);
    const hostEnv = {HTTPS_PROXY: outer.url, SSL_CERT_FILE: company.caFile};
    const job = await surround(watching('https://api.test/'), {hostEnv});
    expect((await job.sh('curl -s https://api.test/a')).code).not.toBe(0);
    expect(outer.asked).toEqual(['api.test:443 me:p@ss']);
    expect(lines(await job.observe())).toEqual(['GET https://api.test/a - server']);
  });

  test("the host's NO_PROXY does not let a request slip past a mock", async () => {
    const env = {NO_PROXY: '.test', no_proxy: '.test'};
    const mocks = {http: {'api.test': {response: {status: 200, body: 'mocked'}}}};
    const job = await surround({mocks}, {env, hostEnv: env});
    expect(job.agentEnv).toMatchObject({NO_PROXY: '', no_proxy: ''});
    expect((await job.sh('curl -s https://api.test')).stdout).toBe('mocked');
  });
});
