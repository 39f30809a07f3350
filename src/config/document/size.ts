import {ConfigError, type Document, type Path} from './document.js';
import {LIMITS, TOO_DEEP, TOO_MANY} from './limits.js';

/** Refuses a value that is too deep or too large to walk. */
export function checkSize(document: Document): void {
  let values = 0;
  const path: Path[number][] = [];
  const visit = (value: unknown): void => {
    if (++values > LIMITS.values) throw new ConfigError(TOO_MANY, document.locate([]));
    if (typeof value !== 'object' || value === null) return;
    if (path.length > LIMITS.depth) throw new ConfigError(TOO_DEEP, document.locate(path));
    for (const [key, member] of Object.entries(value)) {
      path.push(key);
      visit(member);
      path.pop();
    }
  };
  visit(document.value);
}
