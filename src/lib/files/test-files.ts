import {existsSync} from 'node:fs';
import path from 'node:path';
import {portablePath} from '../paths.js';
import {listEntries} from './list-entries.js';

const TEST_FILE =
  /^(__cassettes__|\.dynobox|\.axis|evals\.json|axis\.config\.\w+|.*\.dyno\.([cm]?[jt]s|ya?ml))$/i;
const OWNERS_OF_EVALS = ['SKILL.md', '.claude-plugin', '.codex-plugin'];
const GRADED_RUN_FILES = ['with_skill', 'eval_metadata.json', 'grading.json'];
/** Test configs that `isTestFile` lets through, because in a skill they may be its own files. */
const OTHER_CONFIGS =
  /^(dyno\.config\.json|zero-qa\.ya?ml|evals\.json|(trigger[-_]evals?|(eval|train)_queries)\.json)$/i;
const AXIS_CONFIGS = ['ts', 'js', 'mjs', 'json'].map((ending) => `axis.config.${ending}`);

/** Whether `entry`, under `root`, is a test or a test's result, where an agent could read the answers. */
export function isTestFile(root: string, entry: string): boolean {
  const name = path.basename(entry);
  if (/^iteration-\d+$/.test(name)) return holdsGradedRuns(path.join(root, entry));
  if (name !== 'evals') return TEST_FILE.test(name);
  return OWNERS_OF_EVALS.some((owner) => existsSync(path.join(root, entry, '..', owner)));
}

/** As `isTestFile`, for an absolute path in a whole repository, where more names can only be tests. */
export function isRepositoryTestFile(root: string, file: string): boolean {
  const name = path.basename(file);
  if (name === 'scenarios' && AXIS_CONFIGS.some((each) => existsSync(path.join(file, '..', each))))
    return true;
  return OTHER_CONFIGS.test(name) || isTestFile(root, portablePath(root, file));
}

/** skill-creator keeps each eval's checks and earlier answers in such a directory, and authors commit it. */
function holdsGradedRuns(dir: string): boolean {
  return listEntries(dir).some((run) =>
    GRADED_RUN_FILES.some((name) => existsSync(path.join(dir, run.name, name))),
  );
}
