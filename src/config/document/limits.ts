import {ConfigError, type Document, type Path} from './document.js';

/** These limits are far above real use. `docs/reference/dynos.md` states them. */
export const LIMITS = {
  fileBytes: 4 * 1024 * 1024,
  depth: 100,
  /** In one config, counting every use of an alias or a shared object. */
  values: 1_000_000,
  moduleMs: 20_000,
};

export const TOO_DEEP = `Values are nested more than ${LIMITS.depth} deep, or one contains itself. Flatten the config.`;

export const TOO_MANY =
  'The config holds more than a million values once aliases and shared objects are expanded. ' +
  'Split it into several files.';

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
