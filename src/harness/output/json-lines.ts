import {createReadStream} from 'node:fs';
import {isObject, parseJson, type JsonObject} from '../../lib/json.js';
import {LineSplitter} from '../../process/lines.js';

/** Passes on each line that is a JSON object, and skips all other lines. */
export function splitJsonLines(
  onRecord: (record: JsonObject) => void,
  onOverflow?: () => void,
): LineSplitter {
  return new LineSplitter((line) => {
    const record = parseJson(line);
    if (isObject(record)) onRecord(record);
  }, onOverflow);
}

/** Reads a log from byte `start` in bounded memory, and returns where it ended. */
export async function readJsonLines(
  file: string,
  start: number,
  onRecord: (record: JsonObject) => void,
): Promise<number> {
  const lines = splitJsonLines(onRecord);
  const stream = createReadStream(file, {start});
  for await (const chunk of stream) lines.add(chunk as Buffer);
  lines.end();
  return start + stream.bytesRead;
}
