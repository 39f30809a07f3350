import {mkdirSync} from 'node:fs';
import {terminalHost} from '../../src/cli/terminal.js';
import {tempDir} from '../support/temp-dir.js';

it.each(['.git/HEAD', '.git'])('finds the repository by %s, past an empty .git', (marker) => {
  const root = tempDir({[marker]: ''});
  mkdirSync(`${root}/a/.git`, {recursive: true});
  expect(terminalHost({cwd: `${root}/a`, env: {}}).repositoryRoot).toBe(root);
});
