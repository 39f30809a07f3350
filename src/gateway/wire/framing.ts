import type {JsonObject} from '../../lib/json.js';

/** One event of a streamed response. */
export type Frame = {
  /** The bytes to pass on. */
  raw: Buffer;
  /** Empty if the API names no events. */
  name: string;
  /** What a wire decodes. Empty for a frame without JSON, such as a comment. */
  data: JsonObject;
};

/** How a stream's events are laid out as bytes. */
export type Framing = {
  /** Yields each frame once it is whole, however the bytes are cut. */
  split(body: AsyncIterable<Buffer>): AsyncIterable<Frame>;
  /** The frame for an event of the wire, or for its `errorBody`. */
  encode(event: JsonObject): Buffer;
  /** Bytes that a client ignores, if the framing has any. */
  keepAlive?: Buffer;
};
