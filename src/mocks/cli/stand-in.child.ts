// Runs in place of a mocked executable. Arguments: the channel's directory, the executable's name,
// the caller's NODE_OPTIONS (which this process must not obey), then the caller's own arguments.
import {constants, existsSync, openSync, readFileSync, readSync, writeSync} from 'node:fs';
import path from 'node:path';
import type {CliOutput} from '../../core/scenario/mocks.js';
import {ALARM_PIPE, ANSWER_READ, answerFile, callLines, CALLS_PIPE} from './protocol.js';

const POLL_MS = 4;
/** Longer than a handler may take. */
const ANSWER_TIMEOUT_MS = 60_000;
const COULD_NOT_RUN = 126;

const [dir = '', executable = '', nodeOptions, ...argv] = process.argv.slice(2);

function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
}

function sendCall(): CliOutput {
  // Process ids repeat across sandboxes, each of which has its own.
  const id = `${process.hrtime.bigint()}-${Math.random().toString(36).slice(2)}`;
  const env = {...process.env} as Record<string, string>;
  if (nodeOptions) env.NODE_OPTIONS = nodeOptions;

  const pipePath = path.join(dir, CALLS_PIPE);
  // Fails at once if nobody is reading, where a plain open would wait for ever.
  openSync(pipePath, constants.O_WRONLY | constants.O_NONBLOCK);
  const pipe = openSync(pipePath, constants.O_WRONLY);
  for (const line of callLines(id, {executable, argv, cwd: workingDir(), env})) {
    writeSync(pipe, line);
  }

  const file = path.join(dir, answerFile(id));
  for (let waited = 0; !existsSync(file); waited += POLL_MS) {
    if (waited > ANSWER_TIMEOUT_MS || !existsSync(pipePath)) throw new Error('no answer came');
    pause();
  }
  const output = JSON.parse(readFileSync(file, 'utf8')) as CliOutput;
  writeSync(pipe, `${id} ${ANSWER_READ}\n`);
  return output;
}

function workingDir(): string {
  try {
    return process.cwd();
  } catch {
    // The caller's directory has been removed.
    return process.env.PWD ?? '';
  }
}

function raiseAlarm(): void {
  try {
    const alarm = openSync(path.join(dir, ALARM_PIPE), constants.O_RDONLY | constants.O_NONBLOCK);
    readSync(alarm, Buffer.alloc(1));
  } catch {
    // It has been raised already, or the job is over.
  }
}

function getOutput(): CliOutput {
  try {
    return sendCall();
  } catch (error) {
    raiseAlarm();
    const stderr = `dynobox: the mock of ${executable} could not be reached (${String(error)}).\n`;
    return {exitCode: COULD_NOT_RUN, stderr};
  }
}

function print(fd: number, text = ''): void {
  // process.stdout inspects sockets with calls that a sandbox may deny, and then prints nothing.
  for (let rest = Buffer.from(text); rest.length > 0;) {
    try {
      rest = rest.subarray(writeSync(fd, rest));
    } catch (error) {
      // Anything else means that the reader has gone, as after `| head`.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      pause();
    }
  }
}

const {exitCode, stdout, stderr} = getOutput();
print(1, stdout);
print(2, stderr);
process.exitCode = exitCode;
