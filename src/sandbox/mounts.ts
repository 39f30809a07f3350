import {lstatSync, readlinkSync, statSync} from 'node:fs';
import path from 'node:path';

/** `temporary` is an empty directory that can be written, and is gone when its process is. */
type Access = 'read' | 'write' | 'hidden' | 'temporary';

type Mount = {access: Access; source?: string};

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

  /** Shows a path read-only, if it exists. Returns its real path. */
  show(file: string): string | undefined {
    const real = resolve(file, this.links);
    if (real !== undefined) this.rules.set(real, {access: 'read'});
    return real;
  }

  /** Gives a path another access. A later rule for the same path replaces an earlier one. */
  set(file: string, access: Access, source?: string): void {
    const real = resolve(file, new Map());
    if (real !== undefined && real !== '/') this.rules.set(real, {access, source});
  }

  /** Whether the agent finds at this real path what the machine has there. */
  shows(real: string): boolean {
    const access = this.accessOf(real);
    return access === 'read' || access === 'write';
  }

  /** The arguments for bubblewrap. A hidden file is covered with `emptyFile`. */
  toArguments(emptyFile: string): string[] {
    const args = ['--proc', '/proc', '--dev', '/dev'];
    const covers = ['/'];
    for (const [file, {access, source}] of [...this.rules].sort(
      ([a], [b]) => a.length - b.length,
    )) {
      const around = path.dirname(file);
      if (access === 'write') args.push('--bind', file, file);
      else if (access === 'temporary') args.push('--tmpfs', file);
      else if (access === 'read') {
        if (source || this.accessOf(around) !== 'read')
          args.push('--ro-bind-try', source ?? file, file);
      } else if (this.shows(around)) {
        const stats = statSync(file, {throwIfNoEntry: false});
        if (stats?.isDirectory()) covers.push(file);
        if (stats)
          args.push(...(stats.isDirectory() ? ['--tmpfs'] : ['--ro-bind', emptyFile]), file);
      }
    }
    for (const [link, text] of this.links)
      if (!this.shows(path.dirname(link))) args.push('--symlink', text, link);
    // Last, because the places for other mounts are made in them.
    return [...args, ...covers.flatMap((dir) => ['--remount-ro', dir])];
  }

  private accessOf(file: string): Access {
    if (file === '/') return 'hidden';
    return this.rules.get(file)?.access ?? this.accessOf(path.dirname(file));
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
