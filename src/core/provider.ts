import type {Environment} from './processes.js';

/** The model APIs that the gateway speaks. */
export const PROVIDERS = ['anthropic', 'openai', 'google'] as const;
export type Provider = (typeof PROVIDERS)[number];

/** The CLIs that have provider variables of their own, and the API that each speaks. */
const CLI_PROVIDERS = {'claude-code': 'anthropic', 'gemini-cli': 'google'} as const;

/** Whose variables an upstream is read from: a provider's, which many CLIs share, or one CLI's. */
export type UpstreamName = Provider | keyof typeof CLI_PROVIDERS;

export function providerOf(name: UpstreamName): Provider {
  return name === 'claude-code' || name === 'gemini-cli' ? CLI_PROVIDERS[name] : name;
}

export const CLOUD_NAMES = {
  bedrock: 'Amazon Bedrock',
  vertex: 'Google Vertex AI',
  foundry: 'Microsoft Foundry',
  azure: 'Azure OpenAI',
};
export type Cloud = keyof typeof CLOUD_NAMES;

/** A secret that is sent as it is. */
export type Key = {kind: 'api-key' | 'bearer' | 'oauth'; secret: string};

export type AwsKeys = {
  kind: 'aws';
  accessKeyId: string;
  secret: string;
  sessionToken?: string;
  region: string;
  service: string;
};

/** Anthropic's workload identity federation. At least one source of an identity token is set. */
export type Federation = {
  kind: 'federation';
  /** By their names in the token request. */
  ids: Record<string, string | undefined>;
  identityToken?: string;
  identityFile?: string;
  github?: {url: string; token: string};
};

/** `none` is for a company's gateway that signs requests itself. */
type Credential = Key | AwsKeys | Federation | {kind: 'google-file'; file: string} | {kind: 'none'};

/** Where live requests go, and what they carry. */
export type Upstream = {
  /** As users write it: OpenAI's and Vertex's end in `/v1`, the others' do not. */
  baseUrl: string;
  credential: Credential;
  cloud?: Cloud;
  /** For the requests that a cloud serves from another host. */
  otherHosts?: {pathPart: string; baseUrl: string}[];
  /** Added to each request. Names are in lower case. */
  headers?: Record<string, string>;
  /** `cert` and `key` are paths. */
  clientCertificate?: {cert: string; key: string; passphrase?: string};
  /** The user's settings that the CLI itself needs, such as its default model. None is a secret. */
  cliVariables?: Environment;
  /** The variables that hold the credential and the URL, if they are not the provider's usual ones. */
  credentialVariables?: string[];
  urlVariable?: string;
};

/** A `missing` setting counts as a missing key. An `invalid` one ends a run before its first job. */
export type UpstreamFault = {kind: 'missing' | 'invalid'; message: string};

/** A header such as `x-commit` hides nothing, and blanking its value would spoil replies and reports. */
const SECRET_HEADER = /auth|key|token|secret|pass|cookie|signature|credential|jwt/;
const SECRET_VALUE = /^(Bearer |Basic |sk-)/i;

export function isSecretHeader([name, value]: [string, string]): boolean {
  return SECRET_HEADER.test(name) || SECRET_VALUE.test(value);
}

export function listSecrets({credential, headers = {}, clientCertificate}: Upstream): string[] {
  const inHeaders = Object.entries(headers)
    .filter(isSecretHeader)
    .map(([, value]) => value.replace(/^(Bearer|Basic) +/i, ''));
  return [
    'secret' in credential ? credential.secret : undefined,
    credential.kind === 'aws' ? credential.sessionToken : undefined,
    ...(credential.kind === 'federation'
      ? [credential.identityToken, credential.github?.token]
      : []),
    clientCertificate?.passphrase,
    ...inHeaders,
  ].filter((secret) => secret !== undefined);
}

type ProviderFacts = {
  input: string;
  /** In order of preference. */
  keyVariables: Record<string, Key['kind']>;
  urlVariable: string;
  defaultUrl: string;
};

export const PROVIDER_FACTS: Record<Provider, ProviderFacts> = {
  anthropic: {
    input: 'anthropic-api-key',
    keyVariables: {
      ANTHROPIC_API_KEY: 'api-key',
      ANTHROPIC_AUTH_TOKEN: 'bearer',
      CLAUDE_CODE_OAUTH_TOKEN: 'oauth',
    },
    urlVariable: 'ANTHROPIC_BASE_URL',
    defaultUrl: 'https://api.anthropic.com',
  },
  openai: {
    input: 'openai-api-key',
    keyVariables: {CODEX_API_KEY: 'api-key', OPENAI_API_KEY: 'api-key'},
    urlVariable: 'OPENAI_BASE_URL',
    defaultUrl: 'https://api.openai.com/v1',
  },
  google: {
    input: 'gemini-api-key',
    keyVariables: {GEMINI_API_KEY: 'api-key'},
    urlVariable: 'GOOGLE_GEMINI_BASE_URL',
    defaultUrl: 'https://generativelanguage.googleapis.com',
  },
};
