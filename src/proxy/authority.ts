import {createPrivateKey, X509Certificate} from 'node:crypto';
import {chmod, mkdir, readFile, rm, stat} from 'node:fs/promises';
import path from 'node:path';
import {setTimeout as delay} from 'node:timers/promises';
import {codeOf} from '../core/problem.js';
import {replaceFile} from '../lib/files/replace-file.js';
import type {Identity} from './certificates.js';

export type Authority = Identity & {certPath: string};

/** Far longer than a run, so that no job sees its CA expire. */
const RENEW_WITHIN_MS = 7 * 86_400_000;
const ABANDONED_LOCK_MS = 15_000;
const LOCK_POLL_MS = 25;

/** Loads or creates the CA in `<home>/.dynobox`. If that fails, uses `fallbackDir` instead. */
export async function loadAuthority(
  home: string | undefined,
  fallbackDir: string,
): Promise<Authority> {
  const inHome =
    home && (await ensureAuthority(path.resolve(home, '.dynobox')).catch(() => undefined));
  return inHome || ensureAuthority(fallbackDir);
}

async function ensureAuthority(dir: string): Promise<Authority> {
  const [certPath, keyPath] = [path.join(dir, 'ca.pem'), path.join(dir, 'ca-key.pem')];
  const lock = path.join(dir, 'ca.lock');
  for (;;) {
    const stored = await readUsable(certPath, keyPath);
    if (stored) return {...stored, certPath};
    await mkdir(dir, {recursive: true});
    if (await tryLock(lock)) break;
    await delay(LOCK_POLL_MS);
  }
  try {
    // Another process may have written the CA between the read above and taking the lock.
    const identity = (await readUsable(certPath, keyPath)) ?? (await renew(certPath, keyPath));
    return {...identity, certPath};
  } finally {
    await rm(lock, {recursive: true, force: true});
  }
}

async function readUsable(certPath: string, keyPath: string): Promise<Identity | undefined> {
  try {
    const [cert, key] = await Promise.all([readFile(certPath, 'utf8'), readFile(keyPath, 'utf8')]);
    const parsed = new X509Certificate(cert);
    const usable =
      parsed.ca &&
      parsed.verify(parsed.publicKey) &&
      parsed.checkPrivateKey(createPrivateKey(key)) &&
      Date.parse(parsed.validFrom) <= Date.now() &&
      Date.parse(parsed.validTo) > Date.now() + RENEW_WITHIN_MS;
    if (!usable) return undefined;
    if ((await stat(keyPath)).mode & 0o077) await chmod(keyPath, 0o600);
    return {cert, key};
  } catch {
    return undefined;
  }
}

async function renew(certPath: string, keyPath: string): Promise<Identity> {
  const {createAuthority} = await import('./certificates.js');
  const identity = await createAuthority();
  await replaceFile(keyPath, identity.key, 0o600);
  await replaceFile(certPath, identity.cert, 0o644);
  return identity;
}

async function tryLock(lock: string): Promise<boolean> {
  try {
    await mkdir(lock);
    return true;
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    const held = await stat(lock).catch(() => undefined);
    if (held && Math.abs(Date.now() - held.mtimeMs) > ABANDONED_LOCK_MS) {
      await rm(lock, {recursive: true, force: true});
    }
    return false;
  }
}
