// How a stand-in talks to Dynobox. A sandbox may forbid both sockets and writing to files, as
// Codex's read-only one does. But a named pipe can be written on a read-only mount, and files can
// be read. So calls come in through one pipe, and each answer goes out as a file.
import type {CliInvocation} from '../../core/scenario/mocks.js';

export type StandInCall = CliInvocation & {executable: string};

export const CALLS_PIPE = 'calls';
/**
 * Holds one byte. A stand-in that cannot write its call reads the byte to signal that, which needs
 * no write access.
 */
export const ALARM_PIPE = 'alarm';

export const END_OF_CALL = '.';
export const ANSWER_READ = '!';

/** With its id, a line fits in 512 bytes, which POSIX never mixes with another writer's. */
const PIECE = /.{1,440}/g;

export function answerFile(id: string): string {
  return `${id}.json`;
}

export function callLines(id: string, call: StandInCall): string[] {
  const pieces = Buffer.from(JSON.stringify(call)).toString('base64').match(PIECE) ?? [];
  return [...pieces, END_OF_CALL].map((piece) => `${id} ${piece}\n`);
}
