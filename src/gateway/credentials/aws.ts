import {createHash, createHmac, type Hash, type Hmac} from 'node:crypto';
import {SignatureV4} from '@smithy/signature-v4';
import type {AwsKeys} from '../../core/provider.js';
import {filterKeys} from '../../lib/record.js';
import type {OutgoingRequest} from './request.js';

type Bytes = string | ArrayBuffer | ArrayBufferView;

/** Node's SHA-256, in the shape that the signer takes. */
class Sha256 {
  private readonly hash: Hash | Hmac;

  constructor(secret?: Bytes) {
    this.hash = secret ? createHmac('sha256', toBuffer(secret)) : createHash('sha256');
  }

  update(data: Bytes): void {
    this.hash.update(toBuffer(data));
  }

  digest(): Promise<Uint8Array> {
    return Promise.resolve(this.hash.digest());
  }
}

/** Adds a SigV4 signature. It covers the host and the body, so the CLI could not have made it. */
export async function signRequest(
  request: OutgoingRequest,
  {accessKeyId, secret, sessionToken, region, service}: AwsKeys,
): Promise<OutgoingRequest> {
  const url = new URL(request.origin + request.path);
  const signer = new SignatureV4({
    region,
    service,
    credentials: {accessKeyId, secretAccessKey: secret, sessionToken},
    sha256: Sha256,
  });
  // A company's proxy may rewrite other headers, so only those that AWS requires are signed.
  const required = filterKeys(request.headers, (name) => /^(x-amz-|content-type$)/.test(name));
  const signed = await signer.sign({
    method: request.method,
    protocol: url.protocol,
    hostname: url.hostname,
    path: url.pathname,
    query: Object.fromEntries(
      [...url.searchParams.keys()].map((name) => [name, url.searchParams.getAll(name)]),
    ),
    headers: {...(required as Record<string, string>), host: url.host},
    body: request.body,
  });
  return {...request, headers: {...request.headers, ...signed.headers}};
}

function toBuffer(data: Bytes): Buffer {
  if (typeof data === 'string') return Buffer.from(data);
  return ArrayBuffer.isView(data)
    ? Buffer.from(data.buffer, data.byteOffset, data.byteLength)
    : Buffer.from(data);
}
