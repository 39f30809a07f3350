import type {Launch} from '../../core/harness.js';
import type {JsonObject} from '../../lib/json.js';
import {messageOf} from '../../core/problem.js';
import type {Environment, Exit} from '../../core/processes.js';
import {clipStart} from '../../lib/text.js';
import {MAX_LINE_BYTES} from '../../process/lines.js';
import {splitJsonLines} from './json-lines.js';

/** How long a CLI may linger after its last event before we stop it. */
const LINGER_MS = 3000;

export type JsonStreamRequest = {
  /** Appended to the executable's own arguments. */
  args: string[];
  /** Overrides the launch's environment. */
  env?: Environment;
  /** Default: the work directory. */
  cwd?: string;
  stdin: string;
  /** Returns true for the CLI's last event. */
  onEvent(event: JsonObject): boolean | void;
  lingerMs?: number;
};

export type JsonStreamEnd = Exit & {
  /** The end of stderr. */
  stderr: string;
  /** We stopped it after its last event, so its exit code means nothing. */
  stopped: boolean;
  /** The CLI ended by itself, and not with exit code 0. */
  failed: boolean;
};

/** Runs one turn of a CLI that prints JSON lines, recording them and parsing them as they arrive. */
export async function runJsonStream(
  launch: Launch,
  request: JsonStreamRequest,
): Promise<JsonStreamEnd> {
  const {executable, recorder} = launch;
  if (!executable) throw new Error(`${launch.entry.id} has no program to run.`);
  const child = launch.processes.spawn({
    command: executable.command,
    args: [...executable.args, ...request.args],
    cwd: request.cwd ?? launch.workDir,
    env: {...launch.env, ...request.env},
    signal: launch.signal,
  });
  child.stdin.end(request.stdin);

  let fault: string | undefined;
  let stopped = false;
  let linger: NodeJS.Timeout | undefined;
  const stop = (): void => {
    stopped = true;
    void child.stop();
  };
  const lines = splitJsonLines(
    (event) => {
      clearTimeout(linger);
      try {
        if (request.onEvent(event)) linger = setTimeout(stop, request.lingerMs ?? LINGER_MS);
      } catch (error) {
        fault ??= messageOf(error);
      }
    },
    () => (fault ??= `it is larger than ${MAX_LINE_BYTES / 2 ** 20} MiB`),
  );
  const onData = (chunk: Buffer): void => {
    recorder.raw(chunk);
    lines.add(chunk);
  };
  child.stdout.on('data', onData);

  const exit = await child.exited;
  child.stdout.off('data', onData);
  lines.end();
  clearTimeout(linger);
  if (fault) throw new Error(`An event from ${launch.entry.id} could not be read: ${fault}`);
  return {...exit, stderr: child.stderrTail(), stopped, failed: exit.code !== 0 && !stopped};
}

/** The error for a turn that cannot be trusted: the reason, how the CLI ended and its stderr. */
export function turnError(reason: string, {code, signal, stderr}: Exit & {stderr: string}): Error {
  const ending = signal ? ` (ended by ${signal})` : code ? ` (exit code ${code})` : '';
  const stderrEnd = clipStart(stderr.trim(), 1500);
  return new Error(`${reason}${ending}${stderrEnd ? `\n${stderrEnd}` : ''}`);
}
