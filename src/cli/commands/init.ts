import {existsSync} from 'node:fs';
import path from 'node:path';
import {didYouMean} from '../../lib/suggest.js';
import {HARNESS_IDS} from '../../harness/registry.js';
import {terminalSafeLine} from '../../report/terminal/style.js';
import {present} from '../../report/wording/lists.js';
import {attributeName} from '../flags.js';
import {ignoreInGit} from '../init/gitignore.js';
import {surveyProject} from '../init/survey.js';
import {writeNewFiles} from '../init/write-files.js';
import {FORMATS} from '../../formats/index.js';
import {keyVariables, workflow} from '../init/workflow.js';
import {shownPath, terminalHost, type Terminal} from '../terminal.js';

const SETTINGS_FILE = 'dyno.config.json';

export type InitFlags = {harness?: string; force?: boolean} & Record<string, unknown>;

export async function initCommand(flags: InitFlags, terminal: Terminal): Promise<number> {
  const {cwd, stdout, stderr} = terminal;
  const harnesses = [
    ...new Set((flags.harness ?? 'claude-code').split(/[,\n]/).map((id) => id.trim())),
  ];
  const unknown = harnesses.find((id) => !HARNESS_IDS.includes(id));
  if (unknown !== undefined)
    throw new Error(`Unknown harness "${unknown}".${didYouMean(unknown, HARNESS_IDS)}`);
  const starters = FORMATS.flatMap((format) => format.starters ?? []);
  const starter =
    starters.find(({flag}) => flag && flags[attributeName(flag.name)]) ??
    starters.find(({flag}) => !flag);
  const {repositoryRoot} = terminalHost(terminal);
  const project = starter?.filesFor && (await surveyProject(cwd, repositoryRoot, harnesses));
  const tests = project ? await starter.filesFor?.(project.subjects, harnesses) : {};
  const hasTests = Object.keys(tests ?? {}).length > 0;
  const hasEvals = (project?.settings.length ?? 0) > 0;
  const contents = {
    ...(hasTests || hasEvals ? tests : await starter?.files(harnesses)),
    '.github/workflows/dynobox.yml': workflow(harnesses, hasEvals),
  };
  // A search passes over skill evals where it finds other configs, unless this file says otherwise.
  const switches = Object.fromEntries(project?.settings.map((name) => [name, true]) ?? []);
  const hasSettings = existsSync(path.join(cwd, SETTINGS_FILE));
  const settings = hasEvals && !hasSettings && {[SETTINGS_FILE]: `${JSON.stringify(switches)}\n`};
  const files = await writeNewFiles(cwd, {...contents, ...settings}, flags.force ?? false);
  for (const note of project?.notes ?? []) stdout.write(`${terminalSafeLine(note)}\n`);
  for (const file of files) stdout.write(`Wrote ${shownPath(file, cwd)}\n`);
  // Installing Dynobox makes node_modules, also in a project that has no other use for npm.
  const packages = existsSync(path.join(cwd, 'node_modules')) ? ['node_modules'] : [];
  const ignored = await ignoreInGit(cwd, ['.dynobox', ...packages, ...(starter?.ignored ?? [])]);
  if (ignored.length > 0) stdout.write(`Added ${ignored.join(' and ')} to .gitignore\n`);

  const keys = keyVariables(harnesses).join(' and ');
  const steps = present<[string, string]>([
    (hasTests || !hasEvals) && [
      'Try it with no API key:',
      `npx dynobox run ${hasEvals ? 'dynos ' : ''}--mode replay`,
    ],
    hasEvals && ['Count the jobs:', 'npx dynobox plan'],
    hasEvals &&
      hasSettings && [
        'To run the evals too:',
        `set ${JSON.stringify(switches)} in ${SETTINGS_FILE}`,
      ],
    ['On a live model:', `set ${keys}, then npx dynobox run`],
    ['On GitHub:', `add ${keys} to the repository's secrets, and push`],
  ]);
  stdout.write(`\n${steps.map(([when, what]) => `${when.padEnd(25)}${what}\n`).join('')}`);
  if (repositoryRoot !== cwd) {
    stderr.write(
      `\nwarning: GitHub reads workflows only at the repository's root. Move .github/workflows/dynobox.yml to the same path under ${repositoryRoot}.\n`,
    );
  }
  return 0;
}
