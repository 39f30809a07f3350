import {existsSync} from 'node:fs';
import {readdir, readFile} from 'node:fs/promises';
import path from 'node:path';
import {digest} from '../../lib/digest.js';
import type {Environment, Processes} from '../../core/processes.js';
import {readGitOutput} from '../../process/git.js';

/** Settings that `git init` takes from the file system that it finds itself on. */
const MACHINE_SETTINGS = /^\s*(filemode|ignorecase|precomposeunicode|symlinks)\s*=.*\n/gim;
const IN_PROGRESS = /^((MERGE|CHERRY_PICK|REVERT|REBASE)_HEAD|rebase-(merge|apply)|BISECT_LOG)$/;

export function isGitDir(dir: string): boolean {
  return ['HEAD', 'objects', 'refs'].every((name) => existsSync(path.join(dir, name)));
}

/**
 * What a git directory holds, free of the times that differ each time a setup makes it: history by
 * content, the index, settings and hooks. `undefined` if git cannot say.
 */
export async function gitState(
  gitDir: string,
  processes: Processes,
  env: Environment,
): Promise<string | undefined> {
  const request = {processes, cwd: gitDir, env, keepBytes: 2 ** 26, timeoutMs: 60_000};
  const git = (...args: string[]): Promise<string | undefined> =>
    readGitOutput(['--git-dir', gitDir, ...args], request);
  const format = '--format=%H%n%P%n%D%n%T %an %ae%n%B';
  const [log, index] = await Promise.all([
    git('log', '--all', '--topo-order', '--reverse', '--decorate=full', '-z', format),
    git('ls-files', '--stage', '--full-name'),
  ]);
  if (log === undefined || index === undefined) return undefined;

  const read = (name: string): Promise<string> =>
    readFile(path.join(gitDir, name), 'utf8').catch(() => '');
  const hooks = (await readdir(path.join(gitDir, 'hooks')).catch(() => [])).filter(
    (name) => !name.endsWith('.sample'),
  );
  return JSON.stringify({
    refs: refsByContent(log),
    index,
    head: /^ref: .*/.exec(await read('HEAD'))?.[0],
    config: (await read('config')).replace(MACHINE_SETTINGS, ''),
    exclude: (await read('info/exclude')).replace(/^#.*\n/gm, ''),
    hooks: await Promise.all(hooks.sort().map(async (name) => [name, await read(`hooks/${name}`)])),
    inProgress: (await readdir(gitDir)).filter((name) => IN_PROGRESS.test(name)).sort(),
  });
}

/** Hashes each commit again without its dates. Parents come first in `log`. */
function refsByContent(log: string): string[] {
  const timeless = new Map<string, string>();
  const refs: string[] = [];
  for (const commit of log.split('\0').filter(Boolean)) {
    const [id = '', parents = '', names = '', ...content] = commit.split('\n');
    // A stash or a revert names another commit in its message.
    const text = content
      .join('\n')
      .replace(/\b[0-9a-f]{7,64}\b/g, (word) => (isCommit(word) ? '' : word));
    const hash = digest(
      JSON.stringify([parents.split(' ').map((parent) => timeless.get(parent)), text]),
    );
    timeless.set(id, hash).set(id.slice(0, 7), hash);
    for (const name of names.split(', ').filter(Boolean)) refs.push(`${name} ${hash}`);
  }
  return refs.sort();

  function isCommit(word: string): boolean {
    return timeless.has(word.slice(0, 7));
  }
}
