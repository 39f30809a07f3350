import {execFileSync} from 'node:child_process';
import {shellWord} from '../../src/lib/text.js';
import {baseEnv} from './base-env.js';
import {tempDir} from './temp-dir.js';

export const CLAUDE = {id: 'claude-code', permissionMode: 'dangerous'};

/** A scenario whose agent runs `script`, and that passes if every line of it succeeds. */
export function shellScenario(model, name: string, script: string, fields = {}) {
  // A shell of its own, because `set -e` does nothing inside the `&&` list that a CLI puts around a command.
  const shell = `sh -exc ${shellWord(`${script}\necho all-lines-ran >&2`)} 2> "$TMPDIR/log"`;
  return {
    name,
    prompt: model.script([{shell}, {say: 'Done.'}]),
    assertions: [
      {
        type: 'verify.command',
        command: 'grep -qx all-lines-ran "$TMPDIR/log" || { tail "$TMPDIR/log"; exit 1; }',
        exitCode: 0,
      },
    ],
    ...fields,
  };
}

export const dyno = (scenarios, fields = {}) => ({
  'a.dyno.yaml': JSON.stringify({harnesses: [CLAUDE], scenarios, ...fields}),
});

/** What went wrong in a run, in enough detail to read in a failing test. */
export function faultsOf({jobs, problems}) {
  return [
    ...problems.filter(({level}) => level === 'error'),
    ...jobs
      .filter(({status}) => status !== 'passed')
      .map(({scenario, harness, reason, assertions}) =>
        [scenario.name, harness.id, reason, JSON.stringify(assertions)].join(': '),
      ),
  ];
}

/** Runs a script as the user would in their own shell, and gives its output. */
export function asUser(cwd: string, script: string, env = {}) {
  const home = tempDir({
    '.gitconfig': `[user]\nname = User\nemail = user@example.com\n[init]\ndefaultBranch = main\n[protocol "file"]\nallow = always\n`,
  });
  const options = {cwd, env: {...baseEnv(home), ...env}, stdio: 'pipe'};
  return execFileSync('/bin/sh', ['-ec', script], options).toString().trim();
}
