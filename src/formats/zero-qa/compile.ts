import path from 'node:path';
import {parseDuration} from '../../lib/duration.js';
import type {Executor} from '../../core/scenario/scenario.js';
import type {Suite} from '../../core/suite.js';
import type {Document} from '../../config/document/document.js';
import type {CompileContext} from '../../config/format.js';
import type {Field} from '../../config/schema/field.js';
import {validate} from '../../config/schema/validate.js';
import type {ScenarioFile} from './authored.js';
import {scriptSteps} from './files.js';
import {flagLayer, readLayer, resolve, type Layer} from './layers.js';
import {EXECUTORS, type ExecutorType} from './parameters.js';
import {checkPlacement} from './placement.js';
import validator from './scenario.schema.generated.js';
import {compileSuites} from './suites.js';
import {readUserConfig, runBaseDir} from './user-config.js';

export async function compileZeroQa(document: Document, context: CompileContext): Promise<Suite> {
  const {request, reader, problemList} = context;
  const placed = checkPlacement(document, 'scenario', problemList);
  const file = validate<ScenarioFile>(placed, validator, problemList);
  const flags = flagLayer(context);
  const own = readLayer(file.get('defaults'));
  const user = await readUserConfig(request.env, reader, problemList);
  const layers = [flags, own, user];

  const executorType = resolve('executor_type', layers);
  const isChosen = file.get('defaults').get('executor_type').given;
  if (file.value && !isChosen && request.configOptions['executor-type'] === undefined) {
    const names = Object.keys(EXECUTORS).join(', ');
    file
      .get('defaults')
      .error(`Set "executor_type" under "defaults", or with --executor-type, to one of: ${names}.`);
  }
  const executor = executorType && compileExecutor(file, executorType, layers);
  const dir = path.dirname(document.path);
  const isOwnBase = flags.run_base_dir === undefined && own.run_base_dir !== undefined;
  const settings = {
    dir: runBaseDir(resolve('run_base_dir', layers), isOwnBase ? dir : request.cwd, request.env),
    executorType,
    ttlMs: parseDuration(String(resolve('run_dir_ttl', layers) ?? '1d')) ?? Infinity,
  };
  return {
    file: document.file,
    dir,
    name: file.get('scenario_name').value ?? '',
    target: path.basename(dir),
    scenarios: compileSuites(file.get('suites'), {flags, defaults: [own, user], executor}, context),
    concurrency: 1,
    before: scriptSteps(file.get('pre_test_scripts'), executorType),
    after: {
      steps: scriptSteps(file.get('post_test_scripts'), executorType),
      failureLevel: 'warning',
      evenIfBeforeFailed: true,
    },
    variables: {ZERO_QA_RUN_DIR: 'resultsDir'},
    constants: executor && {
      ZERO_QA_EXECUTOR_TYPE: executorType,
      ...(executor.kind === 'browser'
        ? {ZERO_QA_ENTRY_URL: executor.url}
        : {ZERO_QA_APP_PACKAGE: executor.app}),
    },
    resultWriter: {
      dir: settings.dir,
      write: async (results) =>
        (await import('./results/write.js')).writeResults(settings, results),
    },
  };
}

function compileExecutor(
  file: Field<ScenarioFile>,
  executorType: ExecutorType,
  layers: Layer[],
): Executor {
  const {kind, variable} = EXECUTORS[executorType];
  const block = file.get(executorType);
  const field = block.get(variable);
  // A block with a mistake in it has been reported already.
  if (!field.given && (!block.given || block.valid)) {
    const place = block.given ? block : file.get('defaults').get('executor_type');
    place.error(
      `${executorType} needs "${variable}". Set it under a top-level "${executorType}" key.`,
    );
  }
  const value = field.value ?? '';
  const autoInstall = resolve('host_tools_auto_install', layers) ?? false;
  if (kind !== 'browser') return {kind, app: value, autoInstall};
  if (value && !URL.canParse(value)) field.error(`"${value}" is not a valid URL.`);
  return {kind, url: value, autoInstall};
}
