import {symlinkSync} from 'node:fs';
import path from 'node:path';
import {listSkillFiles} from '../../src/harness/launch/skills.js';
import {listCredentialFiles} from '../../src/lib/files/credential-files.js';
import {copyFiles} from '../../src/run/workspace/copy.js';
import {tempDir} from '../support/temp-dir.js';

test('each existing file is listed once, by its real path', () => {
  const dir = tempDir({'key.json': '', token: ''});
  symlinkSync('key.json', path.join(dir, 'link.json'));
  const files = listCredentialFiles({
    GOOGLE_APPLICATION_CREDENTIALS: path.join(dir, 'link.json'),
    GOOGLE_GHA_CREDS_PATH: path.join(dir, 'key.json'),
    AWS_WEB_IDENTITY_TOKEN_FILE: path.join(dir, 'none'),
    ANTHROPIC_IDENTITY_TOKEN_FILE: path.join(dir, 'token'),
    CLAUDE_CODE_CLIENT_KEY: '',
  });
  expect(files).toEqual([path.join(dir, 'key.json'), path.join(dir, 'token')]);
});

test("Google's file is no part of a skill, even through a link, and cannot be a fixture", async () => {
  const root = tempDir({
    'gha-creds-1.json': '',
    'skill/gha-creds-2.json': '',
    'skill/SKILL.md': '',
  });
  const link = path.join(root, 'skill/link.json');
  symlinkSync('../gha-creds-1.json', link);
  const entries = await listSkillFiles({
    name: 's',
    dir: path.join(root, 'skill'),
    repositoryRoot: root,
  });
  expect(entries.map((entry) => entry.path)).toEqual(['SKILL.md']);
  const to = tempDir();
  await expect(copyFiles(link, undefined, to, [to], root)).rejects.toThrow('credential file');
});
