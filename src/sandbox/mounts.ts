import {lstatSync, readlinkSync, statSync} from 'node:fs';
import path from 'node:path';

/** `source` is shown in place of what the machine has at the path. */
type Mount = {access: 'read' | 'write' | 'hidden'; source?: string};

const MAX_LINKS = 40;

/** What a sandbox shows of the machine's files. The rule for the longest path decides, and the default is to hide. */
export class Mounts {
  /** By real path. */
  private readonly rules: Map<string, Mount>;
  /** The text of each link on the way to a path that is shown. */
  private readonly links: Map<string, string>;

  constructor(base?: Mounts) {
    this.rules = new Map(base?.rules);
    this.links = new Map(base?.links);
  }

  /** The real path of `file`, if it exists. The links on the way to it will work in the sandbox. */
  follow(file: string): string | undefined {
    return resolve(file, this.links);
  }

  /** Shows a path read-only, if it exists. */
  show(file: string): void {
    const real = this.follow(file);
    if (real !== undefined && !this.shows(real)) this.set(real, 'read');
  }

  /** A later rule for the same path replaces an earlier one. */
  set(file: string, access: Mount['access'], source?: string): void {
    const real = resolve(file, new Map());
    if (real !== undefined && real !== '/') this.rules.set(real, {access, source});
  }

  /** Whether the agent finds at this real path what the machine has there. */
  shows(real: string): boolean {
    const {access, source} = this.ruleFor(real);
    return access !== 'hidden' && source === undefined;
  }

  /** The arguments for bubblewrap. A hidden file is covered with `emptyFile`. */
  toArguments(emptyFile: string): string[] {
    const args = ['--proc', '/proc', '--dev', '/dev'];
    const covers = new Set(['/']);
    const cover = (dir: string): void => {
      if (!covers.has(dir)) args.push('--tmpfs', dir);
      covers.add(dir);
    };
    const ordered = [...this.rules].sort(([a], [b]) => a.length - b.length);
    const links = [...this.links].filter(([link]) => !this.shows(path.dirname(link)));
    // Bubblewrap follows links when it makes the way to a mount, so that way must not be the agent's to change.
    const coverWayTo = (file: string): void => {
      const dir = path.dirname(file);
      if (dir === '/' || this.rules.has(dir)) return;
      if (this.rules.get(path.dirname(dir))?.source) cover(dir);
      else coverWayTo(dir);
    };
    for (const [file, {access, source}] of ordered) {
      const around = this.ruleFor(path.dirname(file));
      if (access === 'hidden') {
        const stats = around.access !== 'hidden' && statSync(file, {throwIfNoEntry: false});
        if (!stats) continue;
        coverWayTo(file);
        if (stats.isDirectory()) cover(file);
        else args.push('--ro-bind', emptyFile, file);
      } else if (access === 'write' || source || around.access !== 'read') {
        coverWayTo(file);
        args.push(access === 'write' ? '--bind' : '--ro-bind-try', source ?? file, file);
      }
    }
    for (const [link, text] of links) {
      coverWayTo(link);
      args.push('--symlink', text, link);
    }
    // Last, because the places for other mounts are made in them.
    return [...args, ...[...covers].flatMap((dir) => ['--remount-ro', dir])];
  }

  private ruleFor(file: string): Mount {
    if (file === '/') return {access: 'hidden'};
    return this.rules.get(file) ?? this.ruleFor(path.dirname(file));
  }
}

/** The real path of `file`, or `undefined` if it cannot be reached. Adds each link on the way to `links`. */
function resolve(file: string, links: Map<string, string>): string | undefined {
  const passed = new Map<string, string>();
  const rest = file.split('/');
  let real = '/';
  try {
    for (let name, followed = 0; (name = rest.shift()) !== undefined;) {
      const next = path.join(real, name);
      if (!lstatSync(next).isSymbolicLink()) {
        real = next;
        continue;
      }
      if (++followed > MAX_LINKS) return undefined;
      const text = readlinkSync(next);
      passed.set(next, text);
      rest.unshift(...text.split('/'));
      if (path.isAbsolute(text)) real = '/';
    }
  } catch {
    return undefined;
  }
  for (const [link, text] of passed) links.set(link, text);
  return real;
}
