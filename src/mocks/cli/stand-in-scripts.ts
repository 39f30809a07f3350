import {mkdir, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {shellWord} from '../../lib/text.js';
import {findOnPath} from '../../process/find-on-path.js';
import standInSource from './stand-in.child.generated.js';

type StandInPaths = {binDir: string; channelDir: string; searchPath?: string};

/**
 * Claude Code and Codex each run git a dozen times for their own context, always with `-c` first.
 * Those calls must not use up responses or satisfy assertions. They lack the variable that each
 * CLI sets for the agent's commands. Should a CLI change, its calls are recorded rather than lost.
 */
export const IS_CLI_OWN_CALL =
  '[ "$1" = -c ] && [ -n "$CLAUDE_CODE_ENTRYPOINT$CODEX_HOME" ] && [ -z "$CLAUDECODE$CODEX_THREAD_ID" ]';

/** Every path is absolute, so that a mock of `node` or `sh` cannot end up running itself. */
export async function writeStandIns(
  names: string[],
  {binDir, channelDir, searchPath}: StandInPaths,
): Promise<void> {
  if (binDir.includes(path.delimiter)) {
    throw new Error(`${binDir} cannot go on PATH. Set TMPDIR to a path without a colon.`);
  }
  await mkdir(binDir, {recursive: true});
  const program = path.join(path.dirname(binDir), 'stand-in.cjs');
  await writeFile(program, standInSource);
  for (const name of names) {
    // Without `--`, Node takes an `--env-file` among the caller's arguments for its own.
    const command = [process.execPath, '--no-warnings', '--', program, channelDir, name];
    const script = [
      '#!/bin/sh',
      ...(name === 'git' ? [passCliOwnCallsTo(findOnPath('git', searchPath))] : []),
      'set -- "$NODE_OPTIONS" "$@"',
      'unset NODE_OPTIONS',
      `exec ${command.map(shellWord).join(' ')} "$@"\n`,
    ];
    await writeFile(path.join(binDir, name), script.join('\n'), {mode: 0o755});
  }
}

function passCliOwnCallsTo(git: string | undefined): string {
  return `if ${IS_CLI_OWN_CALL}; then ${git ? `exec ${shellWord(git)} "$@"` : 'exit 127'}; fi`;
}
