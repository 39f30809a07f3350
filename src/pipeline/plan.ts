import type {LoadRequest} from '../config/format.js';
import {loadSuites} from '../config/load.js';
import {FORMATS} from '../formats/index.js';
import type {Host} from '../core/host.js';
import {concurrencyOf, jobOf, type Case} from '../core/job.js';
import type {Options} from '../core/options.js';
import type {RunFacts} from '../core/report.js';
import type {Suite} from '../core/suite.js';
import {
  addCommittedScores,
  compareWithBaseline,
  keepUnchanged,
  type BaselineCase,
} from '../gate/baseline.js';
import {HARNESS_IDS} from '../harness/registry.js';
import {concealIds} from '../plan/conceal-ids.js';
import {describeCase, describeJob} from '../plan/describe.js';
import {filterTest, planCases} from '../plan/matrix.js';
import {selectFailed} from '../plan/select-failed.js';
import {takeShard} from '../plan/shards.js';
import type {EarlyHooks} from './early-hooks.js';
import {loadBaseline} from './load-baseline.js';
import type {ReportBuilder} from './report-builder.js';

export function loadRequest(
  options: Options,
  {cwd, repositoryRoot, env}: Pick<Host, 'cwd' | 'repositoryRoot' | 'env'>,
): LoadRequest {
  return {
    paths: options.paths,
    cwd,
    repositoryRoot,
    env,
    configOptions: options.configOptions,
    selects: filterTest(options),
    formats: FORMATS,
    harnessIds: HARNESS_IDS,
  };
}

/** Loads the configs and enters every job in the report as `skipped`. Returns this machine's cases. */
export async function planRun(
  options: Options,
  host: Host,
  builder: ReportBuilder,
  hooks: EarlyHooks,
): Promise<Case[]> {
  const versioned = Object.keys(options.harnessVersions);
  if (versioned.length > 0) await (await import('./tool-versions.js')).checkToolNames(versioned);
  const findingBaseline = loadBaseline(options, host);
  const runBefore = async (suite: Suite): Promise<boolean> => {
    // An unusable baseline ends the run, so find that out before the steps start anything.
    await findingBaseline;
    return hooks.runBefore(suite);
  };
  const [loaded, baseline] = await Promise.all([
    loadSuites({...loadRequest(options, host), runBefore}),
    findingBaseline,
  ]);
  const planned = planCases(loaded.suites, options, HARNESS_IDS);
  const problems = [...loaded.problems, ...planned.problems];
  for (const problem of problems) builder.addProblem(problem);
  for (const name of new Set([...options.env, ...loaded.suites.flatMap(({env}) => env ?? [])])) {
    host.redactor.addVariable(name, host.env[name]);
  }
  concealIds(planned.cases, host.redactor);

  const described = host.redactor.value(
    planned.cases.map((testCase) => describeCase(testCase, host.cwd, options.resultFlags)),
  );
  const {facts, byCase} = compareWithBaseline(described, baseline);
  // A case that a filter or a broken config hides has not been removed.
  const isPartial =
    options.scenario.length + options.harness.length > 0 ||
    // A format's own options, such as a profile, may select too.
    Object.keys(options.configOptions).length > 0 ||
    loaded.suites.some(({incomplete}) => incomplete) ||
    problems.some(({level}) => level === 'error');
  builder.baselineFacts = facts.found && isPartial ? {...facts, removed: []} : facts;
  builder.baseline = byCase;
  if (options.baseline !== 'none') addCommittedScores(byCase, planned.cases);

  let {cases} = planned;
  if (options.onlyChanged !== undefined && cases.length > 0) {
    const {selectChanged} = await import('./only-changed/select-changed.js');
    const selection = await selectChanged(cases, options.onlyChanged, options.outputDir, host);
    cases = selection.cases;
    builder.run.onlyChanged = host.redactor.value(selection.facts);
    // For a sharded run, `merge` keeps the baseline's results instead.
    if (options.command === 'run' && !options.shard) {
      builder.unchanged = host.redactor.value(keepUnchanged(baseline, selection.facts.leftOut));
    }
  }
  if (options.failed !== undefined && loaded.suites.length > 0) {
    const {loadEarlierRun} = await import('./earlier-run.js');
    const taken = new Set(cases.map(({id}) => id));
    const plan = {
      suites: loaded.suites,
      cases,
      described: described.filter(({id}) => taken.has(id)),
    };
    const earlier = await loadEarlierRun(options.failed, options, host.cwd, plan);
    const selection = selectFailed(cases, earlier, host.origin?.commit);
    for (const problem of selection.problems) builder.addProblem(problem);
    builder.run.rerun = host.redactor.value(selection.rerun);
    cases = selection.cases;
  }
  if (options.shard) {
    // Every shard must compute the same split, and a cached baseline can differ between machines.
    // So use durations only from a named file.
    const timed = options.baseline === undefined ? [] : [...byCase];
    const durations = new Map(
      timed.flatMap(([id, {was}]) => (was.durationMs ? [[id, was.durationMs]] : [])),
    );
    ({cases, shard: builder.run.shard} = takeShard(cases, options.shard, durations));
  }
  if (options.command === 'plan') builder.run.estimate = estimate(cases, byCase, options);

  const suites = loaded.suites.map(({file, name, target}) => ({config: file, name, target}));
  builder.suites = host.redactor.value(suites);
  const ids = new Set(cases.map(({id}) => id));
  builder.cases = described.filter(({id}) => ids.has(id));
  for (const testCase of cases) {
    for (let iteration = 1; iteration <= testCase.iterations; iteration++) {
      const job = host.redactor.value(describeJob(jobOf(testCase, iteration)));
      const source = options.mode === 'replay' ? 'replayed' : 'live';
      builder.jobs.set(job.id, {
        ...job,
        status: 'skipped',
        reason: testCase.scenario.skip,
        source,
        assertions: [],
      });
    }
  }
  return cases;
}

function estimate(
  cases: Case[],
  baseline: Map<string, BaselineCase>,
  options: Options,
): RunFacts['estimate'] {
  const total = {tokens: 0, durationMs: 0, cases: 0};
  let longest = 0;
  for (const {id, iterations, suite, scenario} of cases) {
    const {tokens = 0, durationMs} = baseline.get(id)?.was ?? {};
    if (durationMs === undefined || scenario.skip !== undefined) continue;
    total.cases++;
    total.tokens += tokens * iterations;
    total.durationMs += (durationMs * iterations) / concurrencyOf(suite, options.concurrency);
    longest = Math.max(longest, durationMs);
  }
  return total.cases > 0
    ? {...total, durationMs: Math.round(Math.max(longest, total.durationMs))}
    : undefined;
}
