import {closeSync, constants, openSync, readSync, rmSync, writeSync} from 'node:fs';
import {mkdir, rm} from 'node:fs/promises';
import {Socket} from 'node:net';
import path from 'node:path';
import {asArray, asObject, asString, parseJson} from '../../lib/json.js';
import {replaceFile} from '../../lib/files/replace-file.js';
import type {CliOutput} from '../../core/scenario/mocks.js';
import {LineSplitter} from '../../process/lines.js';
import {makeNamedPipes} from '../../process/named-pipe.js';
import {
  ALARM_PIPE,
  ANSWER_READ,
  answerFile,
  CALLS_PIPE,
  END_OF_CALL,
  type StandInCall,
} from './protocol.js';

type Channel = {
  /** Whether a stand-in's call has failed to arrive since this method was last called. */
  takeLostCall(): boolean;
  close(): void;
};

/** Opens Dynobox's end of the protocol in `protocol.ts`. `onCall` must not reject. */
export async function openChannel(
  dir: string,
  onCall: (call: StandInCall) => Promise<CliOutput>,
): Promise<Channel> {
  await mkdir(dir, {recursive: true, mode: 0o700});
  makeNamedPipes(path.join(dir, CALLS_PIPE), path.join(dir, ALARM_PIPE));
  // Opened for writing too, so that neither pipe ends when a stand-in exits.
  const open = (name: string): number =>
    openSync(path.join(dir, name), constants.O_RDWR | constants.O_NONBLOCK);
  const alarm = open(ALARM_PIPE);
  writeSync(alarm, '.');
  const calls = new Socket({fd: open(CALLS_PIPE), readable: true, writable: false});

  const partialCalls = new Map<string, string>();
  let lost = false;
  const markLost = (): void => void (lost = true);
  const answer = async (id: string, encoded: string): Promise<void> => {
    const file = path.join(dir, answerFile(id));
    await replaceFile(file, JSON.stringify(await onCall(parseCall(encoded))));
  };
  const onLine = (line: string): void => {
    const [, id, piece] = /^([\w-]+) (\S+)$/.exec(line) ?? [];
    if (!id || !piece) return markLost();
    const encoded = partialCalls.get(id) ?? '';
    partialCalls.delete(id);
    if (piece === END_OF_CALL) answer(id, encoded).catch(markLost);
    else if (piece === ANSWER_READ)
      rm(path.join(dir, answerFile(id)), {force: true}).catch(markLost);
    else partialCalls.set(id, encoded + piece);
  };
  const lines = new LineSplitter(onLine, markLost);
  calls.on('data', (chunk: Buffer) => lines.add(chunk)).on('error', markLost);

  return {
    takeLostCall() {
      const result = !takeByte(alarm) || lost || partialCalls.size > 0;
      writeSync(alarm, '.');
      lost = false;
      return result;
    },
    close() {
      calls.destroy();
      closeSync(alarm);
      // Tells waiting stand-ins to give up.
      rmSync(path.join(dir, CALLS_PIPE), {force: true});
    },
  };
}

function takeByte(pipe: number): boolean {
  try {
    return readSync(pipe, Buffer.alloc(1)) === 1;
  } catch {
    return false;
  }
}

function parseCall(encoded: string): StandInCall {
  const {executable, argv, cwd, env} = asObject(
    parseJson(Buffer.from(encoded, 'base64').toString()),
  );
  return {
    executable: asString(executable) ?? '',
    argv: asArray(argv).map(String),
    cwd: asString(cwd) ?? '',
    env: asObject(env) as Record<string, string>,
  };
}
