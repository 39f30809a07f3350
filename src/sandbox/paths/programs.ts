import {existsSync} from 'node:fs';
import path from 'node:path';
import {listEntries} from '../../lib/files/list-entries.js';
import {isFile, isInside} from '../../lib/paths.js';
import {findOnPath} from '../../process/find-on-path.js';
import type {Mounts} from '../mounts.js';

/** Real paths. */
export type UserPlaces = {
  home: string;
  repositoryRoot: string;
  /** Nothing but installed tools is kept in these. */
  toolCaches: string[];
  /** Whether a path in the repository is a test, a result or a credential. */
  isWithheld(file: string): boolean;
};

/** What an installed toolchain keeps beside its `bin`. */
const INSTALL_PART =
  /^(s?bin|lib(32|64|exec)?|include|share|opt|Cellar|pkg|src|api|misc|conf|boot|jmods|jre|ssl|conda-meta|release|VERSION|go\.env|pyvenv\.cfg|.*-linux-.*)$/;
/** What a program that is run from its source needs of its project. */
const PROJECT_PART =
  /^(bin|lib|libexec|src|dist|build|share|assets|templates|node_modules|\.?venv|package\.json|[jt]sconfig.*\.json|pyproject\.toml|uv\.lock|Gemfile(\.lock)?|go\.(mod|sum))$|\.([cm]?[jt]sx?|py|rb|sh|bash|pl|pm|php|lua|go|jar|wasm|node|so)$/;
const MANIFESTS = ['package.json', 'pyproject.toml', 'setup.py', 'go.mod', 'Gemfile'];
const PACKAGES = 'node_modules';
/** Too large to search for tests, and not the repository's own code. */
const INSTALLED = /^(node_modules|\.?venv|site-packages)$/;
/** A checkout's token is in `.git`, and developers keep theirs in the others. */
const PRIVATE = /^(\.git|\.env(\..*)?|\.envrc|\.npmrc|\.netrc|\.pypirc)$/;

/**
 * Shows programs with what they need to run. A directory that holds a program may also hold a
 * password, as `~/.cargo` does, so only the parts that programs are known to use are taken.
 */
export class ProgramPaths {
  private readonly seen: Set<string>;

  constructor(
    readonly mounts: Mounts,
    private readonly places: UserPlaces,
    seen: Iterable<string> = [],
  ) {
    this.seen = new Set(seen);
  }

  /** Goes on from what is shown so far, without changing it. */
  copyTo(mounts: Mounts): ProgramPaths {
    return new ProgramPaths(mounts, this.places, this.seen);
  }

  /** Shows a directory on `PATH`, and whatever its links lead to. */
  showSearchDir(dir: string): void {
    const real = this.mounts.follow(dir);
    if (real === undefined || !this.isNew(`search ${real}`)) return;
    const entries = listEntries(real);
    if (!this.mounts.shows(real)) this.showHolder(real);
    for (const entry of entries) {
      const file = path.join(real, entry.name);
      if (entry.isSymbolicLink()) this.showProgram(file);
      else if (isInside(this.places.repositoryRoot, real) && entry.isFile()) this.showProgram(file);
    }
  }

  /** Shows a program or a script, with its package. */
  showProgram(file: string): void {
    const real = this.mounts.follow(file);
    if (real === undefined || !isFile(real)) return;
    const isOwn = isInside(this.places.repositoryRoot, real) && !this.isInstalled(real);
    if (!isOwn && this.mounts.shows(real)) return;
    if (isOwn) this.showProject(path.dirname(real));
    else this.showHolder(path.dirname(real));
    if (!this.isWithheld(real)) this.mounts.show(real);
  }

  /** Shows the code of the project that `dir` is part of, and the packages that it imports. */
  showProject(dir: string): void {
    if (!this.isNew(`project ${dir}`)) return;
    const {repositoryRoot} = this.places;
    const above = ancestors(dir).filter((each) => isInside(repositoryRoot, each));
    const project = above.find(hasManifest) ?? dir;
    for (const each of new Set([dir, project])) this.showParts(each, PROJECT_PART);
    for (const each of above) this.showPackages(path.join(each, PACKAGES));
  }

  /** Shows a whole directory or file, without the repository's tests and credentials. */
  showWhole(file: string): void {
    const real = this.mounts.follow(file);
    if (real === undefined || !this.isNew(`whole ${real}`)) return;
    this.mounts.set(real, 'read');
    if (isInside(this.places.repositoryRoot, real) && !this.isInstalled(real))
      this.hideWithheld(real);
  }

  /** Like `showWhole`, but takes only the code of a place that holds much else, such as the checkout. */
  showInstall(file: string): void {
    const real = this.mounts.follow(file);
    if (real === undefined || this.mounts.shows(real)) return;
    if (this.isShared(real)) this.showParts(real, PROJECT_PART);
    else this.showWhole(real);
  }

  /** Shows a directory that holds a program, and the install that it is part of. */
  private showHolder(dir: string): void {
    const {home, toolCaches} = this.places;
    const packages = ancestors(dir).findLast((each) => path.basename(each) === PACKAGES);
    if (packages) return this.showPackages(packages);
    const prefix = path.dirname(dir);
    const cache = toolCaches.find((each) => isInside(each, dir));
    if (cache && !this.isShared(cache)) return this.showWhole(cache);
    if (!/^s?bin$/.test(path.basename(dir))) {
      if (!isHiddenDirOf(home, dir) && !this.isShared(dir)) return this.showWhole(dir);
      for (const file of listEntries(dir).map(({name}) => path.join(dir, name)))
        if (findOnPath(file) && !this.isWithheld(file)) this.mounts.show(file);
      return;
    }
    this.showWhole(dir);
    if (isInside(this.places.repositoryRoot, dir) && !this.isInstalled(dir)) this.showProject(dir);
    else if (isHiddenDirOf(home, prefix)) this.showParts(prefix, /^lib(32|64|exec)?$/);
    else if (!this.isShared(prefix)) this.showParts(prefix, INSTALL_PART);
    // A virtual environment's interpreter is a link to another install.
    this.showSearchDir(dir);
  }

  /** Shows a `node_modules`. A linked package, as in a workspace or after `npm link`, is somewhere else. */
  showPackages(dir: string): void {
    if (!existsSync(dir) || !this.isNew(`packages ${dir}`)) return;
    this.mounts.show(dir);
    const scopes = listEntries(dir).filter(({name}) => name.startsWith('@'));
    for (const parent of [dir, ...scopes.map(({name}) => path.join(dir, name))]) {
      for (const {name} of listEntries(parent).filter((entry) => entry.isSymbolicLink())) {
        const real = this.mounts.follow(path.join(parent, name));
        if (real === undefined || this.mounts.shows(real)) continue;
        this.showParts(real, PROJECT_PART);
        this.showPackages(path.join(real, PACKAGES));
      }
    }
  }

  private showParts(dir: string, wanted: RegExp): void {
    if (dir === '/' || this.mounts.shows(dir)) return;
    for (const {name} of listEntries(dir)) {
      const file = path.join(dir, name);
      const isPart = wanted.test(name) || existsSync(path.join(file, '__init__.py'));
      if (!isPart || this.isWithheld(file)) continue;
      // The `src` and `lib` of a home are not those of one program.
      if (!isFile(file) && isInside(dir, this.places.home)) continue;
      const real = this.mounts.follow(file);
      if (real === undefined || this.isShared(real)) continue;
      if (name === PACKAGES) this.showPackages(file);
      else this.showWhole(real);
    }
  }

  private hideWithheld(dir: string): void {
    for (const entry of listEntries(dir)) {
      const file = path.join(dir, entry.name);
      if (entry.isSymbolicLink()) continue;
      if (this.isWithheld(file)) this.mounts.set(file, 'hidden');
      else if (entry.isDirectory() && !INSTALLED.test(entry.name)) this.hideWithheld(file);
    }
  }

  private isWithheld(file: string): boolean {
    if (!isInside(this.places.repositoryRoot, file) || this.isInstalled(file)) return false;
    return PRIVATE.test(path.basename(file)) || this.places.isWithheld(file);
  }

  private isInstalled(file: string): boolean {
    const way = path.relative(this.places.repositoryRoot, file);
    return way.split(path.sep).some((name) => INSTALLED.test(name));
  }

  /** Whether a directory holds far more than one install. */
  private isShared(dir: string): boolean {
    const {home, repositoryRoot} = this.places;
    return isInside(dir, home) || isInside(dir, repositoryRoot) || /^\/(opt|tmp|var)$/.test(dir);
  }

  private isNew(key: string): boolean {
    return !this.seen.has(key) && this.seen.add(key).has(key);
  }
}

/** `dir` itself, then each directory above it. */
export function ancestors(dir: string): string[] {
  return dir === '/' ? [dir] : [dir, ...ancestors(path.dirname(dir))];
}

function hasManifest(dir: string): boolean {
  return MANIFESTS.some((name) => existsSync(path.join(dir, name)));
}

/** Such as `~/.cargo`, where a tool keeps its login beside its programs. */
function isHiddenDirOf(home: string, dir: string): boolean {
  return path.dirname(dir) === home && path.basename(dir).startsWith('.');
}
