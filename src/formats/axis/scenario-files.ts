import {readdirSync} from 'node:fs';
import path from 'node:path';
import {asArray, isObject} from '../../lib/json.js';
import {ConfigError, type Document} from '../../config/document/document.js';
import type {CompileContext} from '../../config/format.js';
import {FIXTURE_FOLDERS} from './authored.js';
import {LEFT_TO_BEFORE_ALL, type AxisContext} from './context.js';

export type ScenarioFile = {
  key: string;
  document: Document;
  /** The export itself, not a function's result. A config that imports the module has it too. */
  exported: unknown;
};

const EXTENSION = /\.(json|[cm]?[jt]s)$/;
const DEFINING_KEYS = ['prompt', 'judge', 'rubric'];
const SCENARIO_KEYS =
  /^(variants|setup|teardown|limits|skip|agents|skills|mcp_servers|artifacts|assertions)$/;
const MISSING_FILE = /Cannot find (the )?module|ENOENT/;
/** Other tools' files, which may allow comments or import what is not installed. */
const TOOL_FILE =
  /^(package(-lock)?|[jt]sconfig.*|\..*)\.json$|\.(config|d|test|spec)\.[cm]?[jt]s$/;

/** A file that the config names, and that must therefore be a scenario. */
export async function readScenarioFile(
  file: string,
  {reader}: CompileContext,
): Promise<ScenarioFile> {
  const read = await reader.read(file);
  const key = path.basename(file, path.extname(file));
  return {key, document: await reader.call(read), exported: read.value};
}

/** The scenarios below `root`. A file that does not load fails the run, but the rest still runs. */
export async function readScenarioDirectory(
  root: string,
  context: AxisContext,
): Promise<ScenarioFile[]> {
  const {reader, problemList} = context;
  const scenarios: ScenarioFile[] = [];
  for (const relative of filesBelow(root)) {
    const file = path.join(root, relative);
    let found: ScenarioFile;
    try {
      const isToolFile = TOOL_FILE.test(path.basename(file));
      if (isToolFile && !/\b(judge|rubric|assertions)["']?\s*:/.test(reader.text(file))) continue;
      found = await readScenarioFile(file, context);
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      const location = error.location ?? {file: reader.relative(file), line: 1};
      if (context.incomplete && MISSING_FILE.test(error.message)) {
        const message = `${reader.relative(file)} needs a file that is missing. ${LEFT_TO_BEFORE_ALL}`;
        problemList.add({level: 'warning', message, location});
      } else {
        problemList.addNonBlocking(
          `${reader.relative(file)} was not run. ${error.message}`,
          location,
        );
      }
      continue;
    }
    const {value} = found.document;
    if (!isObject(value)) continue;
    const scenarioKey = Object.keys(value).find((key) => SCENARIO_KEYS.test(key));
    const layers = [value, ...asArray(value.variants).filter(isObject)];
    if (layers.some((layer) => DEFINING_KEYS.some((key) => key in layer))) {
      scenarios.push({...found, key: relative.replace(EXTENSION, '')});
    } else if (scenarioKey) {
      const message = `This file has "${scenarioKey}" but no "prompt" or "judge". Add them, or move the file to a "fixtures" directory.`;
      problemList.error(message, found.document.locate([scenarioKey]));
    }
  }
  return scenarios;
}

function filesBelow(root: string, dir = ''): string[] {
  const entries = readdirSync(path.join(root, dir), {withFileTypes: true});
  return entries.flatMap((entry) => {
    const {name} = entry;
    const relative = path.posix.join(dir, name);
    if (entry.isDirectory()) {
      const isLeftOut = /^(\.|node_modules$)/.test(name) || FIXTURE_FOLDERS.includes(name);
      return isLeftOut ? [] : filesBelow(root, relative);
    }
    const isCandidate = EXTENSION.test(name) && !/^(axis\.config\.|\._)|\.dyno\./.test(name);
    return entry.isFile() && isCandidate ? [relative] : [];
  });
}
