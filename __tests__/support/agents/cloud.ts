import {createHash, createHmac} from 'node:crypto';
import {createServer} from 'node:http';
import {createServer as createTlsServer} from 'node:https';
import {text} from 'node:stream/consumers';
import {crc32} from 'node:zlib';
import {listenOnLoopback, stopListening} from '../../../src/lib/net/listening.js';

export const AWS_KEYS = {
  AWS_ACCESS_KEY_ID: 'AKIAMADEUPMADEUP0000',
  AWS_SECRET_ACCESS_KEY: 'made-up/aws+secret-SECRET',
  AWS_SESSION_TOKEN: 'made-up-session-token-SECRET',
};
/** The one fixed key that the stand-in accepts. Every made-up secret ends in `-SECRET`. */
export const CLOUD_KEY = 'made-up-cloud-key-SECRET';

const BEDROCK = /^\/model\/(.+)\/invoke(-with-response-stream)?$/;
const VERTEX = /\/publishers\/anthropic\/models\/(.+):(streamR|r)awPredict$/;

/** A frame of AWS's event stream, made without the library that the gateway reads it with. */
export function awsFrame(headers: Record<string, string>, payload: object) {
  const number = (value: number, bytes = 4) =>
    Buffer.from(value.toString(16).padStart(bytes * 2, '0'), 'hex');
  const head = Buffer.concat(
    Object.entries(headers).flatMap(([name, value]) => [
      number(name.length, 1),
      Buffer.from(name),
      number(7, 1),
      number(value.length, 2),
      Buffer.from(value),
    ]),
  );
  const body = Buffer.from(JSON.stringify(payload));
  const lengths = Buffer.concat([number(16 + head.length + body.length), number(head.length)]);
  const frame = Buffer.concat([lengths, number(crc32(lengths)), head, body]);
  return Buffer.concat([frame, number(crc32(frame))]);
}

/** Server-sent events as Bedrock streams them. */
export function toAwsFrames(events: string) {
  return [...events.matchAll(/^data: (.*)$/gm)].map(([, data]) =>
    awsFrame(
      {':event-type': 'chunk', ':content-type': 'application/json', ':message-type': 'event'},
      {bytes: Buffer.from(data).toString('base64')},
    ),
  );
}

/** The signature's region and service, if it is right by AWS's published steps. */
function verifySignature({method, url, headers}, body: string) {
  const [, scope, names, signature] =
    /^AWS4-HMAC-SHA256 Credential=AKIAMADEUPMADEUP0000\/(\S+), SignedHeaders=(\S+), Signature=(\w+)$/.exec(
      headers.authorization ?? '',
    ) ?? [];
  if (!scope || !/host;.*x-amz-date;x-amz-security-token/.test(names)) return undefined;
  const hash = (data) => createHash('sha256').update(data).digest('hex');
  const [path, query = ''] = url.split('?');
  const canonical = [
    method,
    path.split('/').map(encodeURIComponent).join('/'),
    query.split('&').sort().join('&'),
    ...names.split(';').map((name) => `${name}:${headers[name]}`),
    '',
    names,
    hash(body),
  ].join('\n');
  const toSign = ['AWS4-HMAC-SHA256', headers['x-amz-date'], scope, hash(canonical)].join('\n');
  const expected = [...scope.split('/'), toSign].reduce(
    (key, part) => createHmac('sha256', key).update(part).digest(),
    `AWS4${AWS_KEYS.AWS_SECRET_ACCESS_KEY}`,
  );
  return expected.toString('hex') === signature
    ? scope.split('/').slice(1, 3).join(' ')
    : undefined;
}

/**
 * Every cloud and token service on one loopback port, in front of a scripted model. It refuses a
 * request without a credential that it knows. As a proxy it refuses every tunnel, and notes it.
 */
export async function startCloud(model: {url: string}, tls?: object) {
  const requests = [];
  const logins = [];
  const tunnels = [];
  /** By token: when it expires. */
  const tokens = new Map([[CLOUD_KEY, Infinity]]);
  const settings = {lifetimeS: 3600, graceMs: 0, loginStatuses: []};

  function logIn(path, {url, headers}, body) {
    logins.push({path, url, headers, body});
    const token = `made-up-token-${logins.length}-SECRET`;
    const expiresAt = Date.now() + settings.lifetimeS * 1000;
    if (path === '/oidc') return {value: token};
    tokens.set(token, expiresAt + settings.graceMs);
    return path.endsWith(':generateAccessToken')
      ? {accessToken: token, expireTime: new Date(expiresAt).toISOString()}
      : {access_token: token, expires_in: settings.lifetimeS};
  }

  async function serve(incoming, response) {
    const {method, url, headers} = incoming;
    const [path] = url.split('?');
    const raw = await text(incoming);
    const send = (status, json) =>
      response.writeHead(status, {'content-type': 'application/json'}).end(JSON.stringify(json));
    if (/^\/oidc$|\/token$|:generateAccessToken$/.test(path)) {
      const status = settings.loginStatuses.shift();
      return status
        ? send(status, {error: `refused ${headers.authorization}`})
        : send(200, logIn(path, incoming, raw));
    }
    const key =
      headers['x-api-key'] ?? headers['x-goog-api-key'] ?? headers.authorization?.slice(7);
    const signedFor = verifySignature(incoming, raw);
    const isKnown = signedFor !== undefined || Date.now() < tokens.get(key);
    const body = raw ? JSON.parse(raw) : {};
    requests.push({method, path, url, headers, body, key, signedFor, isKnown});
    if (!isKnown) return send(403, {message: `The credential ${key} is not known.`});
    if (path === '/inference-profiles') return send(200, {inferenceProfileSummaries: []});

    const [, named, verb] = BEDROCK.exec(path) ?? VERTEX.exec(path) ?? [];
    const isAwsStream = verb === '-with-response-stream';
    const answer = await fetch(model.url + (named ? '/v1/messages' : url), {
      method,
      body: named ? JSON.stringify({stream: isAwsStream, ...body, model: named}) : raw || undefined,
    });
    const isFramed = isAwsStream && answer.ok;
    response.writeHead(answer.status, {
      'content-type': isFramed
        ? 'application/vnd.amazon.eventstream'
        : answer.headers.get('content-type'),
    });
    const reply = await answer.text();
    response.end(isFramed ? Buffer.concat(toAwsFrames(reply)) : reply);
  }

  const handle = (incoming, response) => serve(incoming, response).catch(() => response.destroy());
  const server = tls ? createTlsServer(tls, handle) : createServer(handle);
  server.on('connect', ({url}, socket) => {
    tunnels.push(url);
    socket.on('error', () => {}).end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  const url = (await listenOnLoopback(server)).replace('http', tls ? 'https' : 'http');
  return {
    url,
    requests,
    logins,
    tunnels,
    tokens,
    settings,
    /** What google-github-actions/auth writes for workload identity federation. */
    googleFile: JSON.stringify({
      type: 'external_account',
      audience:
        '//iam.googleapis.com/projects/1/locations/global/workloadIdentityPools/p/providers/g',
      subject_token_type: 'urn:ietf:params:oauth:token-type:jwt',
      token_url: `${url}/v1/token`,
      service_account_impersonation_url: `${url}/v1/projects/-/serviceAccounts/ci@example.com:generateAccessToken`,
      credential_source: {
        url: `${url}/oidc`,
        headers: {Authorization: 'Bearer made-up-request-token-SECRET'},
        format: {type: 'json', subject_token_field_name: 'value'},
      },
    }),
    federation: {
      ANTHROPIC_BASE_URL: url,
      ANTHROPIC_FEDERATION_RULE_ID: 'fdrl_1',
      ANTHROPIC_ORGANIZATION_ID: 'org-1',
      ANTHROPIC_SERVICE_ACCOUNT_ID: 'svac_1',
      ACTIONS_ID_TOKEN_REQUEST_URL: `${url}/oidc?api-version=2.0`,
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'made-up-request-token-SECRET',
    },
    close: () => stopListening(server),
  };
}
