import {existsSync} from 'node:fs';
import {formatLocation} from '../../core/problem.js';
import type {Environment} from '../../core/processes.js';
import {DocumentReader} from '../../config/document/reader.js';
import {ProblemList} from '../../config/schema/problem-list.js';
import type {Parameters} from './parameters.js';
import {readUserConfig, resolvePath, runBaseDir} from './user-config.js';

type Place = {cwd: string; env: Environment};

export type UiFlags = {uiHost?: string; uiPort?: string; runBaseDir?: string};

/** The command line, else the user config, else the built-in value. Throws for a mistake. */
export async function uiSettings(
  flags: UiFlags,
  place: Place,
): Promise<{host: string; port: number; runBaseDir: string}> {
  const {user, problemList} = await readAlone(place);
  const mistakes = problemList.problems.map(
    ({location, message}) => `${location ? `${formatLocation(location)}: ` : ''}${message}`,
  );
  const port = flags.uiPort || String(user.ui_port ?? 8555);
  if (!/^\d+$/.test(port) || Number(port) > 65_535) {
    mistakes.push(`--ui-port must be a whole number from 0 to 65535, not "${port}".`);
  }
  if (mistakes.length > 0) throw new Error(mistakes.join('\n'));
  return {
    host: flags.uiHost || (user.ui_host ?? '127.0.0.1'),
    port: Number(port),
    runBaseDir: runBaseDir(flags.runBaseDir || user.run_base_dir, place.cwd, place.env),
  };
}

/**
 * The scenario file that the user config names, if it exists. That config serves every project on
 * the machine, so its mistakes are left for the projects that have a scenario to report.
 */
export async function preferredScenario(place: Place): Promise<string | undefined> {
  const {scenario} = (await readAlone(place)).user;
  const file = scenario && resolvePath(scenario, place.cwd, place.env);
  return file && existsSync(file) ? file : undefined;
}

async function readAlone({
  cwd,
  env,
}: Place): Promise<{user: Partial<Parameters>; problemList: ProblemList}> {
  const problemList = new ProblemList();
  const defaults = await readUserConfig(env, new DocumentReader(cwd), problemList).catch(
    (error: unknown) => problemList.caught(error, {file: 'zero-qa/config.yaml', line: 1}),
  );
  const accepted = defaults?.entries().map(([name, field]) => [name, field.sound]) ?? [];
  return {user: Object.fromEntries(accepted) as Partial<Parameters>, problemList};
}
