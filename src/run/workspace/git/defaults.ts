import {writeFile} from 'node:fs/promises';
import path from 'node:path';
import type {Environment} from '../../../core/processes.js';
import {singleChecks} from '../../../core/scenario/assertion.js';
import type {Scenario} from '../../../core/scenario/scenario.js';
import type {Workspace} from '../workspace.js';

/** The machine's own settings stay, except those that would differ on a Mac or reach its keychain. */
const SETTINGS = `[include]
\tpath = /etc/gitconfig
[user]
\tname = Dynobox
\temail = dynobox@example.com
[core]
\tautocrlf = false
[credential]
\thelper =
`;

/**
 * Gives a job a git identity and a default branch, and returns the variable that loads them. They
 * are git's system level, the lowest, so that whatever a setup configures wins.
 */
export async function writeGitDefaults(
  {scratchDir}: Workspace,
  scenario: Scenario,
): Promise<Environment> {
  const file = path.join(scratchDir, 'gitconfig');
  await writeFile(file, `${SETTINGS}[init]\n\tdefaultBranch = ${chooseBranch(scenario)}\n`);
  return {GIT_CONFIG_SYSTEM: file};
}

/** A scenario that names `master` was written for git's own default, and must go on working. */
function chooseBranch({prompt, setup, assertions}: Scenario): string {
  const commands = [...setup, ...singleChecks(assertions)].map((each) =>
    'command' in each && typeof each.command === 'string' ? each.command : '',
  );
  return /\bmaster\b/.test([prompt, ...commands].join(' ')) ? 'master' : 'main';
}
