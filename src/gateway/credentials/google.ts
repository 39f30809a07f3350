import {GoogleAuth, gaxios} from 'google-auth-library';
import {messageOf} from '../../core/problem.js';
import {asObject, asString, parseJson, type JsonObject} from '../../lib/json.js';
import {Fault} from '../exchange.js';
import {
  LoginError,
  readCredentialFile,
  sendLoginRequest,
  type LoginContext,
} from './login-request.js';
import type {Token} from './token-cache.js';

const VARIABLE = 'GOOGLE_APPLICATION_CREDENTIALS';
const SCOPE = 'https://www.googleapis.com/auth/cloud-platform';
const SECRET_FIELD =
  /^(private_key|client_secret|refresh_token|authorization|access_?token|id_token|value)$/i;
/** For an answer that names no lifetime. */
const DEFAULT_LIFETIME_MS = 300_000;

/** Signs in with one credential file. No default chain or metadata server is ever asked. */
export async function fetchGoogleToken(file: string, context: LoginContext): Promise<Token> {
  const json = asObject(parseJson(await readCredentialFile(file, VARIABLE)));
  refuseUnsupported(json, file);
  reportSecrets(json, context);

  // The library rewraps errors, which would lose whether a failure is worth another attempt.
  let failure: unknown;
  const transporter = new gaxios.Gaxios({
    adapter: (options) =>
      send(options, context).catch((error: unknown) => {
        failure = error;
        throw error;
      }) as never,
  });
  try {
    const client = new GoogleAuth({scopes: SCOPE}).fromJSON(json, {transporter});
    // The library's token exchange would otherwise connect without our proxy and certificates.
    if ('stsCredential' in client) Object.assign(client['stsCredential'], {transporter});
    const {token} = await client.getAccessToken();
    if (!token) throw new Error('Google gave no token');
    const project = asString(json.quota_project_id);
    return {
      headers: {authorization: `Bearer ${token}`, ...(project && {'x-goog-user-project': project})},
      expiresAt: client.credentials.expiry_date ?? Date.now() + DEFAULT_LIFETIME_MS,
    };
  } catch (error) {
    if (failure instanceof LoginError || failure instanceof Fault) throw failure;
    throw new Fault(
      'key',
      `Could not sign in to Google with ${file}: ${messageOf(error)}. Check ${VARIABLE}.`,
    );
  }
}

/** Other kinds of file make the library run a program, or ask a machine's metadata server. */
function refuseUnsupported({type, credential_source}: JsonObject, file: string): void {
  const source = asObject(credential_source);
  const isExternal = type === 'external_account' && Boolean(source.url ?? source.file);
  const isLocal = source.environment_id ?? source.executable ?? asObject(source.headers).Metadata;
  if (type === 'service_account' || type === 'authorized_user' || (isExternal && !isLocal)) return;
  throw new Fault(
    'key',
    `${VARIABLE} names ${file}, which is not a supported credential file. Use a service account's key, a user's login, or a workload identity file that reads its token from a URL or a file.`,
  );
}

async function send(
  options: gaxios.GaxiosOptionsPrepared,
  context: LoginContext,
): Promise<unknown> {
  const {url, method = 'GET', body, responseType} = options;
  const headers = Object.fromEntries(options.headers);
  const request = {method, headers, body: body ? await new Response(body).text() : undefined};
  const text = await sendLoginRequest(url, request, context);
  const json = parseJson(text);
  if (json === undefined) context.onSecret(text);
  reportSecrets(asObject(json), context);
  const data = responseType === 'text' ? text : (json ?? text);
  return Object.assign(new Response(), {config: options, data});
}

function reportSecrets(json: JsonObject, context: LoginContext): void {
  for (const [name, value] of Object.entries(json)) {
    if (SECRET_FIELD.test(name)) context.onSecret(asString(value)?.replace(/^Bearer /i, ''));
    reportSecrets(asObject(value), context);
  }
}
