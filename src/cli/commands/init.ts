import {didYouMean} from '../../lib/suggest.js';
import {HARNESS_IDS} from '../../harness/registry.js';
import {attributeName} from '../flags.js';
import {ignoreInGit} from '../init/gitignore.js';
import {writeNewFiles} from '../init/write-files.js';
import {FORMATS} from '../../formats/index.js';
import {keyVariables, workflow} from '../init/workflow.js';
import {shownPath, terminalHost, type Terminal} from '../terminal.js';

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
  const contents = {
    ...(await starter?.files(harnesses)),
    '.github/workflows/dynobox.yml': workflow(harnesses),
  };
  const files = await writeNewFiles(cwd, contents, flags.force ?? false);
  for (const file of files) stdout.write(`Wrote ${shownPath(file, cwd)}\n`);
  const ignored = await ignoreInGit(cwd, ['.dynobox', ...(starter?.ignored ?? [])]);
  if (ignored.length > 0) stdout.write(`Added ${ignored.join(' and ')} to .gitignore\n`);

  const keys = keyVariables(harnesses).join(' and ');
  stdout.write(`
Try it with no API key:  npx dynobox run --mode replay
On a live model:         set ${keys}, then npx dynobox run
On GitHub:               add ${keys} to the repository's secrets, and push
`);
  const {repositoryRoot} = terminalHost(terminal);
  if (repositoryRoot !== cwd) {
    stderr.write(
      `\nwarning: GitHub reads workflows only at the repository's root. Move .github/workflows/dynobox.yml to the same path under ${repositoryRoot}.\n`,
    );
  }
  return 0;
}
