import {mkdirSync} from 'node:fs';
import path from 'node:path';
import type {Environment} from '../../../core/processes.js';
import type {JobDirs} from '../../../core/suite.js';
import {isInside} from '../../../lib/paths.js';
import type {Adapter} from './types.js';

/** The variables that tell users' scripts and adapters where a built-in agent keeps its settings. */
export function builtInIsolation(id: string): Required<Pick<Adapter, 'isolationEnv'>> {
  return {
    isolationEnv({home}): Environment {
      if (/^claude-(code|sdk)$/.test(id)) return {CLAUDE_CONFIG_DIR: path.join(home, '.claude')};
      if (id === 'codex') return {CODEX_HOME: path.join(home, '.codex')};
      if (id === 'qwen-code') return {QWEN_CODE_HOME: path.join(home, '.qwen')};
      // Gemini CLI adds `.gemini` by itself.
      return /^gemini(-acp)?$/.test(id) ? {GEMINI_CLI_HOME: home} : {};
    },
  };
}

/** An adapter's variables for one job. Makes the directories that `made` name, within the job's home. */
export function isolate(
  adapter: Pick<Adapter, 'isolationEnv'>,
  {workDir, homeDir}: JobDirs,
  made: string[],
): Environment {
  const env = adapter.isolationEnv?.({workspace: workDir, home: homeDir}) ?? {};
  for (const dir of made.flatMap((name) => env[name] ?? [])) {
    if (isInside(homeDir, dir)) mkdirSync(dir, {recursive: true});
  }
  return env;
}
