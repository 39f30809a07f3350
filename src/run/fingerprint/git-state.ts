import {readdir, readFile} from 'node:fs/promises';
import path from 'node:path';
import {digest} from '../../lib/digest.js';
import {readGitOutput, SUBMODULE_MODE} from '../../process/git.js';
import type {SnapshotContext} from './content.js';
import {hashBlobs} from './git-blobs.js';
import {isMachineFile} from './machine-files.js';

/** Settings that `git init` takes from the file system that it finds itself on. */
const MACHINE_SETTINGS = /^\s*(filemode|ignorecase|precomposeunicode|symlinks)\s*=.*\n/gim;
/** Settings that depend on the version of git. */
const VERSION_SETTINGS = /^\s*((repositoryformatversion|refstorage)\s*=.*|\[extensions\])\n/gim;
const IN_PROGRESS = /^((MERGE|CHERRY_PICK|REVERT|REBASE)_HEAD|rebase-(merge|apply)|BISECT_LOG)$/;

/** A longer history was not made by a setup, so its trees are the same on every machine. */
const MAX_SETUP_COMMITS = 200;
const LOG = ['log', '--all', '--topo-order', '--reverse', '--decorate=full'];
export const LOG_BY_TREE = [...LOG, '-z', '--format=%H%n%P%n%D%n%T %an %ae%n%B'];
const LOG_BY_FILE = [
  ...[...LOG, `--max-count=${MAX_SETUP_COMMITS + 1}`, '--format=%x00%H%n%P%n%D%n%an %ae%n%B%x01'],
  ...['--raw', '-c', '--root', '--no-abbrev', '--no-renames'],
];
/** A line of `ls-files --stage` or `log --raw`: the last mode, the last id, the stage or change, and the path. */
const FILE_LINE = /^:*(?:\d{6} )*(\d{6}) (?:\w{40,} )*(\w{40,}) (\w+)\t(.*)$/gm;

/**
 * What a git directory holds, free of the times that differ each time a setup makes it: history by
 * content, the index, settings and hooks. `undefined` if git cannot say.
 */
export async function gitState(
  gitDir: string,
  context: SnapshotContext,
): Promise<string | undefined> {
  // The other branches and the settings of the user's own checkout differ from those in CI.
  const onlyIndex = context.forCassette && context.gitEdits?.pointers.has(gitDir);
  const [log, index] = await Promise.all([
    onlyIndex ? '' : readGit(gitDir, ['-c', 'core.quotePath=false', ...LOG_BY_FILE], context),
    readGit(gitDir, ['-c', 'core.quotePath=false', 'ls-files', '--stage', '--full-name'], context),
  ]);
  if (log === undefined || index === undefined) return undefined;
  const commits = log.split('\0').slice(1);
  const isLong = commits.length > MAX_SETUP_COMMITS;
  const describeFiles = await createFileDescriber(gitDir, isLong ? index : index + log, context);
  if (onlyIndex) return describeFiles(index);

  const history = isLong
    ? (await readGit(gitDir, LOG_BY_TREE, context))?.split('\0')
    : commits.map((commit) => {
        const at = commit.lastIndexOf('\x01');
        return commit.slice(0, at) + describeFiles(commit.slice(at + 1));
      });
  if (!history) return undefined;
  const files = await readGitFiles(gitDir);
  return JSON.stringify({
    // Newer versions of git note a remote's HEAD at every fetch.
    refs: refsByContent(history).filter((ref) => !/^refs\/remotes\/\S+\/HEAD /.test(ref)),
    index: describeFiles(index),
    ...files,
    config: files.config.replace(VERSION_SETTINGS, ''),
    exclude: files.exclude.split('\n').filter((line) => line && !isMachineFile(line)),
  });
}

export function readGit(
  gitDir: string,
  args: string[],
  {processes, env}: SnapshotContext,
): Promise<string | undefined> {
  const request = {processes, cwd: gitDir, env, keepBytes: 2 ** 26, timeoutMs: 60_000};
  return readGitOutput(['--git-dir', gitDir, ...args], request);
}

type GitFiles = {
  head?: string;
  config: string;
  exclude: string;
  hooks: string[][];
  inProgress: string[];
};

export async function readGitFiles(gitDir: string): Promise<GitFiles> {
  const read = (name: string): Promise<string> =>
    readFile(path.join(gitDir, name), 'utf8').catch(() => '');
  const hooks = (await readdir(path.join(gitDir, 'hooks')).catch(() => [])).filter(
    (name) => !name.endsWith('.sample'),
  );
  return {
    head: /^ref: .*/.exec(await read('HEAD'))?.[0],
    config: (await read('config')).replace(MACHINE_SETTINGS, ''),
    exclude: (await read('info/exclude')).replace(/^#.*\n/gm, ''),
    hooks: await Promise.all(hooks.sort().map(async (name) => [name, await read(`hooks/${name}`)])),
    inProgress: (await readdir(gitDir)).filter((name) => IN_PROGRESS.test(name)).sort(),
  };
}

/** A setup's `git add -A` commits what is particular to the machine, so committed files follow the rules for working files. */
async function createFileDescriber(
  gitDir: string,
  allListings: string,
  context: SnapshotContext,
): Promise<(listing: string) => string> {
  const {forCassette} = context;
  const read = (listing: string): {mode?: string; id: string; label: string}[] =>
    [...listing.matchAll(FILE_LINE)].flatMap(([, mode, id = '', state, file = '']) =>
      isMachineFile(file, forCassette)
        ? []
        : {mode, id, label: `${file.normalize()} ${mode} ${state}`},
    );
  const ids = forCassette ? [...new Set(read(allListings).map(({id}) => id))] : [];
  const hashes = await hashBlobs(gitDir, ids, context);
  return (listing) =>
    read(listing)
      // A submodule's commit id holds a time, and the submodule is described by itself.
      .map(({mode, id, label}) =>
        forCassette && mode === SUBMODULE_MODE ? label : `${label} ${hashes.get(id) ?? id}`,
      )
      .sort()
      .join('\n');
}

/** Hashes each commit again without its dates. Parents come first. */
export function refsByContent(commits: string[]): string[] {
  const timeless = new Map<string, string>();
  const refs: string[] = [];
  for (const commit of commits.filter(Boolean)) {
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
