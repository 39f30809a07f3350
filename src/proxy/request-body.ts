import {brotliDecompressSync, gunzipSync, inflateRawSync, inflateSync} from 'node:zlib';

/** `clipped` means that some of the body is missing from `text`, for whatever reason. */
export type BodyText = {text: string; clipped: boolean};

export const MAX_BODY_BYTES = 4 * 1024 * 1024;

const LIMIT = {maxOutputLength: MAX_BODY_BYTES};

/** Gathers the start of one request's body. */
export class RequestBody {
  private chunks: Uint8Array[] = [];
  private size = 0;

  constructor(private readonly contentEncoding = '') {}

  add(chunk: Uint8Array): void {
    const room = MAX_BODY_BYTES - this.size;
    if (room > 0) this.chunks.push(chunk.subarray(0, room));
    this.size += chunk.length;
  }

  /** Decodes the bytes received so far, and frees them. */
  take(isComplete: boolean): BodyText {
    const bytes: Buffer = Buffer.concat(this.chunks.splice(0));
    const clipped = !isComplete || this.size > MAX_BODY_BYTES;
    if (bytes.length === 0) return {text: '', clipped};
    const encodings = this.contentEncoding.toLowerCase().match(/[^\s,]+/g) ?? [];
    try {
      return {text: encodings.reduceRight(decode, bytes).toString(), clipped};
    } catch {
      return {text: '', clipped: true};
    }
  }
}

function decode(bytes: Buffer, encoding: string): Buffer {
  switch (encoding) {
    case 'identity':
      return bytes;
    case 'gzip':
    case 'x-gzip':
      return gunzipSync(bytes, LIMIT);
    case 'br':
      return brotliDecompressSync(bytes, LIMIT);
    case 'deflate':
      // Some clients leave out the zlib header, whose low four bits are always 8.
      return ((bytes[0] ?? 0) & 0x0f) === 8
        ? inflateSync(bytes, LIMIT)
        : inflateRawSync(bytes, LIMIT);
    default:
      throw new Error(`Unknown content encoding ${encoding}.`);
  }
}
