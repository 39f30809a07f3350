import type {Upstream} from '../../core/provider.js';
import {AWS_ADVICE, readAwsCredential, readAwsRegion} from './aws.js';
import {UpstreamError, type Variables} from './variables.js';

type Login = Pick<Upstream, 'credential' | 'credentialVariables'>;

export function readBedrock(variables: Variables): Upstream {
  const region = readAwsRegion(variables);
  if ((variables.text('ANTHROPIC_SMALL_FAST_MODEL_AWS_REGION') ?? region) !== region) {
    throw new UpstreamError(
      'invalid',
      'ANTHROPIC_SMALL_FAST_MODEL_AWS_REGION is not supported. Unset it: every model is asked in AWS_REGION.',
    );
  }
  const login =
    readGatewayLogin(variables, 'BEDROCK') ??
    readAwsCredential(variables, {service: 'bedrock', region});
  if (!login) {
    throw new UpstreamError(
      'missing',
      `CLAUDE_CODE_USE_BEDROCK is set, but there is no AWS credential. ${AWS_ADVICE}`,
    );
  }
  const urlVariable = 'ANTHROPIC_BEDROCK_BASE_URL';
  const given = variables.url(urlVariable);
  const findEndpoint = (name: string, host: string): string =>
    given ??
    variables.url(name) ??
    variables.url('AWS_ENDPOINT_URL') ??
    `https://${host}.${region}.amazonaws.com`;
  return {
    cloud: 'bedrock',
    ...login,
    urlVariable,
    baseUrl: findEndpoint('AWS_ENDPOINT_URL_BEDROCK_RUNTIME', 'bedrock-runtime'),
    // Claude Code resolves an alias such as `sonnet` from this list.
    otherHosts: [
      {
        pathPart: '/inference-profiles',
        baseUrl: findEndpoint('AWS_ENDPOINT_URL_BEDROCK', 'bedrock'),
      },
    ],
    cliVariables: {AWS_REGION: region},
  };
}

export function readVertex(variables: Variables): Upstream {
  const file = variables.file('GOOGLE_APPLICATION_CREDENTIALS');
  const login: Login | undefined =
    readGatewayLogin(variables, 'VERTEX') ??
    (file
      ? {
          credential: {kind: 'google-file', file},
          credentialVariables: ['GOOGLE_APPLICATION_CREDENTIALS'],
        }
      : undefined);
  if (!login) {
    throw new UpstreamError(
      'missing',
      "CLAUDE_CODE_USE_VERTEX is set, but there is no Google credential. Set GOOGLE_APPLICATION_CREDENTIALS to a credential file, as google-github-actions/auth does. gcloud's own login and the metadata server are not read.",
    );
  }
  const project = variables.text(
    'ANTHROPIC_VERTEX_PROJECT_ID',
    'GOOGLE_CLOUD_PROJECT',
    'GCLOUD_PROJECT',
  );
  if (!project) {
    throw new UpstreamError(
      'missing',
      'CLAUDE_CODE_USE_VERTEX is set. Set ANTHROPIC_VERTEX_PROJECT_ID too.',
    );
  }
  const urlVariable = 'ANTHROPIC_VERTEX_BASE_URL';
  const given = variables.url(urlVariable);
  const region = variables.hostLabel('CLOUD_ML_REGION', 'global') ?? 'us-east5';
  const modelRegions = variables.matching(/^VERTEX_REGION_/);
  return {
    cloud: 'vertex',
    ...login,
    urlVariable,
    baseUrl: given ?? buildVertexUrl(region),
    otherHosts: Object.keys(modelRegions)
      .flatMap((name) => variables.hostLabel(name, 'us-east5') ?? [])
      .map((other) => ({
        pathPart: `/locations/${other}/`,
        baseUrl: given ?? buildVertexUrl(other),
      })),
    cliVariables: {ANTHROPIC_VERTEX_PROJECT_ID: project, CLOUD_ML_REGION: region, ...modelRegions},
  };
}

function buildVertexUrl(region: string): string {
  if (region === 'global') return 'https://aiplatform.googleapis.com/v1';
  if (region === 'us' || region === 'eu')
    return `https://aiplatform.${region}.rep.googleapis.com/v1`;
  return `https://${region}-aiplatform.googleapis.com/v1`;
}

export function readFoundry(variables: Variables): Upstream {
  const kinds = {
    ANTHROPIC_FOUNDRY_AUTH_TOKEN: 'bearer',
    ANTHROPIC_FOUNDRY_API_KEY: 'api-key',
  } as const;
  const key = variables.key(kinds);
  const login = key
    ? {credential: key, credentialVariables: Object.keys(kinds)}
    : readGatewayLogin(variables, 'FOUNDRY');
  if (!login) {
    throw new UpstreamError(
      'missing',
      "CLAUDE_CODE_USE_FOUNDRY is set, but there is no Foundry credential. Set ANTHROPIC_FOUNDRY_API_KEY, or ANTHROPIC_FOUNDRY_AUTH_TOKEN to an Entra ID token. The Azure CLI's own login is not read.",
    );
  }
  const urlVariable = 'ANTHROPIC_FOUNDRY_BASE_URL';
  const resource = variables.hostLabel('ANTHROPIC_FOUNDRY_RESOURCE', 'my-resource');
  const baseUrl =
    variables.url(urlVariable) ??
    (resource && `https://${resource}.services.ai.azure.com/anthropic`);
  if (baseUrl) return {cloud: 'foundry', ...login, urlVariable, baseUrl};
  throw new UpstreamError(
    'missing',
    `CLAUDE_CODE_USE_FOUNDRY is set. Set ANTHROPIC_FOUNDRY_RESOURCE or ${urlVariable} too.`,
  );
}

/** For a company's gateway that signs in to the cloud itself, and may want a token of its own. */
function readGatewayLogin(variables: Variables, cloud: string): Login | undefined {
  if (!variables.isOn(`CLAUDE_CODE_SKIP_${cloud}_AUTH`)) return undefined;
  return {
    credential: variables.key({ANTHROPIC_AUTH_TOKEN: 'bearer'}) ?? {kind: 'none'},
    credentialVariables: ['ANTHROPIC_AUTH_TOKEN'],
  };
}
