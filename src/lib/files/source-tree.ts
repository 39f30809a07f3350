import {constants} from 'node:fs';
import {copyFile, mkdir, readdir, readlink, realpath, rm, stat, symlink} from 'node:fs/promises';
import path from 'node:path';
import {findCheckout, isInside, portablePath} from '../paths.js';
import {credentialFileTest} from './credential-files.js';

export type SourceEntry = {
  /** Relative to the tree, with `/`. */
  path: string;
  kind: 'file' | 'directory' | 'link';
  /** Where to read it. It lies outside the tree if a link led there. */
  source: string;
};

type SourceTreeOptions = {
  /** The repository that links may lead into. */
  repositoryRoot?: string;
  /** Whether to leave out the entry at this relative path. */
  skip?: (entry: string) => boolean;
  /** For a copy of only some files, in which no link can stay: whether to follow this link. */
  follows?: (entry: string) => boolean;
};

/**
 * What a copy of `dir` must hold to work elsewhere, parents first. A link that would still work in
 * the copy stays a link. Any other is replaced by its target. A cloud's credential file is left out.
 */
export async function* listSourceTree(
  dir: string,
  {repositoryRoot, skip = () => false, follows}: SourceTreeOptions,
): AsyncGenerator<SourceEntry> {
  const root = await realpath(dir);
  const isCredential = credentialFileTest();
  const isKept = (target: string): boolean => {
    const parts = portablePath(root, target).split('/');
    return !parts.some((_, index) => skip(parts.slice(0, index + 1).join('/')));
  };

  /** `chain` is the directories that links have led to, starting with the tree itself. */
  async function* list(from: string, at: string, chain: string[]): AsyncGenerator<SourceEntry> {
    const entries = await readdir(from, {withFileTypes: true});
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const [relative, file] = [path.posix.join(at, entry.name), path.join(from, entry.name)];
      if (skip(relative) || isCredential(file)) continue;
      if (entry.isFile()) yield {path: relative, kind: 'file', source: file};
      else if (entry.isDirectory()) {
        yield {path: relative, kind: 'directory', source: file};
        yield* list(file, relative, chain);
      } else if (entry.isSymbolicLink() && (follows?.(relative) ?? true)) {
        const [text, top = root] = [await readlink(file), chain.at(-1)];
        const climbsOut = /^\.\.(\/|$)/.test(path.join(path.relative(top, from), text));
        const staysInside = !follows && !path.isAbsolute(text) && !climbsOut;
        if (staysInside && (top !== root || isKept(path.resolve(from, text)))) {
          yield {path: relative, kind: 'link', source: file};
          continue;
        }
        const source = await followLink(file, root, repositoryRoot);
        const stats = await stat(source);
        if (stats.isFile() && !isCredential(source)) yield {path: relative, kind: 'file', source};
        if (!stats.isDirectory()) continue;
        if (isInside(source, from) || chain.includes(source)) {
          throw new Error(`the link ${file} leads to a directory that holds it. Remove the link.`);
        }
        yield {path: relative, kind: 'directory', source};
        yield* list(source, relative, [...chain, source]);
      }
    }
  }
  yield* list(root, '', [root]);
}

/** Makes `target` hold these entries and nothing else. */
export async function copyEntries(entries: SourceEntry[], target: string): Promise<void> {
  await rm(target, {recursive: true, force: true});
  await mkdir(target, {recursive: true});
  for (const {path: relative, kind, source} of entries) {
    const to = path.join(target, relative);
    if (kind === 'directory') await mkdir(to);
    else if (kind === 'link') await symlink(await readlink(source), to);
    else await copyFile(source, to, constants.COPYFILE_FICLONE);
  }
}

/** The real path of a file in the real directory `dir`. Throws if a link leaves their repository. */
export async function followLink(
  file: string,
  dir: string,
  repositoryRoot: string | undefined,
): Promise<string> {
  const target = await realpath(file).catch(async (error: unknown) => {
    const text = await readlink(file).catch(() => undefined);
    if (text === undefined) throw error;
    throw new Error(
      `the link ${file} leads to ${text}, which does not exist. Correct or remove the link.`,
    );
  });
  const ours = repositoryRoot && (await realpath(repositoryRoot));
  const boundary = ours && isInside(ours, dir) ? ours : (findCheckout(dir) ?? dir);
  // Git's own files can hold the token that the repository was fetched with.
  const isGitFile = portablePath(boundary, target).split('/').includes('.git');
  if (isInside(boundary, target) && !isGitFile) return target;
  throw new Error(
    `the link ${file} leads out of the repository, to ${target}. Put the file itself there, or make the link in a setup command.`,
  );
}
