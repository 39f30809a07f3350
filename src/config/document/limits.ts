/** These limits are far above real use. `docs/dynos.md` states them. */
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
