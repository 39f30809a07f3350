import {mkdirSync, readdirSync, readFileSync, statSync} from 'node:fs';
import path from 'node:path';
import {replaceFile} from '../../src/lib/files/replace-file.js';
import {tempDir} from '../support/temp-dir.js';

test('replaces the content and the mode', async () => {
  const file = path.join(tempDir(), 'key.pem');
  await replaceFile(file, 'old');
  await replaceFile(file, 'new', 0o600);
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777]).toEqual(['new', 0o600]);
});

test('leaves no draft when the rename fails', async () => {
  const dir = tempDir();
  mkdirSync(path.join(dir, 'taken'));
  await expect(replaceFile(path.join(dir, 'taken'), 'text')).rejects.toThrow('EISDIR');
  expect(readdirSync(dir)).toEqual(['taken']);
});
