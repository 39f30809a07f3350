import {existsSync} from 'node:fs';
import path from 'node:path';
import {messageOf, type Location, type Problem} from '../../../core/problem.js';
import type {Scenario} from '../../../core/scenario/scenario.js';
import type {CompileContext} from '../../../config/format.js';
import {validItems, type Field} from '../../../config/schema/field.js';
import {validate} from '../../../config/schema/validate.js';
import {cachedClone, withoutCredentials} from '../../../config/common/git-cache.js';
import type {Adapters} from '../adapters/types.js';
import {CONFIG_NAMES, type Config} from '../authored.js';
import validator from '../schema/config.schema.generated.js';
import {parseGitAddress, pathInClone} from './git-address.js';
import {installDependencies} from './dependencies.js';
import {withVariables} from './variables.js';

/** Another repository's scenarios. */
export type Remote = {
  url: string;
  /** The addresses that led here, ending with its own. */
  chain: string[];
  dir: string;
  config?: Field<Config>;
  adapters: Adapters;
  /** The line of the local config that brings it in. */
  location: Location;
  /** Runs its modules with only the variables that the local config passes on. */
  confine<Result>(load: () => Promise<Result>): Promise<Result>;
};

const SYSTEM_VARIABLES = ['PATH', 'HOME', 'USER', 'SHELL', 'LANG', 'TERM', 'TMPDIR'];

/** Fetches a remote as it is now, and reads its config. */
export async function openRemote(
  entry: Field<string>,
  parent: Remote | undefined,
  local: Field<Config>,
  {request, reader, problemList}: CompileContext,
): Promise<Remote | undefined> {
  const address = parseGitAddress(entry.value ?? '');
  if (!address) return undefined;
  let dir: string;
  try {
    dir = pathInClone(await cachedClone(address, request, true), address);
  } catch (error) {
    entry.error(messageOf(error));
    return undefined;
  }
  const url = withoutCredentials(entry.value ?? '');
  await installDependencies(dir, request.env).catch((error: unknown) =>
    entry.warn(`Could not install the dependencies of ${url}: ${messageOf(error)}`),
  );
  const granted = validItems(local.get('env'));
  const remote: Remote = {
    url,
    chain: [...(parent?.chain ?? []), url],
    dir,
    adapters: new Map(),
    location: parent?.location ?? entry.location,
    confine: (load) => withVariables([...SYSTEM_VARIABLES, ...granted], load),
  };
  const file = CONFIG_NAMES.map((name) => path.join(dir, name)).find((each) => existsSync(each));
  if (!file) return remote;
  try {
    const document = await remote.confine(async () => reader.call(await reader.read(file), {}));
    remote.config = validate<Config>(document, validator, problemList, () => 'warning');
  } catch (error) {
    entry.error(`The config of ${url} could not be read. ${messageOf(error)}`);
    return undefined;
  }
  for (const name of remote.config.get('env').items()) {
    if (name.value !== undefined && !granted.includes(name.value))
      warnNotPassedOn(name.value, name);
  }
  return remote;
}

export function warnNotPassedOn(name: string, field: Field<unknown>): void {
  field.warn(`${name} is not passed on. To give it to this remote, add it to your own "env".`);
}

/** A clone is outside the repository, so its problems are shown on the line that names it. */
export function relocateProblems(remotes: Remote[], {reader, problemList}: CompileContext): void {
  problemList.rewrite((problem): Problem => {
    for (const {dir, url, location} of remotes) {
      const prefix = `${reader.relative(dir)}/`;
      if (!problem.location?.file.startsWith(prefix)) continue;
      const {file, line} = problem.location;
      const message = `In ${url}, ${file}:${line}: ${problem.message}`.replaceAll(prefix, '');
      return {...problem, message, location};
    }
    return problem;
  });
}

export function relocateScenario(scenario: Scenario, {location}: Remote): Scenario {
  const moved = <Each>(list: Each[]): Each[] => list.map((each) => ({...each, location}));
  const {setup, teardown = [], assertions, rubric} = scenario;
  return {
    ...scenario,
    location,
    setup: moved(setup),
    teardown: moved(teardown),
    assertions: moved(assertions),
    rubric: rubric && {...rubric, checks: moved(rubric.checks)},
  };
}
