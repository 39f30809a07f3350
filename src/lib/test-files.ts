import {existsSync} from 'node:fs';
import path from 'node:path';

const TEST_FILE =
  /^(__cassettes__|\.dynobox|\.axis|evals\.json|axis\.config\.\w+|.*\.dyno\.([cm]?[jt]s|ya?ml))$/i;
const OWNERS_OF_EVALS = ['SKILL.md', '.claude-plugin', '.codex-plugin'];

/** Whether `entry`, under `root`, is a test or a test's result, where an agent could read the answers. */
export function isTestFile(root: string, entry: string): boolean {
  const name = path.basename(entry);
  if (name !== 'evals') return TEST_FILE.test(name);
  return OWNERS_OF_EVALS.some((owner) => existsSync(path.join(root, entry, '..', owner)));
}
