import type {Launch} from '../../core/harness.js';
import type {Environment} from '../../core/processes.js';
import {PROVIDER_FACTS} from '../../core/provider.js';

/** The usual variables that point a provider's own clients at the gateway. */
export function gatewayVariables({gateway}: Launch): Environment {
  if (!gateway) return {};
  const {keyVariables, urlVariable} = PROVIDER_FACTS[gateway.provider];
  const names = Object.keys(keyVariables).filter((name) => keyVariables[name] === gateway.kind);
  return {
    ...Object.fromEntries(names.map((name) => [name, gateway.token])),
    [urlVariable]: gateway.provider === 'openai' ? `${gateway.url}/v1` : gateway.url,
  };
}
