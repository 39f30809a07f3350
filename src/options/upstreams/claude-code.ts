import type {Key, Upstream} from '../../core/provider.js';
import {readAnthropic} from './anthropic.js';
import {readBedrock, readFoundry, readVertex} from './claude-clouds.js';
import {UpstreamError, type Variables} from './variables.js';

const CLOUD_READERS: Record<string, (variables: Variables) => Upstream> = {
  CLAUDE_CODE_USE_BEDROCK: readBedrock,
  CLAUDE_CODE_USE_VERTEX: readVertex,
  CLAUDE_CODE_USE_FOUNDRY: readFoundry,
};

/** Any other `CLAUDE_CODE_USE_` variable is taken for a provider, so that a new one is not missed. */
const SWITCH = /^CLAUDE_CODE_USE_(?!.*_(TOOLS?|PLUGINS|SEARCH|RIPGREP|V\d+)$)/;

const CLI_SETTING = new RegExp(
  `^(${[
    'ANTHROPIC_(MODEL|SMALL_FAST_MODEL|DEFAULT_\\w*MODEL\\w*|BETAS)',
    'ANTHROPIC_BEDROCK_(REGION_PREFIX|SERVICE_TIER)',
    'CLAUDE_CODE_(SUBAGENT_MODEL|SUBSCRIPTION_TYPE|DISABLE_EXPERIMENTAL_BETAS)',
    'DISABLE_PROMPT_CACHING\\w*',
  ].join('|')})$`,
);

/** Where Claude Code would send its requests if it were started with these variables. */
export function readClaudeCode(variables: Variables, key: Key | undefined): Upstream | undefined {
  const upstream = chooseCloud(variables)?.(variables) ?? readAnthropic(variables, key);
  if (!upstream) {
    refuseOtherLogins(variables);
    return undefined;
  }
  const token = variables.text('ANTHROPIC_AUTH_TOKEN');
  // With an API key and an auth token, Claude Code sends both. A company's gateway may need both.
  const sendsBoth = token && !upstream.cloud && key?.kind === 'api-key';
  return {
    ...upstream,
    headers: {
      ...(sendsBoth && {authorization: `Bearer ${token}`}),
      ...variables.headers('ANTHROPIC_CUSTOM_HEADERS', /\r?\n/),
    },
    clientCertificate: readClientCertificate(variables),
    cliVariables: {...variables.matching(CLI_SETTING), ...upstream.cliVariables},
  };
}

function chooseCloud(variables: Variables): ((variables: Variables) => Upstream) | undefined {
  const chosen = Object.keys(variables.matching(SWITCH)).filter((name) => variables.isOn(name));
  const unknown = chosen.find((name) => !CLOUD_READERS[name]);
  if (unknown) {
    const known = Object.keys(CLOUD_READERS).join(', ');
    throw new UpstreamError(
      'invalid',
      `${unknown} chooses a provider that is not supported. Unset it, or use one of ${known}.`,
    );
  }
  if (chosen.length > 1) {
    throw new UpstreamError(
      'invalid',
      `${chosen.sort().join(' and ')} each choose a provider. Set only one.`,
    );
  }
  if (variables.text('ANTHROPIC_UNIX_SOCKET')) {
    throw new UpstreamError(
      'invalid',
      'ANTHROPIC_UNIX_SOCKET is not supported. Unset it, and give the endpoint in ANTHROPIC_BASE_URL.',
    );
  }
  return CLOUD_READERS[chosen[0] ?? ''];
}

function refuseOtherLogins(variables: Variables): void {
  if (!variables.text('ANTHROPIC_PROFILE')) return;
  throw new UpstreamError(
    'missing',
    'ANTHROPIC_PROFILE names a stored login, which is not read. Set ANTHROPIC_API_KEY, or the variables for workload identity federation.',
  );
}

function readClientCertificate(variables: Variables): Upstream['clientCertificate'] {
  const cert = variables.file('CLAUDE_CODE_CLIENT_CERT');
  const key = variables.file('CLAUDE_CODE_CLIENT_KEY');
  if (cert && key)
    return {cert, key, passphrase: variables.text('CLAUDE_CODE_CLIENT_KEY_PASSPHRASE')};
  if (!cert && !key) return undefined;
  throw new UpstreamError(
    'invalid',
    'A client certificate needs both CLAUDE_CODE_CLIENT_CERT and CLAUDE_CODE_CLIENT_KEY.',
  );
}
