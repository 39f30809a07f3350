import path from 'node:path';
import {parseDuration} from '../../lib/duration.js';
import type {Driver} from '../../core/scenario/scenario.js';
import type {ResultLayout, Suite} from '../../core/suite.js';
import type {Document} from '../../config/document/document.js';
import type {CompileContext} from '../../config/format.js';
import type {Field} from '../../config/schema/field.js';
import {validate} from '../../config/schema/validate.js';
import type {ScenarioFile} from './authored.js';
import {scriptSteps} from './files.js';
import {flagLayer, layerOf, resolve, type Layer} from './layers.js';
import {EXECUTORS, type Executor} from './parameters.js';
import {checkPlacement} from './placement.js';
import validator from './scenario.schema.generated.js';
import {compileSuites} from './suites.js';
import {readUserConfig, runBaseDir} from './user-config.js';

export async function compileZeroQa(document: Document, context: CompileContext): Promise<Suite> {
  const {request, reader, findings} = context;
  const placed = checkPlacement(document, 'scenario', findings);
  const file = validate<ScenarioFile>(placed, validator, findings);
  const flags = flagLayer(context);
  const own = layerOf(file.get('defaults'));
  const user = layerOf(await readUserConfig(request.env, reader, findings));
  const layers = [flags, own, user];

  const executor = resolve('executor_type', layers);
  const isChosen = file.get('defaults').get('executor_type').given;
  if (file.value && !isChosen && request.configOptions['executor-type'] === undefined) {
    const names = Object.keys(EXECUTORS).join(', ');
    file
      .get('defaults')
      .error(`Set "executor_type" under "defaults", or with --executor-type, to one of: ${names}.`);
  }
  const driver = executor && driverOf(file, executor, layers);
  const dir = path.dirname(document.path);
  const isOwnBase = flags.run_base_dir === undefined && own.run_base_dir !== undefined;
  const resultLayout: ResultLayout = {
    writer: 'zero-qa',
    dir: runBaseDir(resolve('run_base_dir', layers), isOwnBase ? dir : request.cwd, request.env),
    settings: {executor, ttlMs: parseDuration(String(resolve('run_dir_ttl', layers) ?? '1d'))},
  };
  return {
    file: document.file,
    dir,
    name: file.get('scenario_name').value ?? '',
    target: path.basename(dir),
    scenarios: compileSuites(file.get('suites'), {flags, defaults: [own, user], driver}, context),
    concurrency: 1,
    before: scriptSteps(file.get('pre_test_scripts'), executor),
    after: {
      steps: scriptSteps(file.get('post_test_scripts'), executor),
      failureLevel: 'warning',
      evenIfBeforeFailed: true,
    },
    variables: {ZERO_QA_RUN_DIR: 'resultsDir'},
    constants: driver && {
      ZERO_QA_EXECUTOR_TYPE: executor,
      ...(driver.kind === 'browser'
        ? {ZERO_QA_ENTRY_URL: driver.url}
        : {ZERO_QA_APP_PACKAGE: driver.app}),
    },
    resultLayout,
  };
}

function driverOf(file: Field<ScenarioFile>, executor: Executor, layers: Layer[]): Driver {
  const {driver: kind, variable} = EXECUTORS[executor];
  const block = file.get(executor);
  const field = block.get(variable);
  // A block with a mistake in it has been reported already.
  if (!field.given && (!block.given || block.sound)) {
    const place = block.given ? block : file.get('defaults').get('executor_type');
    place.error(`${executor} needs "${variable}". Set it under a top-level "${executor}" key.`);
  }
  const value = field.value ?? '';
  const autoInstall = resolve('host_tools_auto_install', layers) ?? false;
  if (kind !== 'browser') return {kind, app: value, autoInstall};
  if (value && !URL.canParse(value)) field.error(`"${value}" is not a valid URL.`);
  return {kind, url: value, autoInstall};
}
