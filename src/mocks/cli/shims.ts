import {constants, openSync, rmSync} from 'node:fs';
import {writeFile} from 'node:fs/promises';
import {Socket} from 'node:net';
import path from 'node:path';
import {StringDecoder} from 'node:string_decoder';
import type {ProgramRun} from '../../core/programs.js';
import {shellWord} from '../../lib/text.js';
import {makeNamedPipes} from '../../process/named-pipe.js';
import {IS_CLI_OWN_CALL} from './stand-in-scripts.js';

const START_OF_CALL = 'dynobox-shim-call';
/** Of the calls of one program with one first argument, this many are kept. */
const MAX_ALIKE_CALLS = 5000;

export type Shims = {calls(): ProgramRun[]; close(): void};

/**
 * Puts a script in `binDir` for each name, which notes its call and then becomes the real program.
 * It writes to a named pipe, because a sandbox may forbid files and sockets.
 */
export async function startShims(names: string[], binDir: string): Promise<Shims> {
  const pipeFile = path.join(path.dirname(binDir), 'shim-calls');
  makeNamedPipes(pipeFile);
  for (const name of names)
    await writeFile(path.join(binDir, name), shimScript(name, binDir, pipeFile), {mode: 0o755});

  const calls: ProgramRun[] = [];
  const counts = new Map<string, number>();
  const decoder = new StringDecoder();
  let fields: string[] = [];
  let rest = '';
  const onField = (field: string): void => {
    if (field === START_OF_CALL) fields = [];
    else fields.push(field);
    const [total, name = '', cwd = '', ...args] =
      fields.length === Number(fields[0]) + 3 ? fields : [];
    if (total === undefined) return;
    const kind = `${name} ${args[0]}`;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    if ((counts.get(kind) ?? 0) <= MAX_ALIKE_CALLS) calls.push({name, args, cwd, at: Date.now()});
  };
  // Opened for writing too, so that it does not end when a shim exits.
  const fd = openSync(pipeFile, constants.O_RDWR | constants.O_NONBLOCK);
  const pipe = new Socket({fd, readable: true, writable: false}).on('error', () => undefined);
  pipe.on('data', (chunk: Buffer) => {
    const pieces = (rest + decoder.write(chunk)).split('\0');
    rest = pieces.pop() ?? '';
    pieces.forEach(onField);
  });
  return {
    calls: () => [...calls],
    close() {
      rmSync(pipeFile, {force: true});
      pipe.destroy();
    },
  };
}

/** The real program is looked up at each call, since the agent may have changed `PATH`. */
function shimScript(name: string, binDir: string, pipeFile: string): string {
  const [program, bin, pipe] = [name, binDir, pipeFile].map(shellWord);
  return `#!/bin/sh
if [ -p ${pipe} ] && ! { ${IS_CLI_OWN_CALL}; }; then
  printf '%s\\0' ${START_OF_CALL} "$#" ${program} "$PWD" "$@" 2>/dev/null >${pipe}
fi
set -f
IFS=:
for dynobox_dir in $PATH; do
  dynobox_file="\${dynobox_dir:-.}"/${program}
  [ "$dynobox_dir" != ${bin} ] && [ -f "$dynobox_file" ] && [ -x "$dynobox_file" ] && exec "$dynobox_file" "$@"
done
echo ${program}: command not found >&2
exit 127
`;
}
