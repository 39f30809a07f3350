import path from 'node:path';
import type {Launch} from '../../core/harness.js';
import type {Environment} from '../../core/processes.js';
import {asObject} from '../../lib/json.js';
import {readJsonFile} from '../launch/settings.js';
import {flagSettings, skillsDir} from './settings.js';

const MODEL = /^(ANTHROPIC_(SMALL_FAST_|DEFAULT_[A-Z]+_)?|CLAUDE_CODE_SUBAGENT_)MODEL$/;
const PROVIDER =
  /^(ANTHROPIC_\w*BASE_URL|CLAUDE_CODE_USE_(BEDROCK|MANTLE|VERTEX|FOUNDRY|ANTHROPIC_\w+))$/;

/**
 * The models that the `env` of the agent's settings chooses. Behind the gateway Claude Code ignores
 * them along with the provider's variables. They are kept unless they are another provider's.
 */
export async function readModelVariables(launch: Launch): Promise<Environment> {
  if (launch.role !== 'agent') return {};
  const lowestFirst = await Promise.all([
    readJsonFile(path.join(skillsDir(launch), '../settings.json')),
    readJsonFile(path.join(launch.workDir, '.claude/settings.json')),
    readJsonFile(path.join(launch.workDir, '.claude/settings.local.json')),
    flagSettings(launch),
  ]);
  const variables = lowestFirst.flatMap((file) => Object.entries(asObject(asObject(file).env)));
  const chosen = variables.filter(([name, value]) => PROVIDER.test(name) && value && value !== '0');
  const cloud = launch.gateway?.cloud?.toUpperCase();
  if (chosen.some(([name]) => !cloud || !name.includes(cloud))) return {};
  return Object.fromEntries(
    variables.flatMap(([name, value]) => (MODEL.test(name) ? [[name, String(value)]] : [])),
  );
}
