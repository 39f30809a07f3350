import {asArray, asObject, asString} from '../../lib/json.js';

/** The text of a message or result, given as a string or as a list of blocks. */
export function contentText(content: unknown): string {
  const blocks = asArray(content).flatMap((block) => asString(asObject(block).text) ?? []);
  return asString(content) ?? blocks.join('\n');
}
