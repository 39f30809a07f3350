import {existsSync} from 'node:fs';
import path from 'node:path';
import {listEntries} from './list-entries.js';

const TEST_FILE =
  /^(__cassettes__|\.dynobox|\.axis|evals\.json|axis\.config\.\w+|.*\.dyno\.([cm]?[jt]s|ya?ml))$/i;
const OWNERS_OF_EVALS = ['SKILL.md', '.claude-plugin', '.codex-plugin'];
const GRADED_RUN_FILES = ['with_skill', 'eval_metadata.json', 'grading.json'];

/** Whether `entry`, under `root`, is a test or a test's result, where an agent could read the answers. */
export function isTestFile(root: string, entry: string): boolean {
  const name = path.basename(entry);
  if (/^iteration-\d+$/.test(name)) return holdsGradedRuns(path.join(root, entry));
  if (name !== 'evals') return TEST_FILE.test(name);
  return OWNERS_OF_EVALS.some((owner) => existsSync(path.join(root, entry, '..', owner)));
}

/** skill-creator keeps each eval's checks and earlier answers in such a directory, and authors commit it. */
function holdsGradedRuns(dir: string): boolean {
  return listEntries(dir).some((run) =>
    GRADED_RUN_FILES.some((name) => existsSync(path.join(dir, run.name, name))),
  );
}
