import {groupBy} from '../lib/group.js';
import {pick} from '../lib/record.js';
import type {Case} from '../core/job.js';
import type {BaselineFacts, CaseResult, JobResult, PlannedCase, Report} from '../core/report.js';
import {matchCases} from './match-cases.js';

/** What the baseline knows of one case. */
export type BaselineCase = {was: NonNullable<CaseResult['was']>; jobs: JobResult[]};

/** The report to compare with, or why there is none. */
export type Baseline = {report: Report} | {missing: string};

/** Finds each case in the baseline. `byCase` is keyed by today's case ids. */
export function compareWithBaseline(
  cases: PlannedCase[],
  baseline: Baseline,
): {facts: BaselineFacts; byCase: Map<string, BaselineCase>} {
  const byCase = new Map<string, BaselineCase>();
  if ('missing' in baseline) return {facts: {found: false, reason: baseline.missing}, byCase};
  const {run, cases: earlier, jobs} = baseline.report;
  const jobsByCase = groupBy(jobs, ({caseId}) => caseId);
  const matches = matchCases(cases, earlier);
  for (const [id, match] of matches) {
    const was = {
      ...pick(match, 'verdict', 'passes', 'graded', 'tokens', 'durationMs'),
      harnessVersion: match.harness.version,
      score: match.score && pick(match.score, 'overall', 'goal', 'stdev'),
      measured: match.measured,
    };
    byCase.set(id, {was, jobs: jobsByCase.get(match.id) ?? []});
  }
  const matched = new Set(matches.values());
  const names = new Map(cases.map(({id, scenario}) => [id, scenario.name]));
  const removed = earlier
    .filter((each) => !matched.has(each) && names.get(each.id) !== each.scenario.name)
    .map(({id, config, scenario, harness}) => ({id, config, scenario, harness}));
  return {
    facts: {found: true, commit: run.origin?.commit, startedAt: run.startedAt, removed},
    byCase,
  };
}

/** Fills in the cases that the baseline lacks from the scores that their repository has committed. */
export function addCommittedScores(byCase: Map<string, BaselineCase>, cases: Case[]): void {
  for (const [suite, own] of groupBy(cases, (testCase) => testCase.suite)) {
    const scores = groupBy(suite.committedScores ?? [], ({scenario}) => scenario);
    for (const {id, scenario, harness} of own) {
      const name = harness.name ?? harness.id;
      const found = scores.get(scenario.key)?.find((entry) => entry.harness === name);
      if (!found || byCase.has(id)) continue;
      const score = pick(found, 'overall', 'goal', 'stdev');
      byCase.set(id, {was: {verdict: 'passed', passes: 1, graded: 1, score}, jobs: []});
    }
  }
}

/** What the baseline holds for the configs that a run left out, so that the next baseline has it too. */
export function keepUnchanged(baseline: Baseline, configs: string[] = []): Report['unchanged'] {
  if ('missing' in baseline || configs.length === 0) return undefined;
  const leftOut = new Set(configs);
  const {cases, jobs} = baseline.report;
  return {
    cases: cases.filter(({config}) => leftOut.has(config)),
    // The jobs' folders stay with the run that made them.
    jobs: jobs.filter(({config}) => leftOut.has(config)).map((job) => ({...job, dir: undefined})),
  };
}
