import {createPrivateKey, X509Certificate} from 'node:crypto';
import {chmodSync, mkdirSync, readdirSync, readFileSync, statSync, utimesSync} from 'node:fs';
import path from 'node:path';
import {jest} from '@jest/globals';
import {loadAuthority} from '../../src/proxy/authority.js';
import {createAuthority} from '../../src/proxy/certificates.js';
import {tempDir} from '../support/temp-dir.js';

const homeWith = ({cert, key}) => tempDir({'.dynobox/ca.pem': cert, '.dynobox/ca-key.pem': key});
const keyMode = (home) => statSync(path.join(home, '.dynobox/ca-key.pem')).mode & 0o777;

let sound;
beforeAll(async () => (sound = await createAuthority()));
afterEach(() => jest.restoreAllMocks());

test('jobs that race share one CA, whose key only its owner can read', async () => {
  const home = tempDir();
  const all = await Promise.all(Array.from({length: 8}, () => loadAuthority(home, tempDir())));
  const certPath = path.join(home, '.dynobox/ca.pem');
  const stored = {certPath, cert: readFileSync(certPath, 'utf8'), key: all[0].key};
  expect(all).toEqual(Array(8).fill(stored));
  expect(keyMode(home)).toBe(0o600);
  expect(readdirSync(path.dirname(certPath)).sort()).toEqual(['ca-key.pem', 'ca.pem']);
});

test('a sound CA is kept, and a key that others can read is closed', async () => {
  const home = homeWith(sound);
  chmodSync(path.join(home, '.dynobox/ca-key.pem'), 0o644);
  expect(await loadAuthority(home, tempDir())).toMatchObject(sound);
  expect(keyMode(home)).toBe(0o600);
});

test.each([
  ['is cut short', () => ({...sound, cert: sound.cert.slice(0, 300)})],
  ['has another key', async () => ({...sound, key: (await createAuthority()).key})],
  [
    'is about to expire',
    () => {
      const then = Date.now() + 364 * 86_400_000;
      jest.spyOn(Date, 'now').mockReturnValue(then);
      return sound;
    },
  ],
])('a CA that %s is renewed', async (_, stored) => {
  const {cert, key} = await loadAuthority(homeWith(await stored()), tempDir());
  expect(cert).not.toBe(sound.cert);
  expect(new X509Certificate(cert).checkPrivateKey(createPrivateKey(key))).toBe(true);
});

test("a dead process's lock is broken", async () => {
  const home = tempDir();
  const lock = path.join(home, '.dynobox/ca.lock');
  mkdirSync(lock, {recursive: true});
  utimesSync(lock, 0, 0);
  expect((await loadAuthority(home, tempDir())).certPath).toBe(path.join(home, '.dynobox/ca.pem'));
});

test('a home that cannot be written falls back to the given directory', async () => {
  const fallback = tempDir();
  const {certPath} = await loadAuthority(tempDir({'.dynobox': 'a file'}), fallback);
  expect(certPath).toBe(path.join(fallback, 'ca.pem'));
});
