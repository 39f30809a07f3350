import {existsSync} from 'node:fs';
import {formatLocation} from '../../core/problem.js';
import type {CommandContext, UiSettings} from '../../config/format.js';
import {DocumentReader} from '../../config/document/reader.js';
import {ProblemList} from '../../config/schema/problem-list.js';
import type {Layer} from './layers.js';
import {readUserConfig, resolvePath, runBaseDir} from './user-config.js';

/** `baseDirFlag` wins over the user config. Throws for a mistake in that config. */
export async function uiSettings(
  context: CommandContext,
  baseDirFlag: string | undefined,
): Promise<UiSettings> {
  const problemList = new ProblemList();
  const user = await readSettings(context, problemList);
  const mistakes = problemList.problems.map(
    ({location, message}) => `${location ? `${formatLocation(location)}: ` : ''}${message}`,
  );
  if (mistakes.length > 0) throw new Error(mistakes.join('\n'));
  return {
    host: user.ui_host,
    port: user.ui_port,
    runsDir: runBaseDir(baseDirFlag || user.run_base_dir, context.cwd, context.env),
  };
}

/**
 * The scenario file that the user config names, if it exists. That config serves every project on
 * the machine, so its mistakes are left for the projects that have a scenario to report.
 */
export async function preferredScenario(context: CommandContext): Promise<string | undefined> {
  const {scenario} = await readSettings(context, new ProblemList());
  const file = scenario && resolvePath(scenario, context.cwd, context.env);
  return file && existsSync(file) ? file : undefined;
}

async function readSettings({cwd, env}: CommandContext, problemList: ProblemList): Promise<Layer> {
  try {
    return await readUserConfig(env, new DocumentReader(cwd), problemList);
  } catch (error) {
    problemList.addThrown(error, {file: 'zero-qa/config.yaml', line: 1});
    return {};
  }
}
