import {existsSync} from 'node:fs';
import path from 'node:path';
import {isPackageRoot} from '../../lib/files/package-root.js';
import {listEntries} from '../../lib/files/list-entries.js';
import {isFile, isInside, withParents} from '../../lib/paths.js';
import type {Mounts} from '../mounts.js';
import {
  isProgram,
  listEditableDirs,
  listImports,
  listPaths,
  listStartedPrograms,
} from './references.js';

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
const LIBRARY_PART = /^(lib(32|64|exec)?|pyvenv\.cfg)$/;
const CODE = /\.([cm]?[jt]sx?|py|rb|sh|bash|pl|pm|php|lua|go|jar|wasm|node|so)$/;
/** What a program that is run from its source needs of its project, besides files of code. */
const PROJECT_PART =
  /^(bin|lib|libexec|src|dist|build|share|assets|templates|node_modules|\.?venv|package\.json|[jt]sconfig.*\.json|pyproject\.toml|uv\.lock|Gemfile(\.lock)?|go\.(mod|sum))$/;
const PACKAGES = 'node_modules';
/** Too large to search for tests, and not the repository's own code. */
const INSTALLED = /^(node_modules|\.?venv|site-packages)$/;
/** A checkout's token is in `.git`, and developers keep theirs in the others. */
const PRIVATE = /^(\.git|\.env(\..*)?|\.envrc|\.npmrc|\.netrc|\.pypirc)$/;
/** In a home. A program may lie in one of these, among anything else. */
const PERSONAL_DIRS = ['Desktop', 'Documents', 'Downloads'];
/** Always shown. Their scripts are many, and start only the system's own programs. */
const SYSTEM_SEARCH_DIR = /^(\/usr)?\/s?bin$/;
/** Every job reads those of its servers. */
const MAX_IMPORTS = 200;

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
    if (!this.mounts.shows(real)) this.showHolder(real);
    for (const entry of listEntries(real)) {
      const file = path.join(real, entry.name);
      const mayLeadOn = entry.isSymbolicLink() || !SYSTEM_SEARCH_DIR.test(real);
      if (mayLeadOn && isProgram(file)) this.showProgram(file);
    }
    this.showEditablePackages(path.dirname(real));
  }

  /** Shows the code that `pip install -e` left outside the Python at `prefix`. */
  showEditablePackages(prefix: string): void {
    for (const dir of listEditableDirs(prefix)) this.showLinked(dir);
  }

  /** Shows what an install leads to: a program, a package's own directory or a `node_modules`. */
  showLinked(file: string): void {
    const real = this.mounts.follow(file);
    if (real === undefined || this.isInWithheld(real)) return;
    if (isFile(real)) this.showProgram(file);
    else if (path.basename(real) === PACKAGES) this.showPackages(real);
    else this.showProject(real);
  }

  /** Shows a program or a script, with its package. */
  showProgram(file: string): void {
    const real = this.mounts.follow(file);
    if (real === undefined || !isFile(real)) return;
    // A virtual environment's interpreter is a link, and finds its packages from where the link is.
    if (/\/bin\/python[\d.]*$/.test(file)) this.showSearchDir(path.dirname(file));
    if (SYSTEM_SEARCH_DIR.test(path.dirname(real)) || !this.isNew(`program ${real}`)) return;
    if (this.isOwn(real)) {
      this.showProject(path.dirname(real));
      this.showImports(real);
    } else if (!this.mounts.shows(real)) this.showHolder(path.dirname(real));
    if (!this.isWithheld(real)) this.mounts.show(real);
    for (const started of listStartedPrograms(real)) this.showProgram(started);
  }

  /** Shows the code of the project that `dir` is part of, and the packages that it imports. */
  private showProject(dir: string): void {
    if (!this.isNew(`project ${dir}`)) return;
    const {repositoryRoot} = this.places;
    const above = withParents(dir).filter((each) => isInside(repositoryRoot, each));
    const project = above.find(isPackageRoot) ?? dir;
    for (const each of new Set([dir, project])) this.showCode(each);
    for (const each of above) this.showPackages(path.join(each, PACKAGES));
  }

  /** Shows a whole directory or file, without the repository's tests and credentials. */
  showWhole(file: string): void {
    const real = this.mounts.follow(file);
    if (real === undefined || !this.isNew(`whole ${real}`)) return;
    this.mounts.set(real, 'read');
    if (this.isOwn(real)) this.hideWithheld(real);
  }

  /** Like `showWhole`, but takes only the code of a place that holds much else, such as the checkout. */
  showInstall(file: string): void {
    const real = this.mounts.follow(file);
    if (real === undefined || this.mounts.shows(real)) return;
    if (this.isShared(real)) this.showCode(real);
    else this.showWhole(real);
  }

  /** Shows a directory of code whole, unless it also holds a test or much else. */
  private showCode(dir: string): void {
    if (this.mounts.shows(dir)) return;
    const files = listPaths(dir);
    const hasTest = this.isOwn(dir) && files.some((file) => this.places.isWithheld(file));
    if (hasTest || this.isShared(dir))
      return this.showParts(dir, (name) => PROJECT_PART.test(name) || CODE.test(name));
    this.showWhole(dir);
    // It may be another checkout.
    for (const file of listPaths(dir, PRIVATE)) this.mounts.set(file, 'hidden');
  }

  /** Shows the files of the repository that a program names, and those that they name. */
  private showImports(program: string): void {
    const sources = new Set([program]);
    for (const source of sources) {
      if (!this.isNew(`imports ${source}`)) continue;
      for (const file of listImports(source)) {
        const real = this.mounts.follow(file);
        if (real === undefined || !this.isOwn(real) || this.isInWithheld(real)) continue;
        if (CODE.test(real)) this.showProject(path.dirname(real));
        if (CODE.test(real) && sources.size < MAX_IMPORTS) sources.add(real);
        this.mounts.show(real);
      }
    }
  }

  /** Shows a directory that holds a program, and the install that it is part of. */
  private showHolder(dir: string): void {
    const {home, toolCaches} = this.places;
    const packages = withParents(dir).findLast((each) => path.basename(each) === PACKAGES);
    if (packages) return this.showPackages(packages);
    const prefix = path.dirname(dir);
    const cache = toolCaches.find((each) => isInside(each, dir));
    if (cache && !this.isShared(cache)) return this.showWhole(cache);
    if (!/^s?bin$/.test(path.basename(dir))) {
      if (!isHiddenDirOf(home, dir) && !this.isShared(dir)) return this.showCode(dir);
      for (const file of listPaths(dir))
        if (isProgram(file) && !this.isWithheld(file)) this.mounts.show(file);
      return;
    }
    this.showWhole(dir);
    const wanted = isHiddenDirOf(home, prefix) ? LIBRARY_PART : INSTALL_PART;
    if (!this.isShared(prefix)) this.showParts(prefix, (name) => wanted.test(name));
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
        this.showCode(real);
        this.showPackages(path.join(real, PACKAGES));
      }
    }
  }

  private showParts(dir: string, isWanted: (name: string) => boolean): void {
    if (dir === '/' || this.mounts.shows(dir)) return;
    for (const {name} of listEntries(dir)) {
      const file = path.join(dir, name);
      const isPart = isWanted(name) || existsSync(path.join(file, '__init__.py'));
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
    if (!this.isOwn(file)) return false;
    return PRIVATE.test(path.basename(file)) || this.places.isWithheld(file);
  }

  private isInWithheld(file: string): boolean {
    return withParents(file).some((each) => this.isWithheld(each));
  }

  /** Whether a path is in the repository, and not in what is installed there. */
  private isOwn(file: string): boolean {
    const {repositoryRoot} = this.places;
    const way = path.relative(repositoryRoot, file).split(path.sep);
    return isInside(repositoryRoot, file) && !way.some((name) => INSTALLED.test(name));
  }

  /** Whether a directory holds far more than one install. */
  private isShared(dir: string): boolean {
    const {home, repositoryRoot} = this.places;
    if (PERSONAL_DIRS.includes(path.relative(home, dir))) return true;
    return isInside(dir, home) || isInside(dir, repositoryRoot) || /^\/(opt|tmp|var)$/.test(dir);
  }

  private isNew(key: string): boolean {
    return !this.seen.has(key) && this.seen.add(key).has(key);
  }
}

/** Such as `~/.cargo`, where a tool keeps its login beside its programs. */
function isHiddenDirOf(home: string, dir: string): boolean {
  return path.dirname(dir) === home && path.basename(dir).startsWith('.');
}
