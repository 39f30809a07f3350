import type {Launch} from '../../core/harness.js';
import type {Environment} from '../../core/processes.js';
import {PROVIDER_FACTS} from '../../core/provider.js';
import {gatewayVariables} from '../launch/gateway-variables.js';

const {keyVariables, urlVariable} = PROVIDER_FACTS.anthropic;

/** A job's `env` may list these, but each would take Claude Code off the gateway. */
export const PROVIDER_VARIABLE = new RegExp(
  `^(${[
    ...Object.keys(keyVariables),
    'CLAUDE_CODE_USE_(BEDROCK|VERTEX|FOUNDRY|MANTLE|GATEWAY|ANTHROPIC_\\w+)',
    'CLAUDE_CODE_SKIP_\\w+_AUTH',
    'ANTHROPIC_(FOUNDRY_\\w+|UNIX_SOCKET|PROFILE)',
  ].join('|')})$`,
);

/** Points Claude Code at the gateway, in the dialect of the cloud behind it. */
export function providerVariables(launch: Launch): Environment {
  if (!launch.gateway) return {};
  const {cloud, url, token} = launch.gateway;
  switch (cloud) {
    case 'bedrock':
      return {
        CLAUDE_CODE_USE_BEDROCK: '1',
        ANTHROPIC_BEDROCK_BASE_URL: url,
        AWS_BEARER_TOKEN_BEDROCK: token,
        AWS_EC2_METADATA_DISABLED: 'true',
      };
    case 'vertex':
      return {
        CLAUDE_CODE_USE_VERTEX: '1',
        CLAUDE_CODE_SKIP_VERTEX_AUTH: '1',
        ANTHROPIC_VERTEX_BASE_URL: `${url}/v1`,
        ANTHROPIC_AUTH_TOKEN: token,
        METADATA_SERVER_DETECTION: 'none',
      };
    case 'foundry':
      return {
        CLAUDE_CODE_USE_FOUNDRY: '1',
        ANTHROPIC_FOUNDRY_BASE_URL: url,
        ANTHROPIC_FOUNDRY_API_KEY: token,
      };
    default:
      return gatewayVariables(launch);
  }
}

/** The variables that are for the CLI alone, and not for the agent's commands or servers. */
export function listGatewayVariables(launch: Launch): string[] {
  const added = Object.keys({...launch.gateway?.cliVariables, ...providerVariables(launch)});
  const own = added.filter((name) => !(name in launch.env));
  return [...new Set([...Object.keys(keyVariables), urlVariable, ...own])];
}
