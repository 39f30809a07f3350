import {EventStreamCodec} from '@smithy/eventstream-codec';
import {asObject, asString, parseJson, type JsonObject} from '../../lib/json.js';
import {mapValues} from '../../lib/record.js';
import type {Frame, Framing} from './framing.js';

/** The total length, the headers' length and a checksum of both. */
const PRELUDE_BYTES = 12;
const MAX_FRAME_BYTES = 32 * 1024 * 1024;

/** Bedrock's exceptions, as the errors of Anthropic's API. Any other is the server's fault. */
const ERROR_TYPES: Record<string, string> = {
  validationException: 'invalid_request_error',
  accessDeniedException: 'permission_error',
  throttlingException: 'rate_limit_error',
  serviceUnavailableException: 'overloaded_error',
};

const codec = new EventStreamCodec(
  (bytes: Uint8Array) => Buffer.from(bytes).toString(),
  (text: string) => Buffer.from(text),
);

/** Bedrock's binary stream, with one event of Anthropic's API in each frame. */
export const eventStream: Framing = {
  async *split(body) {
    let rest = Buffer.alloc(0);
    for await (const chunk of body) {
      rest = Buffer.concat([rest, chunk]);
      while (rest.length >= PRELUDE_BYTES) {
        const length = rest.readUInt32BE();
        if (length > MAX_FRAME_BYTES) throw new Error('its stream is not an AWS event stream');
        if (rest.length < length) break;
        yield readFrame(rest.subarray(0, length));
        rest = rest.subarray(length);
      }
    }
  },
  encode,
  // The format has no comment, but a client skips a ping.
  keepAlive: encode({type: 'ping'}),
};

/** Throws if a checksum is wrong. */
function readFrame(raw: Buffer): Frame {
  const {headers, body} = codec.decode(raw);
  const header = (name: string): string | undefined => asString(headers[name]?.value);
  const payload = asObject(parseJson(Buffer.from(body).toString()));
  if (header(':message-type') === 'event') {
    const data = asObject(
      parseJson(Buffer.from(asString(payload.bytes) ?? '', 'base64').toString()),
    );
    return {raw, name: asString(data.type) ?? '', data};
  }
  const exception = header(':exception-type') ?? header(':error-code') ?? 'error';
  const error = {
    type: ERROR_TYPES[exception.replace(/^./, (first) => first.toLowerCase())] ?? 'api_error',
    message: asString(payload.message ?? payload.Message) ?? header(':error-message') ?? exception,
  };
  return {raw, name: 'error', data: {type: 'error', error}};
}

function encode(event: JsonObject): Buffer {
  if (event.type !== 'error') {
    const bytes = Buffer.from(JSON.stringify(event)).toString('base64');
    return encodeFrame({':message-type': 'event', ':event-type': 'chunk'}, {bytes});
  }
  const {type, message} = asObject(event.error);
  const exception = Object.keys(ERROR_TYPES).find((name) => ERROR_TYPES[name] === type);
  return encodeFrame(
    {':message-type': 'exception', ':exception-type': exception ?? 'internalServerException'},
    {message},
  );
}

function encodeFrame(headers: Record<string, string>, payload: JsonObject): Buffer {
  const all = {...headers, ':content-type': 'application/json'};
  return Buffer.from(
    codec.encode({
      headers: mapValues(all, (value) => ({type: 'string' as const, value})),
      body: Buffer.from(JSON.stringify(payload)),
    }),
  );
}
