import {writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Launch} from '../../core/harness.js';
import type {Environment} from '../../core/processes.js';
import {filterKeys} from '../../lib/record.js';
import {shellWord} from '../../lib/text.js';
import {listGatewayVariables, PROVIDER_VARIABLE, providerVariables} from './provider.js';

const NO_BACKGROUND_FEATURES = {
  CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
  CLAUDE_CODE_DISABLE_AUTO_MEMORY: '1',
  DISABLE_AUTOUPDATER: '1',
  DISABLE_ERROR_REPORTING: '1',
  DISABLE_TELEMETRY: '1',
  ENABLE_CLAUDEAI_MCP_SERVERS: 'false',
};

/** Otherwise Claude Code takes another model after a refusal, and in place of an older one. */
const KEEP_MODEL = {
  CLAUDE_CODE_DISABLE_REFUSAL_FALLBACK: '1',
  CLAUDE_CODE_DISABLE_LEGACY_MODEL_REMAP: '1',
};

/** By default Claude Code does not wait for a project's slow MCP server, such as an `npx` one. */
const MCP_TIMEOUTS = {CLAUDE_CODE_MCP_STARTUP_WAIT_MS: '60000', MCP_TIMEOUT: '60000'};

const THROUGH_GATEWAY = {
  // Otherwise a project's settings can name another address, key or provider.
  CLAUDE_CODE_PROVIDER_MANAGED_BY_HOST: '1',
  // The gateway retries. The CLI's own retries would spend three minutes on a rejected key.
  CLAUDE_CODE_MAX_RETRIES: '0',
  // The gateway holds a reply until it is complete, and watches for silence itself.
  CLAUDE_ENABLE_STREAM_WATCHDOG: '0',
  CLAUDE_ENABLE_BYTE_WATCHDOG: '0',
  API_FORCE_IDLE_TIMEOUT: '0',
};

/** The CLI's whole environment. Its script for the agent's shell is written into `dir`. */
export async function claudeEnvironment(launch: Launch, dir: string): Promise<Environment> {
  const script = path.join(dir, 'shell.sh');
  await writeFile(script, shellPreamble(launch));
  const env: Environment = {
    ...MCP_TIMEOUTS,
    ...KEEP_MODEL,
    ...launch.env,
    ...NO_BACKGROUND_FEATURES,
    CLAUDE_ENV_FILE: script,
  };
  if (launch.role !== 'agent') env.CLAUDE_CODE_SAFE_MODE = '1';
  const {gateway} = launch;
  if (!gateway) return env;
  return {
    ...filterKeys(env, (name) => !PROVIDER_VARIABLE.test(name)),
    ...gateway.cliVariables,
    ...THROUGH_GATEWAY,
    ...providerVariables(launch),
  };
}

/** Runs before each command, after the start-up files that could have changed `PATH`. */
function shellPreamble(launch: Launch): string {
  const {env, gateway, scenario} = launch;
  const standIns = Object.keys(scenario.mocks?.cli ?? {}).map(shellWord);
  return [
    gateway ? `unset ${listGatewayVariables(launch).join(' ')}` : '',
    standIns.length > 0 && env.PATH ? `export PATH=${shellWord(env.PATH)}` : '',
    // Claude Code defines `grep` and `find` as functions, which come before any `PATH`.
    ...standIns.map((name) => `unset -f ${name} 2>/dev/null || :`),
  ]
    .filter(Boolean)
    .join('\n');
}
