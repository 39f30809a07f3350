import {formatLocation, messageOf, type Location, type Problem} from '../../core/problem.js';
import {count} from '../../lib/text.js';
import {ConfigError} from '../document/document.js';

const MAX_SHOWN = 100;

/** The mistakes in one config, and in the files that it brings in. */
export class ProblemList {
  readonly problems: Problem[] = [];
  /** Errors that fail the run, but leave the rest of the config able to run. */
  readonly nonBlocking: Problem[] = [];
  private readonly seen = new Set<string>();

  get failed(): boolean {
    return this.problems.some(({level}) => level === 'error');
  }

  /** A repeat is dropped: an anchor or a shared object is checked once for each use. */
  add(problem: Problem): void {
    const key = JSON.stringify(problem);
    if (!this.seen.has(key)) this.problems.push(problem);
    this.seen.add(key);
  }

  error(message: string, location?: Location): void {
    this.add({level: 'error', message, ...(location && {location})});
  }

  addNonBlocking(message: string, location: Location): void {
    this.nonBlocking.push({level: 'error', message, location});
  }

  rewrite(change: (problem: Problem) => Problem): void {
    for (const list of [this.problems, this.nonBlocking]) {
      for (const [index, problem] of list.entries()) list[index] = change(problem);
    }
  }

  /** Records a thrown error, at `fallback` unless it knows its own location. */
  addThrown(error: unknown, fallback: Location): void {
    const own = error instanceof ConfigError ? error.location : undefined;
    this.error(messageOf(error), own ?? fallback);
  }

  /** The problems by file and line. If only other files have errors, adds one at `top`. */
  toReport(top: Location): Problem[] {
    const rank = ({level}: Problem): number => (level === 'error' ? 0 : 1);
    const shown = this.problems
      .toSorted((a, b) => rank(a) - rank(b))
      .slice(0, MAX_SHOWN)
      .map((problem) => ({...problem, location: problem.location ?? top}))
      .sort(({location: a}, {location: b}) => a.file.localeCompare(b.file) || a.line - b.line);
    const errors = shown.filter(({level}) => level === 'error');
    if (errors[0] && !errors.some(({location}) => location.file === top.file)) {
      const message = `Not run, because of the error at ${formatLocation(errors[0].location)}.`;
      shown.push({level: 'error', message, location: top});
    }
    const hidden = this.problems.length - MAX_SHOWN;
    if (hidden > 0) {
      const message = `${count(hidden, 'more problem')} in this config not shown.`;
      shown.push({level: 'warning', message, location: top});
    }
    return [...shown, ...this.nonBlocking];
  }
}
