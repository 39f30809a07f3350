import path from 'node:path';
import type {Dyno, DynoSettings, Endpoint, Scenario} from './config-types.js';
import {withDirectoryDefaults} from './directory-defaults.js';
import {dyno} from './paths.js';

/** Infers the endpoints of the file and of each scenario, and holds the assertions to their keys. */
type CheckedDyno<FileKey extends string, Own extends readonly unknown[]> = DynoSettings & {
  endpoints?: Record<FileKey, Endpoint>;
  scenarios: {
    [Index in keyof Own]: {endpoints?: Own[Index]} & Scenario<NoInfer<FileKey | keyof Own[Index]>>;
  };
};

type Standalone<Key, OwnKey extends string> = Omit<Scenario<Exclude<Key, OwnKey>>, 'endpoints'> & {
  endpoints?: Record<OwnKey, Endpoint>;
};

/**
 * Declares a dyno. Its scenarios get the `fixtures/` directory beside the calling module, and the
 * `SKILL.md` of the `.agents/skills/<name>` or `.claude/skills/<name>` that the module lies in.
 */
export function defineDyno<
  FileKey extends string = never,
  const Own extends readonly unknown[] = unknown[],
>(config: CheckedDyno<FileKey, Own>): Dyno {
  const caller = callerFile();
  return (caller ? withDirectoryDefaults(config, path.dirname(caller)) : config) as Dyno;
}

/** Declares a dyno without automatic fixtures or skill staging. */
export function defineConfig<
  FileKey extends string = never,
  const Own extends readonly unknown[] = unknown[],
>(config: CheckedDyno<FileKey, Own>): Dyno {
  return config as unknown as Dyno;
}

/** Declares a scenario on its own. The dyno that includes it may declare its endpoints. */
export function defineScenario<Key extends string = never, OwnKey extends string = never>(
  scenario: Scenario<Key> & {endpoints?: Record<OwnKey, Endpoint>},
): NoInfer<Standalone<Key, OwnKey>> {
  return scenario as Standalone<Key, OwnKey>;
}

function callerFile(): string | undefined {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- It is only put back.
  const {prepareStackTrace, stackTraceLimit} = Error;
  try {
    Error.stackTraceLimit = 5;
    Error.prepareStackTrace = (_error, frames) => frames;
    const trace: {stack?: NodeJS.CallSite[]} = {};
    Error.captureStackTrace(trace, defineDyno);
    const file = trace.stack?.map((frame) => frame.getFileName()).find(Boolean);
    return file?.startsWith('file:') ? dyno.fsPath(file) : (file ?? undefined);
  } finally {
    Object.assign(Error, {prepareStackTrace, stackTraceLimit});
  }
}
