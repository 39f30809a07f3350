import type {Harness, Launch} from '../../core/harness.js';
import {PROVIDERS, type Provider} from '../../core/provider.js';
import type {HarnessEntry} from '../../core/scenario/scenario.js';

/** The variables of providers that do not follow `<PROVIDER>_API_KEY`. */
const IRREGULAR_KEY_VARIABLES = new Map([
  ['github-copilot', ['COPILOT_GITHUB_TOKEN']],
  ['huggingface', ['HF_TOKEN']],
  ['moonshotai', ['MOONSHOT_API_KEY']],
  ['togetherai', ['TOGETHER_API_KEY']],
  ['fireworks-ai', ['FIREWORKS_API_KEY']],
  ['vercel', ['AI_GATEWAY_API_KEY']],
  ['vercel-ai-gateway', ['AI_GATEWAY_API_KEY']],
]);

/** Splits `<provider>/<model>`. Without a prefix the provider is Anthropic. */
export function chooseRoute({model}: HarnessEntry): {provider: string; model?: string} {
  const [, provider = 'anthropic', rest = model] = /^([^/]+)\/(.+)$/.exec(model ?? '') ?? [];
  return {provider, model: rest};
}

/** For CLIs with many providers. Those in `PROVIDERS` go through the gateway, the rest directly. */
export const BY_MODEL_PREFIX: Pick<Harness, 'provider' | 'variables'> = {
  provider: gatewayProvider,
  variables(entry) {
    if (gatewayProvider(entry)) return {required: []};
    const {provider} = chooseRoute(entry);
    const regular = `${provider.toUpperCase().replace(/\W/g, '_')}_API_KEY`;
    // Optional, because a local or custom provider needs no key.
    return {required: [], optional: IRREGULAR_KEY_VARIABLES.get(provider) ?? [regular]};
  },
};

export function refuseSubscriptionToken({gateway, entry}: Launch): void {
  if (gateway?.kind !== 'oauth') return;
  throw new Error(
    `CLAUDE_CODE_OAUTH_TOKEN is for Claude Code only. Set ANTHROPIC_API_KEY to run ${entry.id}.`,
  );
}

function gatewayProvider(entry: HarnessEntry): Provider | undefined {
  const {provider} = chooseRoute(entry);
  return PROVIDERS.find((known) => known === provider);
}
