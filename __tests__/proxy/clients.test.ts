import {lines, serve, surround, watching} from '../support/agents/mocks-and-proxy.js';
import {node24} from '../support/tools.js';

const hello = {mocks: {http: {'api.test': {response: {status: 200, body: 'hello'}}}}};

/** A client that slips past the proxy must fail here, and not ask a real resolver. */
const files = {
  'no-lookups.cjs': `require('dns').lookup = (name) => { throw new Error('Looked up ' + name); };`,
};

const NODE_CLIENT = `
import './no-lookups.cjs';
import http from 'node:http';
import https from 'node:https';
import {text} from 'node:stream/consumers';
const get = (url, options) => new Promise((resolve, reject) =>
  (url.startsWith('https') ? https : http).get(url, options, (r) => resolve(text(r))).on('error', reject));
for (const base of process.argv.slice(2)) {
  const Agent = base.startsWith('https') ? https.Agent : http.Agent;
  console.log(await (await fetch(base + '/fetch')).text(), await get(base + '/get', {}),
    await get(base + '/agent', {agent: new Agent({keepAlive: true})}));
}`;

test('curl is captured over HTTP and HTTPS, on loopback too', async () => {
  const {url} = await serve((_, response) => response.writeHead(201).end('real'));
  const job = await surround({...hello, ...watching(url)});
  const {stdout} = await job.sh(`curl -sS 'http://api.test/a?b=1' https://API.test:443 ${url}/c`);
  expect(stdout).toBe('hellohelloreal');
  const seen = await job.observe();
  expect(lines(seen)).toEqual([
    'GET http://api.test/a?b=1 200 mock',
    'GET https://api.test/ 200 mock',
    `GET ${url}/c 201 server`,
  ]);
  expect(seen.uncapturedHosts).toEqual([]);
});

test.each([
  ['this Node', () => process.execPath],
  ['Node 24', node24],
])('fetch, get and a custom agent are captured on %s, with no warning', async (_, node) => {
  const {url} = await serve((_, response) => response.end('real'));
  const job = await surround(
    {...hello, ...watching(url)},
    {files: {...files, 'client.mjs': NODE_CLIENT}},
  );
  const bases = ['http://api.test', 'https://api.test', url];
  expect(await job.sh(`'${await node()}' client.mjs ${bases.join(' ')}`)).toMatchObject({
    stdout: 'hello hello hello\nhello hello hello\nreal real real\n',
    stderr: '',
  });
  const seen = await job.observe();
  expect(seen.requests.map((request) => request.url)).toEqual(
    bases.flatMap((base) => [`${base}/fetch`, `${base}/get`, `${base}/agent`]),
  );
  expect(seen.uncapturedHosts).toEqual([]);
});

test("Python accepts the certificates under 3.13's strict checks, for a name and an address", async () => {
  const script = `
import ssl, urllib.request
context = ssl.create_default_context()
context.verify_flags |= ssl.VERIFY_X509_STRICT
for url in ['https://api.test/py', 'https://127.0.0.1:9/py']:
    print(urllib.request.urlopen(url, context=context).read().decode())`;
  const endpoints = [
    {method: 'GET', url: 'https://127.0.0.1:9/py', response: {status: 200, body: 'address'}},
  ];
  const job = await surround({mocks: {...hello.mocks, endpoints}}, {files: {'get.py': script}});
  expect(await job.sh('python3 get.py')).toMatchObject({stdout: 'hello\naddress\n', stderr: ''});
});

test('git and npm are captured over HTTPS', async () => {
  const commit = 'a'.repeat(40);
  const packument = {name: 'pad', 'dist-tags': {latest: '1.2.3'}, versions: {}};
  packument.versions['1.2.3'] = {name: 'pad', version: '1.2.3'};
  const job = await surround({
    network: 'mocked-only',
    mocks: {
      http: {
        'git.test': {
          handler: ({path}) =>
            path.endsWith('/info/refs')
              ? {status: 200, body: `${commit}\trefs/heads/main\n`}
              : {status: 404},
        },
        'packages.test': {response: {status: 200, json: packument}},
      },
    },
  });
  const {stdout} = await job.sh(
    'git ls-remote https://git.test/r.git && npm view pad version --registry https://packages.test',
  );
  expect(stdout).toBe(`${commit}\trefs/heads/main\n1.2.3\n`);
  expect(lines(await job.observe())).toEqual(
    expect.arrayContaining([
      'GET https://git.test/r.git/info/refs?service=git-upload-pack 200 mock',
      'GET https://packages.test/pad 200 mock',
    ]),
  );
});

test.each([
  ['curl', 'env -u CURL_CA_BUNDLE -u SSL_CERT_FILE curl -sS https://api.test/'],
  [
    'Node',
    `env -u NODE_EXTRA_CA_CERTS -u SSL_CERT_FILE node -r ./no-lookups.cjs -e "fetch('https://api.test/')"`,
  ],
])('a %s that rejects our certificate leaves its host uncaptured', async (_, command) => {
  const job = await surround(hello, {files});
  expect((await job.sh(command)).code).not.toBe(0);
  expect(await job.observe()).toMatchObject({
    requests: [],
    uncapturedHosts: [{host: 'api.test', reason: expect.stringContaining('certificate')}],
  });
});
