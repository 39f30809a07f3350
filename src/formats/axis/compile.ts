import path from 'node:path';
import {isObject} from '../../lib/json.js';
import {withoutAbsent} from '../../lib/record.js';
import type {Scenario} from '../../core/scenario/scenario.js';
import type {ResultWriter, StepFact, Suite} from '../../core/suite.js';
import {ConfigError, type Document} from '../../config/document/document.js';
import type {CompileContext} from '../../config/format.js';
import {validItems, type Field} from '../../config/schema/field.js';
import {validate} from '../../config/schema/validate.js';
import {compileLimits} from '../../config/common/settings.js';
import {compileActions} from './actions.js';
import {compileHarnesses, compileJobVariables, loadAdapters} from './adapters/load.js';
import type {Config} from './authored.js';
import {readCommittedScores} from './committed-scores.js';
import validator from './schema/config.schema.generated.js';
import type {AxisContext} from './context.js';
import {compileDefaults, type Defaults} from './defaults.js';
import {withProfile} from './profile.js';
import {relocateProblems} from './remote/remote.js';
import {compileScenario, expandVersions} from './scenario.js';
import {checkReachable, suiteTest, warnOfUnmatchedPatterns} from './selection.js';
import {checkUnique, Sources} from './sources.js';

const VARIABLES: Record<string, StepFact> = {
  AXIS_PHASE: 'phase',
  AXIS_WORKSPACE: 'cwd',
  AXIS_OUTPUT: 'notesFile',
  AXIS_AGENT: 'harness',
  AXIS_MODEL: 'model',
  AXIS_SCENARIO: 'scenario',
  AXIS_VARIANT: 'variant',
  AXIS_RUN_INDEX: 'iteration',
  AXIS_RUN_COUNT: 'iterations',
  AXIS_REPORT_DIR: 'resultsDir',
  AXIS_TOTAL: 'totalJobs',
  AXIS_COMPLETED: 'completedJobs',
  AXIS_FAILED: 'failedJobs',
  AXIS_DURATION_MS: 'durationMs',
};

export async function compileAxis(file: Document, context: CompileContext): Promise<Suite> {
  const config = readConfig(await withProfile(file, context), context);
  const hooks = await compileHooks(config, context);
  const incomplete = !(await runBeforeAll(hooks, context));
  const axisContext = {...context, incomplete};
  const sources = new Sources(config, axisContext);
  try {
    return await compileSuite(config, hooks, sources, axisContext);
  } finally {
    relocateProblems(sources.remotes, context);
  }
}

function readConfig(document: Document, {problemList}: CompileContext): Field<Config> {
  if (!isObject(document.value)) {
    const holder = document.syntax === 'module' ? "The module's default export" : 'The file';
    throw new ConfigError(`${holder} must give an AXIS config: an object with "agents".`);
  }
  const config = validate<Config>(document, validator, problemList, () => 'warning');
  if (config.get('agents').given) return config;
  const message = 'An AXIS config needs "agents", such as ["claude-code"].';
  throw new ConfigError(message, config.location);
}

/** The suite without its scenarios, which is all that its hooks need. */
async function compileHooks(config: Field<Config>, {request}: CompileContext): Promise<Suite> {
  const dir = path.dirname(config.document.path);
  const after = await compileActions(config.get('afterAll'), dir, request);
  return {
    file: config.document.file,
    dir,
    name: config.get('name').value || path.basename(dir),
    target: path.basename(dir),
    scenarios: [],
    env: validItems(config.get('env')),
    before: await compileActions(config.get('beforeAll'), dir, request),
    after: {steps: after, failureLevel: 'error', evenIfBeforeFailed: false},
    variables: VARIABLES,
    constants: {AXIS_CONFIG_DIR: dir},
  };
}

/** As in AXIS, it runs before anything else is read. Returns whether all that it makes is there. */
async function runBeforeAll(
  hooks: Suite,
  {request, problemList}: CompileContext,
): Promise<boolean> {
  if (!hooks.before?.length) return true;
  return !problemList.failed && ((await request.runBefore?.(hooks)) ?? false);
}

async function compileSuite(
  config: Field<Config>,
  hooks: Suite,
  sources: Sources,
  context: AxisContext,
): Promise<Suite> {
  const {request} = context;
  const {dir, env = []} = hooks;
  const adapters = await loadAdapters(config, context);
  await sources.collect(config);
  const {remotes} = sources;
  const remoteAdapters = remotes.map((remote) => remote.adapters);
  const customIds = [adapters, ...remoteAdapters].flatMap((each) => [...each.keys()]);
  const agentIds = [...request.harnessIds, ...customIds];
  const defaults = await compileDefaults(config, remotes, agentIds, context);
  const settings = config.get('settings');
  return withoutAbsent({
    ...hooks,
    incomplete: context.incomplete || undefined,
    scenarios: await compileScenarios(sources, defaults, context),
    concurrency: settings.get('concurrency').value,
    limits: compileLimits(settings.get('limits').get('run')),
    jobVariables: compileJobVariables([...remoteAdapters, adapters]),
    harnesses: await compileHarnesses(adapters, remoteAdapters, env, context),
    fixedHarnesses: true,
    resultWriter: resultWriter(dir, defaults, context),
    committedScores: await readCommittedScores(dir, context),
  } satisfies Suite);
}

async function compileScenarios(
  sources: Sources,
  defaults: Defaults,
  context: AxisContext,
): Promise<Scenario[]> {
  const {config, agents} = defaults;
  const {problemList, request} = context;
  const versions = sources.scenarios.flatMap(expandVersions);
  checkUnique(versions);
  const collator = new Intl.Collator('en');
  versions.sort((a, b) => collator.compare(a.key, b.key));
  const keys = versions.map(({key}) => key);
  // While keys may be missing, these checks would only mislead.
  const hasAllKeys = !problemList.failed && !context.incomplete;
  if (hasAllKeys && keys.length === 0) {
    config.get('scenarios').error('No scenario was found. One has "name", "prompt" and "judge".');
  } else if (hasAllKeys) {
    const lists = agents.map(({field}) => field.get('scenarios'));
    for (const list of [config.get('include'), ...lists]) warnOfUnmatchedPatterns(list, keys);
    if (request.configOptions.profile === undefined) checkReachable(config, keys);
  }

  const isSelected = suiteTest(config.as());
  const scenarios: Scenario[] = [];
  for (const version of versions.filter(({key}) => isSelected(key))) {
    scenarios.push(await compileScenario(version, defaults, context));
  }
  return scenarios;
}

function resultWriter(dir: string, defaults: Defaults, context: CompileContext): ResultWriter {
  const {config, agents} = defaults;
  const entries = agents.map(({entry, field}): [string, unknown] => [
    entry.name,
    {...(isObject(field.value) && field.value), agent: entry.id},
  ]);
  const settings = {
    dir: path.join(dir, '.axis', 'reports'),
    name: config.get('name').value,
    profile: context.request.configOptions.profile,
    agents: Object.fromEntries(entries),
    skills: validItems(config.get('skills')),
    loadFailures: context.problemList.nonBlocking.map(({location, message}) => ({
      path: location?.file,
      error: message,
    })),
  };
  return {
    dir: settings.dir,
    write: async (results) => (await import('./results/write.js')).writeResults(settings, results),
    read: async (id) => (await import('./results/read.js')).readRun(settings.dir, id),
  };
}
