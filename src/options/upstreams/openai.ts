import {PROVIDER_FACTS, type Key, type Upstream} from '../../core/provider.js';
import {isLoopback} from '../../lib/net/destination.js';
import {AWS_ADVICE, readAwsCredential, readAwsRegion} from './aws.js';
import {UpstreamError, type Variables} from './variables.js';

const {urlVariable, defaultUrl} = PROVIDER_FACTS.openai;

const AZURE_HOST = /\.(openai|cognitiveservices|services\.ai)\.azure\.(com|us|cn)$/;
const BEDROCK_HOST = /(?:^|\.)bedrock-mantle\.([a-z\d-]+)\.(?:api\.aws|vpce\.amazonaws\.com)$/;
const AZURE_KEYS = {AZURE_OPENAI_API_KEY: 'api-key', AZURE_OPENAI_AD_TOKEN: 'bearer'} as const;

/** Codex has no variable that chooses a cloud, so the base URL chooses. A cloud's key alone never does. */
export function readOpenAi(variables: Variables, key: Key | undefined): Upstream | undefined {
  const baseUrl = variables.url(urlVariable) ?? defaultUrl;
  const {hostname, pathname} = new URL(baseUrl);
  if (AZURE_HOST.test(hostname)) {
    const advice = 'Set AZURE_OPENAI_API_KEY, or AZURE_OPENAI_AD_TOKEN to an Entra ID token.';
    return readAzure(variables, baseUrl, key) ?? refuse('Azure OpenAI', advice);
  }
  const region = BEDROCK_HOST.exec(hostname)?.[1];
  if (region)
    return readBedrock(variables, baseUrl, region, key) ?? refuse('Amazon Bedrock', AWS_ADVICE);
  if (key) return {baseUrl, credential: key, headers: readAccountHeaders(variables)};
  // A tunnel on this machine hides the cloud's host, but keeps the path that both clouds use.
  if (!isLoopback(hostname) || !/^\/openai(\/|$)/.test(pathname)) return undefined;
  return readAzure(variables, baseUrl) ?? readBedrock(variables, baseUrl, readAwsRegion(variables));
}

function readAzure(variables: Variables, baseUrl: string, key?: Key): Upstream | undefined {
  // An Azure key that is given as the OpenAI key comes first. OpenAI's own keys start with `sk-`.
  const own = key && !key.secret.startsWith('sk-') ? undefined : variables.key(AZURE_KEYS);
  const credential = own ?? key;
  const credentialVariables = own && Object.keys(AZURE_KEYS);
  return (
    credential && {cloud: 'azure', baseUrl: withCloudPath(baseUrl), credential, credentialVariables}
  );
}

/** AWS's own guide puts a Bedrock API key in OPENAI_API_KEY, so `key` comes before AWS keys. */
function readBedrock(
  variables: Variables,
  baseUrl: string,
  region: string,
  key?: Key,
): Upstream | undefined {
  const own = readAwsCredential(variables, {service: 'bedrock-mantle', region});
  const isOpenAiKey = key?.secret.startsWith('sk-');
  const login = key && !isOpenAiKey && own?.credential.kind !== 'bearer' ? {credential: key} : own;
  return (
    login && {
      cloud: 'bedrock',
      baseUrl: withCloudPath(baseUrl),
      ...login,
      cliVariables: {AWS_REGION: region},
    }
  );
}

/** The clouds' consoles show an endpoint without its path. */
function withCloudPath(baseUrl: string): string {
  const url = new URL(baseUrl);
  if (url.pathname === '/') url.pathname = '/openai/v1';
  return url.href;
}

function refuse(cloud: string, advice: string): never {
  throw new UpstreamError(
    'missing',
    `${urlVariable} names ${cloud}, but there is no credential for it. ${advice}`,
  );
}

function readAccountHeaders(variables: Variables): Record<string, string> {
  const organization = variables.text('OPENAI_ORGANIZATION');
  const project = variables.text('OPENAI_PROJECT');
  return {
    ...(organization && {'openai-organization': organization}),
    ...(project && {'openai-project': project}),
  };
}
