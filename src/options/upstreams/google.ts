import {PROVIDER_FACTS, type Key, type Upstream} from '../../core/provider.js';
import {UpstreamError, type Variables} from './variables.js';

const {urlVariable, defaultUrl} = PROVIDER_FACTS.google;

const OTHER_LOGINS = ['GOOGLE_GENAI_USE_GCA', 'GEMINI_CLI_USE_COMPUTE_ADC'];
/** A comma ends a header only where the next one's name follows. */
const HEADER_SEPARATOR = /\r?\n|,(?=\s*[\w-]+\s*:)/;

export function readGoogle(variables: Variables, key: Key | undefined): Upstream | undefined {
  return key && {baseUrl: variables.url(urlVariable) ?? defaultUrl, credential: key};
}

/** Where Gemini CLI would send its requests if it were started with these variables. */
export function readGeminiCli(variables: Variables, key: Key | undefined): Upstream | undefined {
  const other = OTHER_LOGINS.find((name) => variables.isOn(name));
  if (other) {
    throw new UpstreamError(
      'invalid',
      `${other} chooses a login that is not supported. Unset it, and set GEMINI_API_KEY, or GOOGLE_GENAI_USE_VERTEXAI and GOOGLE_API_KEY.`,
    );
  }
  const upstream = variables.isOn('GOOGLE_GENAI_USE_VERTEXAI')
    ? readVertex(variables)
    : readGoogle(variables, key);
  const sendsBearer =
    key && !upstream?.cloud && variables.text('GEMINI_API_KEY_AUTH_MECHANISM') === 'bearer';
  return (
    upstream && {
      ...upstream,
      headers: {
        ...variables.headers('GEMINI_CLI_CUSTOM_HEADERS', HEADER_SEPARATOR),
        ...(sendsBearer && {authorization: `Bearer ${key.secret}`}),
      },
      cliVariables: variables.matching(/^(GEMINI_MODEL|GOOGLE_GENAI_API_VERSION)$/),
    }
  );
}

function readVertex(variables: Variables): Upstream {
  const credential = variables.key({GOOGLE_API_KEY: 'api-key'});
  if (!credential) {
    throw new UpstreamError(
      'missing',
      'GOOGLE_GENAI_USE_VERTEXAI is set. Set GOOGLE_API_KEY too: Gemini CLI on Vertex is supported only with an API key.',
    );
  }
  return {
    cloud: 'vertex',
    baseUrl: variables.url('GOOGLE_VERTEX_BASE_URL') ?? 'https://aiplatform.googleapis.com',
    credential,
    credentialVariables: ['GOOGLE_API_KEY'],
    urlVariable: 'GOOGLE_VERTEX_BASE_URL',
  };
}
