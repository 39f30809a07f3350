import {createParser} from 'eventsource-parser';
import {asObject, asString, parseJson} from '../../lib/json.js';
import type {Frame, Framing} from './framing.js';

const BLANK_LINE = /\n\r?\n|\r\r/;

/** Server-sent events. */
export const sse: Framing = {
  async *split(body) {
    // Latin-1 keeps every byte as it is.
    let rest = '';
    for await (const chunk of body) {
      rest += chunk.toString('latin1');
      for (let end = BLANK_LINE.exec(rest); end; end = BLANK_LINE.exec(rest)) {
        const length = end.index + end[0].length;
        yield readFrame(rest.slice(0, length));
        rest = rest.slice(length);
      }
    }
    // A client would drop a last event that no blank line follows.
    if (rest.trim()) yield readFrame(/^data:/m.test(rest) ? `${rest}\n\n` : rest);
  },

  encode(event) {
    const name = asString(event.type);
    return Buffer.from(`${name ? `event: ${name}\n` : ''}data: ${JSON.stringify(event)}\n\n`);
  },

  // A comment would do too, but Gemini CLI reads nothing after one.
  keepAlive: Buffer.from('\n'),
};

function readFrame(bytes: string): Frame {
  const raw = Buffer.from(bytes, 'latin1');
  const text = new TextDecoder().decode(raw);
  // Google ends a failed stream with plain JSON, outside any event.
  let found: {event?: string; data: string} = {data: text};
  createParser({onEvent: (event) => (found = event)}).feed(`${text}\n`);
  return {raw, name: found.event ?? '', data: asObject(parseJson(found.data))};
}
