import {groupBy} from '../lib/group.js';
import type {Case} from '../core/job.js';
import type {CaseResult, JobResult, Report} from '../core/report.js';

/** What the baseline knows of one case. */
export type BaselineCase = {was: NonNullable<CaseResult['was']>; jobs: JobResult[]};

/** By case id. */
export function indexBaseline(baseline: Report | undefined): Map<string, BaselineCase> {
  const jobs = groupBy(baseline?.jobs ?? [], ({caseId}) => caseId);
  return new Map(
    baseline?.cases.map(({id, verdict, passes, graded, tokens, durationMs, score, harness}) => {
      const was = {verdict, passes, graded, tokens, durationMs, harnessVersion: harness.version};
      const scored = score && {overall: score.overall, goal: score.goal, stdev: score.stdev};
      return [id, {was: {...was, score: scored}, jobs: jobs.get(id) ?? []}];
    }),
  );
}

/** Fills in the cases that the baseline lacks from the scores that their repository has committed. */
export function addCommittedScores(past: Map<string, BaselineCase>, cases: Case[]): void {
  for (const [suite, own] of groupBy(cases, (testCase) => testCase.suite)) {
    const scores = groupBy(suite.committedScores ?? [], ({scenario}) => scenario);
    for (const {id, scenario, harness} of own) {
      const name = harness.name ?? harness.id;
      const found = scores.get(scenario.key)?.find((entry) => entry.harness === name);
      if (!found || past.has(id)) continue;
      const score = {overall: found.overall, goal: found.goal, stdev: found.stdev};
      past.set(id, {was: {verdict: 'passed', passes: 1, graded: 1, score}, jobs: []});
    }
  }
}
