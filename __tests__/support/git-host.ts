import {execFileSync} from 'node:child_process';
import path from 'node:path';
import {baseEnv} from './base-env.js';
import {tempDir, writeFiles} from './temp-dir.js';

/** Local repositories that git finds at `https://git.test/` and `git@git.test:`. It may use no network. */
export function gitHost() {
  const root = tempDir();
  const env = {
    ...baseEnv(tempDir()),
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_ALLOW_PROTOCOL: 'file',
    GIT_CONFIG_COUNT: '3',
    ...Object.fromEntries(
      ['https://git.test/', 'git@git.test:', 'https://github.com/'].flatMap((prefix, n) => [
        [`GIT_CONFIG_KEY_${n}`, `url.file://${root}/.insteadOf`],
        [`GIT_CONFIG_VALUE_${n}`, prefix],
      ]),
    ),
  };
  const git = (name: string, ...args: string[]) =>
    execFileSync('git', args, {cwd: path.join(root, name), env})
      .toString()
      .trim();
  const commit = (name: string, files: Record<string, string>) => {
    writeFiles(path.join(root, name), files);
    git(name, '-c', 'init.defaultBranch=main', 'init', '-q');
    git(name, 'add', '.');
    git(name, '-c', 'user.name=t', '-c', 'user.email=t@example.com', 'commit', '-qm', 'c');
    return `https://git.test/${name}`;
  };
  return {root, env, git, commit};
}
