import {realpathSync} from 'node:fs';
import path from 'node:path';
import type {Host} from '../../core/host.js';
import {findRealPathSync} from '../../lib/files/inspect.js';
import {isInside, withParents} from '../../lib/paths.js';
import {isGitCheckout, readCheckout, splitPaths} from '../../process/git.js';

/** What differs between a commit and the working tree. Methods take absolute paths. */
export class Changes {
  private readonly realRoot: string;
  /** The changed files, and every directory above one. */
  private readonly touched = new Set<string>();
  private readonly changed: Set<string>;

  private constructor(
    private readonly root: string,
    readonly files: string[],
    private readonly ignored: Set<string>,
  ) {
    this.realRoot = realpathSync(root);
    this.changed = new Set(files);
    for (const file of files) for (const place of this.placesAbove(file)) this.touched.add(place);
  }

  /** Throws, with a sentence for the report, if git cannot say. */
  static async find(
    ref: string,
    outputDir: string,
    {repositoryRoot: root, env}: Host,
  ): Promise<Changes> {
    if (!isGitCheckout(root)) throw new Error('The directory is not a git checkout.');
    const git = (...args: string[]): Promise<string> => readCheckout(root, args, env);
    const list = async (...args: string[]): Promise<string[]> =>
      splitPaths(await git(...args)).map((file) => path.resolve(root, file));
    const commit = await git('rev-parse', '--verify', `${ref}^{commit}`).catch((error: unknown) => {
      throw new Error(`Git finds no commit "${ref}". Check the name, or fetch it.`, {cause: error});
    });
    const others = ['ls-files', '-z', '--others', '--exclude-standard'];
    const [edited, added, ignored] = await Promise.all([
      list(
        'diff',
        '-z',
        '--name-only',
        '--no-renames',
        '--ignore-submodules=none',
        commit.trim(),
        '--',
      ),
      list(...others),
      list(...others, '--ignored', '--directory'),
    ]);
    const isResult = (file: string): boolean =>
      (isInside(outputDir, file) && !isInside(outputDir, root)) ||
      /(^|\/)\.(dynobox|axis)\//.test(path.relative(root, file));
    return new Changes(
      root,
      [...edited, ...added.filter((file) => !isResult(file))],
      new Set(ignored),
    );
  }

  /** Whether this file or directory changed, or the link or submodule that it lies in. */
  includes(file: string): boolean {
    return this.spellingsOf(file).some(
      (each) =>
        this.touched.has(each) || this.placesAbove(each).some((place) => this.changed.has(place)),
    );
  }

  isOutside(file: string): boolean {
    return !this.spellingsOf(file).every((each) => isInside(this.root, each));
  }

  isIgnored(file: string): boolean {
    return this.spellingsOf(file).some((each) =>
      this.placesAbove(each).some((place) => this.ignored.has(place)),
    );
  }

  /** As it is written, and with its links followed. */
  private spellingsOf(file: string): string[] {
    return [file, findRealPathSync(file) ?? file].map((each) =>
      isInside(this.realRoot, each)
        ? path.join(this.root, path.relative(this.realRoot, each))
        : path.resolve(each),
    );
  }

  /** The file itself and its directories, up to the root. */
  private placesAbove(file: string): string[] {
    return withParents(file).filter((each) => isInside(this.root, each));
  }
}
