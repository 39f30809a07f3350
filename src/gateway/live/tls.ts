import {readFile} from 'node:fs/promises';
import {createSecureContext, rootCertificates, type SecureContext} from 'node:tls';
import {messageOf} from '../../core/problem.js';
import type {Environment} from '../../core/processes.js';
import type {Upstream} from '../../core/provider.js';
import {SYSTEM_BUNDLES} from '../../lib/net/system-bundles.js';
import {readCredentialFile} from '../credentials/login-request.js';
import {Fault} from '../exchange.js';

/** The CLIs trust the certificates in these files. Node by itself reads only the first. */
export const CA_VARIABLES = [
  'NODE_EXTRA_CA_CERTS',
  'SSL_CERT_FILE',
  'CODEX_CA_CERTIFICATE',
  'AWS_CA_BUNDLE',
];

/** Trusts what the CLIs would trust, and presents the client certificate that they would. */
export async function loadSecureContext(
  env: Environment,
  client: Upstream['clientCertificate'],
): Promise<SecureContext> {
  const files = [...CA_VARIABLES.flatMap((name) => env[name] || []), ...SYSTEM_BUNDLES];
  const bundles = await Promise.all(files.map((file) => readFile(file, 'utf8').catch(() => '')));
  const ca = [...rootCertificates, ...new Set(bundles.filter(Boolean))];
  if (!client) return createSecureContext({ca});
  const cert = await readCredentialFile(client.cert, 'CLAUDE_CODE_CLIENT_CERT');
  const key = await readCredentialFile(client.key, 'CLAUDE_CODE_CLIENT_KEY');
  try {
    return createSecureContext({ca, cert, key, passphrase: client.passphrase});
  } catch (error) {
    throw new Fault(
      'key',
      `The client certificate cannot be used (${messageOf(error)}). Check CLAUDE_CODE_CLIENT_CERT, CLAUDE_CODE_CLIENT_KEY and CLAUDE_CODE_CLIENT_KEY_PASSPHRASE.`,
    );
  }
}
