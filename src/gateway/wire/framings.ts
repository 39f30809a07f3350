import type {Framing} from './framing.js';
import {sse} from './sse.js';

/** By media type. Each is a function, so that a framing can load a library when it is first met. */
const FRAMINGS = new Map<string, () => Framing | Promise<Framing>>([
  ['text/event-stream', () => sse],
  [
    'application/vnd.amazon.eventstream',
    async () => (await import('./event-stream.js')).eventStream,
  ],
]);

/** The framing of a response, or `undefined` if it is not a stream. */
export async function loadFraming(contentType = ''): Promise<Framing | undefined> {
  return FRAMINGS.get(contentType.replace(/;.*/, '').trim().toLowerCase())?.();
}
