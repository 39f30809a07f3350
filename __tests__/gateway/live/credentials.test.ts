import {generateKeyPairSync} from 'node:crypto';
import {createServer} from 'node:http';
import {connect} from 'node:net';
import path from 'node:path';
import {jest} from '@jest/globals';
import forge from 'node-forge';
import {Client} from 'undici';
import {fetchGoogleToken} from '../../../src/gateway/credentials/google.js';
import {readUpstreams} from '../../../src/options/upstreams/read-upstreams.js';
import {certifyAddresses, createAuthority} from '../../../src/proxy/certificates.js';
import {AWS_KEYS, CLOUD_KEY, startCloud} from '../../support/agents/cloud.js';
import {events, listen, rig, stream} from '../../support/agents/gateway-rig.js';
import {startScriptedModel} from '../../support/agents/scripted-model.js';
import {tempDir, writeFiles} from '../../support/temp-dir.js';

const VERTEX_PATH =
  '/v1/projects/p/locations/global/publishers/anthropic/models/m:streamRawPredict';

let model;
let cloud;
beforeEach(async () => {
  model = await startScriptedModel();
  cloud = await startCloud(model);
});
afterEach(async () => {
  jest.restoreAllMocks();
  await Promise.all([model.close(), cloud.close()]);
});

/** A gateway to where these variables send Claude Code. */
async function open(env) {
  const secrets = [];
  const upstream = readUpstreams(() => undefined, env, '/').upstreams['claude-code'];
  return {
    ...(await rig({upstream, hostEnv: env, onSecret: (each) => secrets.push(each)})),
    secrets,
  };
}

function moveClock(minutes) {
  const now = Date.now() + minutes * 60_000;
  jest.spyOn(Date, 'now').mockReturnValue(now);
}

const fileWith = (text) => path.join(tempDir({file: text}), 'file');
const onVertex = (file, url = cloud.url) => ({
  CLAUDE_CODE_USE_VERTEX: '1',
  ANTHROPIC_VERTEX_BASE_URL: `${url}/v1`,
  ANTHROPIC_VERTEX_PROJECT_ID: 'p',
  GOOGLE_APPLICATION_CREDENTIALS: file,
});
const assertions = () =>
  cloud.logins.filter(({body}) => body).map(({body}) => JSON.parse(body).assertion);

describe('federation', () => {
  test('jobs share one token, which is renewed before it expires', async () => {
    cloud.settings.lifetimeS = 600;
    const {ask, faults, secrets} = await open(cloud.federation);
    await Promise.all([ask(), ask(), ask({}, {headers: {'anthropic-beta': 'own'}})]);
    expect(cloud.logins).toMatchObject([
      {
        url: '/oidc?api-version=2.0&audience=https%3A%2F%2Fapi.anthropic.com',
        headers: {authorization: `Bearer ${cloud.federation.ACTIONS_ID_TOKEN_REQUEST_TOKEN}`},
      },
      {url: '/v1/oauth/token'},
    ]);
    expect(JSON.parse(cloud.logins[1].body)).toEqual({
      grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer',
      assertion: 'made-up-token-1-SECRET',
      federation_rule_id: 'fdrl_1',
      organization_id: 'org-1',
      service_account_id: 'svac_1',
    });
    expect(cloud.requests.map(({headers}) => headers['anthropic-beta'])).toContain(
      'own,oauth-2025-04-20',
    );

    moveClock(7);
    await ask();
    expect(cloud.logins).toHaveLength(2);
    moveClock(2);
    cloud.settings.loginStatuses.push(503);
    await ask();
    expect(cloud.requests.at(-1).key).toBe('made-up-token-2-SECRET');
    await ask();
    expect(cloud.requests.at(-1).key).toBe('made-up-token-4-SECRET');
    expect(cloud.requests.every(({isKnown}) => isKnown)).toBe(true);
    expect([faults, secrets.length]).toEqual([[], 4]);
  });

  test('an outage of the token service is retried, and a revoked token is replaced', async () => {
    cloud.settings.loginStatuses.push(503, 429);
    const {ask, faults} = await open(cloud.federation);
    expect((await ask()).status).toBe(200);
    cloud.tokens.clear();
    expect([(await ask()).status, faults]).toEqual([200, []]);
  });

  test('a refusal names the variables, and none of the tokens', async () => {
    cloud.settings.loginStatuses.push(400, 400);
    const {ask, faults} = await open(cloud.federation);
    await ask();
    const message = expect.stringMatching(
      /answered 400: refused Bearer \[redacted\].*ANTHROPIC_FEDERATION_RULE_ID/,
    );
    expect(faults).toEqual([{cause: 'key', message}]);
  });

  test("a file's token is used while it is new, and GitHub's after that", async () => {
    const file = fileWith('from-file\n');
    const {ask} = await open({...cloud.federation, ANTHROPIC_IDENTITY_TOKEN_FILE: file});
    const expired = `a.${Buffer.from('{"exp": 1}').toString('base64url')}.c`;
    for (const text of ['from-file', 'from-file', 'rotated', expired]) {
      writeFiles(path.dirname(file), {file: text});
      await ask();
      moveClock(60);
    }
    const fromGitHub = expect.stringMatching(/^made-up-token/);
    expect(assertions()).toEqual(['from-file', fromGitHub, 'rotated', fromGitHub]);
  });
});

describe('Google', () => {
  test('a token is renewed through an outage, and every secret on the way is reported', async () => {
    const {ask, faults, secrets} = await open(onVertex(fileWith(cloud.googleFile)));
    await ask({}, {path: VERTEX_PATH});
    moveClock(61);
    cloud.settings.loginStatuses.push(500);
    await ask({}, {path: VERTEX_PATH});
    expect(faults).toEqual([]);
    expect(cloud.requests.map(({key}) => key)).toEqual([
      'made-up-token-3-SECRET',
      'made-up-token-6-SECRET',
    ]);
    expect(new Set(secrets).size).toBe(7);
  });

  test("a service account's key is exchanged over the gateway's own connection", async () => {
    const {privateKey} = generateKeyPairSync('rsa', {modulusLength: 2048});
    const private_key = privateKey.export({type: 'pkcs8', format: 'pem'});
    const file = fileWith(
      JSON.stringify({type: 'service_account', client_email: 'ci@example.com', private_key}),
    );
    // A client talks to its own origin, whichever one a request names.
    const pool = new Client(cloud.url);
    const secrets = [];
    const token = await fetchGoogleToken(file, {
      poolFor: async () => pool,
      onSecret: (each) => secrets.push(each),
    });
    await pool.close();
    expect(token.headers).toEqual({authorization: 'Bearer made-up-token-1-SECRET'});
    expect(cloud.logins[0].body).toMatch(/^grant_type=urn.*jwt-bearer&assertion=ey/);
    expect(secrets).toContain(private_key);
  });

  test.each([
    ['{', 'not a supported credential file'],
    ['{"type": "external_account", "credential_source": {"executable": {}}}', 'not a supported'],
    ['{"type": "service_account"}', 'Could not sign in to Google'],
    [undefined, 'cannot be read (ENOENT)'],
  ])('the file %s is refused', async (text, words) => {
    const {ask, faults} = await open(
      onVertex(text ? fileWith(text) : path.join(tempDir(), 'none')),
    );
    await ask({}, {path: VERTEX_PATH});
    expect(faults).toEqual([{cause: 'key', message: expect.stringContaining(words)}]);
    expect([cloud.logins, cloud.requests]).toEqual([[], []]);
  });
});

describe('Bedrock', () => {
  const onBedrock = () => ({
    ...AWS_KEYS,
    CLAUDE_CODE_USE_BEDROCK: '1',
    AWS_ENDPOINT_URL: cloud.url,
  });

  test('a signature holds for an ARN and for a query, and the list of profiles has its own host', async () => {
    const other = await startCloud(model);
    const {ask, gateway, session} = await open({
      ...onBedrock(),
      AWS_ENDPOINT_URL_BEDROCK: other.url,
    });
    const arn = 'arn:aws:bedrock:us-east-1:1:application-inference-profile/abc';
    await ask({}, {path: `/model/${encodeURIComponent(arn)}/invoke`});
    await fetch(`${gateway.url}/inference-profiles?type=SYSTEM_DEFINED&nextToken=a%2Fb%3D`, {
      headers: {'x-api-key': session.token},
    });
    await other.close();
    const signed = [{signedFor: 'us-east-1 bedrock'}];
    expect([cloud.requests, other.requests]).toMatchObject([signed, signed]);
  });

  test("a job's token opens only models", async () => {
    const bedrock = await open(onBedrock());
    const vertex = await open(onVertex(fileWith(cloud.googleFile)));
    const answers = await Promise.all([
      bedrock.ask({}, {path: '/inference-profiles'}),
      bedrock.ask({}, {path: '/async-invoke'}),
      vertex.ask({}, {path: '/v1/projects/p/locations/global/customJobs'}),
    ]);
    expect(answers.map(({status}) => status)).toEqual([404, 404, 404]);
    expect(cloud.requests).toEqual([]);
  });

  test("a refused probe is the CLI's to deal with, and a refused turn is a fault", async () => {
    const {ask, faults, session} = await open({...onBedrock(), AWS_SECRET_ACCESS_KEY: 'wrong'});
    const options = {path: '/model/m/invoke'};
    expect((await ask({max_tokens: 1}, options)).status).toBe(403);
    expect([faults, session.requests]).toEqual([[], 0]);
    await ask({}, options);
    expect(faults).toEqual([
      {cause: 'key', message: expect.stringContaining('AWS_SECRET_ACCESS_KEY')},
    ]);
  });
});

test('an API key and an auth token are both sent', async () => {
  const {ask} = await open({
    ANTHROPIC_BASE_URL: cloud.url,
    ANTHROPIC_API_KEY: CLOUD_KEY,
    ANTHROPIC_AUTH_TOKEN: 'other',
  });
  await ask();
  expect(cloud.requests[0].headers).toMatchObject({
    'x-api-key': CLOUD_KEY,
    authorization: 'Bearer other',
  });
});

test('SSL_CERT_FILE is trusted and a client certificate is shown, also when signing in and through a proxy', async () => {
  const authority = await createAuthority();
  const server = await certifyAddresses(['127.0.0.1'], authority);
  // Without an authority's extensions, the same key may sign for a client.
  const own = forge.pki.certificateFromPem(authority.cert);
  own.setExtensions([]);
  own.setSubject([{name: 'commonName', value: 'client'}]);
  own.setIssuer(own.subject.attributes);
  own.sign(forge.pki.privateKeyFromPem(authority.key), forge.md.sha256.create());
  const clientCert = forge.pki.certificateToPem(own);
  const secure = await startCloud(model, {...server, ca: clientCert, requestCert: true});
  const key = forge.pki.encryptRsaPrivateKey(
    forge.pki.privateKeyFromPem(authority.key),
    'made-up-phrase',
  );
  const client = {
    CLAUDE_CODE_CLIENT_CERT: fileWith(clientCert),
    CLAUDE_CODE_CLIENT_KEY: fileWith(key),
    CLAUDE_CODE_CLIENT_KEY_PASSPHRASE: 'made-up-phrase',
  };
  const trust = {SSL_CERT_FILE: fileWith(authority.cert)};
  const tunnels = [];
  const proxy = createServer().on('connect', ({url}, socket) => {
    tunnels.push(url);
    const inner = connect(Number(new URL(secure.url).port), '127.0.0.1').on('error', () => {});
    socket.on('error', () => {}).write('HTTP/1.1 200 OK\r\n\r\n');
    socket.pipe(inner).pipe(socket);
  });
  const attempt = async (env) => {
    const {ask, faults, gateway} = await open({
      ...onVertex(fileWith(secure.googleFile), secure.url),
      ...env,
    });
    await ask({}, {path: VERTEX_PATH});
    await gateway.close();
    return faults[0]?.message;
  };
  try {
    expect(await attempt({...client, ...trust})).toBeUndefined();
    expect(await attempt(client)).toMatch(/certificate/);
    expect(await attempt(trust)).toMatch(/could not be reached/);
    expect(
      await attempt({...client, ...trust, CLAUDE_CODE_CLIENT_KEY_PASSPHRASE: 'wrong'}),
    ).toMatch(/client certificate cannot be used/);
    // The server's certificate is for another name, so a refusal for the name shows that its issuer is trusted.
    const proxied = {
      HTTPS_PROXY: await listen(proxy),
      ANTHROPIC_VERTEX_BASE_URL: 'https://model.test/v1',
    };
    expect(await attempt({...client, ...trust, ...proxied})).toMatch(/does not match certificate/);
    expect(tunnels).toEqual(['model.test:443']);
  } finally {
    await secure.close();
  }
});

test('Codex on Bedrock is sent events while its reply is held back', async () => {
  const [first] = events('openai');
  const {post} = await rig({
    provider: 'openai',
    upstream: {cloud: 'bedrock'},
    retryPolicy: {keepAliveMs: 1},
    answers: [(response) => stream(response).write(first)],
  });
  const reader = (await post()).body.getReader();
  expect(Buffer.from((await reader.read()).value).toString()).toContain(
    'data: {"type":"keepalive"}',
  );
  await reader.cancel();
});
