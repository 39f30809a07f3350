import type {Case} from '../core/job.js';
import type {Problem} from '../core/problem.js';
import type {PlannedCase, RunFacts} from '../core/report.js';
import {clip, count, shortCommit} from '../lib/text.js';

/** What an earlier run says of today's cases. */
export type EarlierRun = {
  /** Its name in messages. */
  source: string;
  commit?: string;
  /** By today's case id, for the cases that it knows. */
  passed: Map<string, boolean>;
  /** Its cases that did not pass and are not in today's plan. */
  unplanned: PlannedCase[];
  /** It had an error of its own, such as a broken config, so it may lack cases. */
  hadErrors: boolean;
};

/** The cases that did not pass in the earlier run, with all that they need. `commit` is today's. */
export function selectFailed(
  all: Case[],
  earlier: EarlierRun,
  commit: string | undefined,
): {cases: Case[]; rerun: RunFacts['rerun']; problems: Problem[]} {
  const {source, passed, unplanned, hadErrors} = earlier;
  const isDue = ({id, scenario}: Case): boolean =>
    scenario.skip === undefined && !(passed.get(id) ?? !hadErrors);
  const selected = new Set(all.filter(isDue).map(({id}) => id));
  const needs = new Map(all.map((each) => [each.id, each.needs]));
  // The loop also visits the ids that it adds.
  for (const id of selected) needs.get(id)?.forEach((needed) => selected.add(needed));
  const cases = all.filter(({id}) => selected.has(id));

  const problems: Problem[] = [];
  if (unplanned.length > 0) {
    const names = unplanned.map(({scenario, harness}) => `${scenario.name} on ${harness.id}`);
    problems.push({
      level: cases.length === 0 ? 'error' : 'warning',
      message: `This plan lacks ${count(names.length, 'case')} that did not pass in ${source}: ${clip(names.join(', '), 300)}. Give it the same paths, filters and harnesses, or run without "failed".`,
    });
  } else if (cases.length === 0 && hadErrors) {
    const message = `Every case passed in ${source}, but that run had an error outside its cases. To check that the error is fixed, run without "failed".`;
    problems.push({level: 'error', message});
  }
  if (commit && earlier.commit && commit !== earlier.commit) {
    const message = `${source} is from commit ${shortCommit(earlier.commit)}. The cases that passed there have not run on this one.`;
    problems.push({level: 'warning', message});
  }
  const leftOut = all.filter(({id}) => passed.get(id) && !selected.has(id));
  return {cases, rerun: {passed: leftOut.length, pending: unplanned}, problems};
}
