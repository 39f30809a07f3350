import {constants, existsSync} from 'node:fs';
import {
  copyFile,
  lstat,
  mkdir,
  readdir,
  readlink,
  realpath,
  rm,
  stat,
  symlink,
} from 'node:fs/promises';
import path from 'node:path';
import {globTest} from '../../lib/glob.js';
import {isInside} from '../../lib/paths.js';
import {credentialFileTest} from '../../lib/files/credential-files.js';
import {followLink, listSourceTree} from '../../lib/files/source-tree.js';

type TreeEntry = {path: string; kind: 'file' | 'directory' | 'link'};

/** Everything under `root`, parents first, in a fixed order. Links are listed and never followed. */
export async function* walk(
  root: string,
  enter: (dir: string) => boolean | Promise<boolean> = () => true,
  dir = '',
): AsyncGenerator<TreeEntry> {
  const entries = await readdir(path.join(root, dir), {withFileTypes: true}).catch(() => []);
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const relative = path.posix.join(dir, entry.name);
    if (entry.isFile()) yield {path: relative, kind: 'file'};
    else if (entry.isSymbolicLink()) yield {path: relative, kind: 'link'};
    else if (entry.isDirectory()) {
      yield {path: relative, kind: 'directory'};
      if (await enter(relative)) yield* walk(root, enter, relative);
    }
  }
}

/** The regular files under `root` that match any glob. */
export async function matchingFiles(root: string, globs: string[]): Promise<string[]> {
  const matches = globTest(globs);
  const files: string[] = [];
  for await (const entry of walk(root)) {
    if (entry.kind === 'file' && matches(entry.path)) files.push(entry.path);
  }
  return files;
}

/**
 * Copies a directory's contents over `to`. Links stay links, unless the directory is a user's own,
 * in `repositoryRoot`: then a link that leaves the directory is copied as its target.
 */
export async function copyTree(
  from: string,
  to: string,
  within = [to],
  repositoryRoot?: string,
): Promise<void> {
  if (!(await stat(from)).isDirectory()) throw new Error(`${from} is not a directory.`);
  if (!(await makeRoom(from, to, within))) return;
  const entries: AsyncIterable<TreeEntry & {source?: string}> = repositoryRoot
    ? listSourceTree(from, {repositoryRoot})
    : walk(from);
  for await (const entry of entries) {
    const {source = path.join(from, entry.path)} = entry;
    const target = path.join(to, entry.path);
    const existing = await lstat(target).catch(() => undefined);
    if (entry.kind === 'directory' && existing?.isDirectory()) continue;
    // Removed first, so that nothing is written through a link that an earlier copy left.
    if (existing) await rm(target, {recursive: true});
    if (entry.kind === 'directory') await mkdir(target);
    else if (entry.kind === 'link') await symlink(await readlink(source), target);
    else await copyFile(source, target, constants.COPYFILE_FICLONE);
  }
}

/** Copies one file, or the files under a directory that match `glob`, into `to`. */
export async function copyFiles(
  from: string,
  glob: string | undefined,
  to: string,
  within: string[],
  repositoryRoot?: string,
): Promise<void> {
  const copy = async (file: string, original: string, source: string): Promise<void> => {
    const target = path.join(to, file);
    if (!(await makeRoom(path.dirname(original), path.dirname(target), within))) return;
    await rm(target, {force: true});
    await copyFile(source, target, constants.COPYFILE_FICLONE);
  };
  if (glob === undefined && (await stat(from)).isFile()) {
    if (credentialFileTest()(await realpath(from))) {
      throw new Error(
        "it is a cloud's credential file, which no agent is given. Remove it from the config.",
      );
    }
    const dir = await realpath(path.dirname(from));
    const isLink = (await lstat(from)).isSymbolicLink();
    return copy(
      path.basename(from),
      from,
      isLink ? await followLink(from, dir, repositoryRoot) : from,
    );
  }
  if (glob !== undefined && !existsSync(from)) return;
  const matches = globTest([glob ?? '**']);
  for await (const entry of listSourceTree(from, {repositoryRoot, follows: matches})) {
    if (entry.kind !== 'file' || !matches(entry.path)) continue;
    await copy(entry.path, path.join(from, entry.path), entry.source);
  }
}

/**
 * Makes the directory `to`. A setup may have linked it to the user's own files, which a copy would
 * overwrite: false if it is `from` itself, and an error if it is anywhere else but `within`.
 */
async function makeRoom(from: string, to: string, within: string[]): Promise<boolean> {
  const real = await realPlace(to);
  if (real === (await realpath(from))) return false;
  const roots = await Promise.all(within.map(realPlace));
  if (!roots.some((root) => isInside(root, real))) {
    throw new Error(`a link leads out of the work directory, to ${real}. Copy instead of linking.`);
  }
  await mkdir(to, {recursive: true});
  return true;
}

/** The real path of something that may not exist yet. */
function realPlace(file: string): Promise<string> {
  return realpath(file).catch(async () =>
    path.join(await realPlace(path.dirname(file)), path.basename(file)),
  );
}
