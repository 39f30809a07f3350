import {mkdtemp} from 'node:fs/promises';
import path from 'node:path';
import type {Launch} from '../../core/harness.js';
import type {Environment} from '../../core/processes.js';
import {addSettings} from '../launch/settings.js';
import {installSkills} from '../launch/skills.js';
import {claudeEnvironment} from './environment.js';
import {readModelVariables} from './model-variables.js';

/** Prepares Claude Code for the ACP agent that wraps it, which takes none of its arguments. */
export async function prepareClaudeAcp(launch: Launch): Promise<Environment> {
  const {homeDir, scratchDir, skills, entry} = launch;
  await installSkills(skills, path.join(homeDir, '.claude/skills'));
  // Without this, Claude Code has a model decide on permissions instead of asking us.
  await addSettings(path.join(homeDir, '.claude/settings.json'), {
    permissions: {defaultMode: 'default'},
  });
  const env = await claudeEnvironment(launch, await mkdtemp(path.join(scratchDir, 'claude-')));
  const models = await readModelVariables(launch);
  return {...env, ...models, ...(entry.model && {ANTHROPIC_MODEL: entry.model})};
}
