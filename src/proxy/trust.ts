import {readFile, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {rootCertificates} from 'node:tls';
import type {Environment} from '../core/processes.js';
import {SYSTEM_BUNDLES} from '../lib/net/system-bundles.js';
import type {Authority} from './authority.js';

/** Each replaces its client's whole trust store, so it must name the public roots too. */
const BUNDLE_VARIABLES = [
  'SSL_CERT_FILE',
  'REQUESTS_CA_BUNDLE',
  'CURL_CA_BUNDLE',
  'GIT_SSL_CAINFO',
  'PIP_CERT',
  'npm_config_cafile',
  'AWS_CA_BUNDLE',
  'CARGO_HTTP_CAINFO',
  'DENO_CERT',
  'GRPC_DEFAULT_SSL_ROOTS_FILE_PATH',
  'HTTPLIB2_CA_CERTS',
  'NIX_SSL_CERT_FILE',
];

type Trust = {
  /** Makes clients trust our CA besides all that they trusted before. */
  env: Environment;
  /** What this machine trusts beyond Node's own roots, for checking real servers. */
  hostCertificates: string[];
};

export async function writeTrust(
  authority: Authority,
  environments: Environment[],
  dir: string,
): Promise<Trust> {
  const {roots, nodeExtras, hostCertificates} = await readTrust(environments);
  const write = async (name: string, certificates: string[]): Promise<string> => {
    const file = path.join(dir, name);
    await writeFile(file, [...certificates, authority.cert].join(''));
    return file;
  };
  const bundle = await write('bundle.pem', [...roots, ...hostCertificates]);
  const env = {
    ...Object.fromEntries(BUNDLE_VARIABLES.map((name) => [name, bundle])),
    NODE_EXTRA_CA_CERTS:
      nodeExtras.length > 0 ? await write('node-extra.pem', nodeExtras) : authority.certPath,
  };
  return {env, hostCertificates};
}

/** Node's own roots, and what this machine and these environments trust besides. */
export async function readTrust(
  environments: Environment[],
): Promise<{roots: Set<string>; nodeExtras: string[]; hostCertificates: string[]}> {
  const named = (names: string[]): string[] =>
    environments.flatMap((env) => names.flatMap((name) => env[name] || []));
  const nodeExtras = await readCertificates(named(['NODE_EXTRA_CA_CERTS']));
  const others = await readCertificates([...SYSTEM_BUNDLES, ...named(BUNDLE_VARIABLES)]);
  const roots = new Set(rootCertificates.flatMap(certificatesIn));
  const hostCertificates = [...new Set([...nodeExtras, ...others])].filter((c) => !roots.has(c));
  return {roots, nodeExtras, hostCertificates};
}

async function readCertificates(files: string[]): Promise<string[]> {
  const texts = await Promise.all(
    [...new Set(files)].map((file) => readFile(file, 'utf8').catch(() => '')),
  );
  return texts.flatMap(certificatesIn);
}

/** Rewraps each certificate, so that copies from two files compare equal. */
function certificatesIn(text: string): string[] {
  const blocks = text.matchAll(/-----BEGIN CERTIFICATE-----([^-]+)-----END CERTIFICATE-----/g);
  return [...blocks].map(([, content = '']) => {
    const lines = content.replace(/\s/g, '').replace(/.{1,64}/g, '$&\n');
    return `-----BEGIN CERTIFICATE-----\n${lines}-----END CERTIFICATE-----\n`;
  });
}
