import {
  allowsFailedJobs,
  type AssertionResult,
  type JobResult,
  type Report,
  type RubricCheckResult,
} from '../../core/report.js';
import {type CaseView, hasSource, worstFirst} from './cases.js';
import {denialsOf} from './evidence.js';
import {formatInterval} from './figures.js';
import {groupList, present} from './lists.js';

const LOW_CHECK_SCORE = 7;
const MAX_DETAILED_QUERIES = 3;

/** One thing that went wrong in a case, in one or more of its jobs. */
export type Finding = Omit<AssertionResult, 'id' | 'type' | 'status'> & {
  /** Identifies the finding across harnesses. */
  key: string;
  /** The number of jobs that have this finding. */
  times: number;
};

export type Failure = {
  view: CaseView;
  tone: 'failed' | 'flaky';
  /** Short facts for the heading. */
  facts: string[];
  findings: Finding[];
  denied: string[];
};

/** The cases in which the agent did the wrong thing. Blocking cases come first. */
export function collectFailures(views: CaseView[], {run}: Report): Failure[] {
  return worstFirst(views).flatMap((view) => {
    const {result, jobs} = view;
    if (allowsFailedJobs(result)) return [];
    // A job that errored may still have been seen to do something forbidden.
    const failed = jobs.filter((job) => job.status === 'failed' || job.assertions.some(isFailed));
    const findings = present([
      ...caseFindings(failed, result.lostChecks),
      failed.length === 0 && scoreDrop(view),
    ]);
    if (findings.length === 0) return [];
    const worst = lowestScored(failed.length > 0 ? failed : jobs);
    const {passes, graded, interval} = result;
    const range = interval ? ` (95% interval ${formatInterval(interval)})` : '';
    const tally = `passed ${passes} of ${graded}`;
    const facts = present([
      passes > 0 &&
        passes < graded &&
        (result.minPassRate === undefined ? `flaky: ${tally}${range}` : tally),
      hasSource(jobs, 'replayed') && 'replayed',
      run.finished && !result.blocking && 'does not block',
    ]);
    const denied = failed.map(denialsOf).find((lines) => lines.length > 0) ?? [];
    const tone = view.cell.tone === 'failed' ? 'failed' : 'flaky';
    return [{view, tone, facts, findings: [...findings, ...lowChecks(worst)], denied}];
  });
}

/** Trigger queries fail alike and by the dozen, so only the first few keep their evidence. */
export function splitFailures(failures: Failure[]): {detailed: Failure[]; queries: Failure[]} {
  const queries = failures
    .filter(({view: {result}}) => result.measures && result.measures.question !== 'help')
    .slice(MAX_DETAILED_QUERIES);
  const short = new Set(queries);
  return {detailed: failures.filter((failure) => !short.has(failure)), queries};
}

/** The job with the lowest goal score. Its rationales best explain the points that a case lost. */
export function lowestScored(jobs: JobResult[]): JobResult | undefined {
  const scored = jobs.filter(({checks}) => checks?.length);
  return scored.toSorted((a, b) => (a.score?.goal ?? 0) - (b.score?.goal ?? 0))[0];
}

export function lowChecks(job: JobResult | undefined): Finding[] {
  return (job?.checks ?? []).filter(isLow).map(({check, score, rationale, location}) => ({
    key: `check ${check}`,
    label: check,
    message: `Scored ${score}/10. ${rationale}`,
    location,
    times: 0,
  }));
}

export function isLow({score}: RubricCheckResult): boolean {
  return score < LOW_CHECK_SCORE;
}

/** `2 of 3 runs`, when a finding does not hold for every failed job of its case. */
export function frequency({times}: Finding, {result}: CaseView): string | undefined {
  const isPartial = times > 0 && times < result.graded - result.passes;
  return isPartial ? `${times} of ${result.graded} runs` : undefined;
}

export function jobFindings(job: JobResult): Finding[] {
  const failed = job.assertions.filter(isFailed);
  const findings = failed.map((result) => ({...result, key: `assertion ${result.id}`, times: 1}));
  if (job.status !== 'failed') return findings;
  const reason = job.reason ?? (failed.length === 0 ? 'The job failed.' : undefined);
  if (reason === undefined || failed.some(({message}) => message === reason)) return findings;
  const key = `reason ${job.cause ?? ''}`;
  return [{key, message: reason, location: job.location, times: 1}, ...findings];
}

function isFailed({status}: AssertionResult): boolean {
  return status === 'failed';
}

/** What the change broke comes before what was failing already. */
function caseFindings(failed: JobResult[], lostChecks: string[] = []): Finding[] {
  const findings = groupList(failed.flatMap(jobFindings), ({key}) => key).map((same) => ({
    ...same[0],
    times: same.length,
  }));
  const isLost = ({key}: Finding): boolean => lostChecks.some((id) => key === `assertion ${id}`);
  return [
    ...findings
      .filter(isLost)
      .map((each) => ({...each, message: `${each.message} It held in the baseline.`})),
    ...findings.filter((each) => !isLost(each)),
  ];
}

function scoreDrop({result: {change, score, was}}: CaseView): Finding | undefined {
  if (change !== 'regressed' || !score || !was?.score) return undefined;
  const move = (before: number, now: number): string =>
    `${Math.round(before)} to ${Math.round(now)}`;
  const goal = move(was.score.goal, score.goal);
  const message = `The score went from ${move(was.score.overall, score.overall)} (goal: ${goal}), which is more than it varied in the baseline.`;
  return {key: 'score', message, times: 0};
}
