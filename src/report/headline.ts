import {formatDuration} from '../lib/duration.js';
import {neverBlocks, type Report} from '../core/report.js';
import {sum} from '../lib/statistics.js';
import {clip, count, oneLine, grouped} from '../lib/text.js';
import {type CaseView, caseViews} from './wording/cases.js';
import type {Tone} from './wording/cell.js';
import {formatTokens} from './wording/figures.js';
import {present} from './wording/lists.js';
import {printable} from './wording/printable.js';

export type Verdict = {tone: Tone; text: string};

/** One line of plain text that says whether the change can be merged. */
export function headline(report: Report): string {
  return buildVerdict(report, caseViews(report)).text;
}

export function buildVerdict(report: Report, views: CaseView[]): Verdict {
  const {conclusion, run, totals} = report;
  const ended = totals.passed + totals.failed + totals.errored;
  const errors = report.problems.filter(({level}) => level === 'error').length;
  const progress = `${grouped(ended)} of ${count(totals.total, 'job')}`;
  const tested = views.filter(({result}) => !neverBlocks(result));
  const testedJobs = tested.flatMap(({jobs}) => jobs);
  const soFar = present(
    (['failed', 'errored'] as const).map((wanted) => {
      const amount = testedJobs.filter(({status}) => status === wanted).length;
      return amount > 0 && `, ${amount} ${wanted}`;
    }),
  ).join('');
  if (conclusion === 'cancelled') {
    return {tone: 'skipped', text: `cancelled after ${progress}${soFar}, no verdict`};
  }
  if (errors > 0 && ended === 0) {
    const text = run.command === 'plan' ? 'the plan is incomplete' : 'nothing ran';
    return {tone: 'failed', text: `${count(errors, 'error')}, ${text}`};
  }
  if (run.command === 'plan') return {tone: 'pending', text: planWords(report)};
  if (!run.finished) return {tone: 'pending', text: `running, ${progress} done${soFar}`};
  if (ended === 0) {
    const why = run.neutralReason && `: ${clip(oneLine(printable(run.neutralReason)), 400)}`;
    return {
      tone: conclusion === 'failure' ? 'failed' : 'skipped',
      text: `nothing was tested${why ?? ''}`,
    };
  }
  if (conclusion !== 'failure' && testedJobs.every(({status}) => status === 'skipped'))
    return {tone: 'skipped', text: 'nothing was tested: only controls ran'};
  const {tone, text} = finishedVerdict(report, tested, errors);
  return {tone, text: text + replayMark(report, ended)};
}

function finishedVerdict(report: Report, views: CaseView[], errors: number): Verdict {
  const tally = (tone: Tone): number => views.filter(({cell}) => cell.tone === tone).length;
  const outOf = (amount: number): string => `${grouped(amount)} of ${count(views.length, 'case')}`;
  const [failed, flaky, errored] = [tally('failed'), tally('flaky'), tally('errored')];
  const [passed, scored, skipped] = [tally('passed'), tally('scored'), tally('skipped')];
  const notPassed = present([
    failed > 0 && `${outOf(failed)} failed`,
    flaky > 0 && (failed > 0 ? `${flaky} flaky` : `${outOf(flaky)} flaky`),
    errored > 0 && `could not tell for ${failed + flaky > 0 ? errored : outOf(errored)}`,
  ]);
  const allPassed = passed === views.length && passed > 1;
  const successes = present([
    passed > 0 && `${allPassed ? `all ${count(passed, 'case')}` : outOf(passed)} passed`,
    scored > 0 && `${passed > 0 ? scored : count(scored, 'case')} scored ${meanScore(views)}`,
  ]);
  const notRun = skipped > 0 && `${skipped} not run`;
  if (report.conclusion === 'failure') {
    const causes = present([errors > 0 && count(errors, 'error'), ...notPassed]);
    const unexplained = causes.length === 0 && (skipped > 0 ? 'incomplete' : 'the gate failed');
    const parts = [unexplained, ...causes, ...(notPassed.length === 0 ? successes : []), notRun];
    return {tone: 'failed', text: present(parts).join(', ')};
  }
  if (notPassed.length > 0) {
    const {failOn} = report.run.gate;
    const why = failOn === 'failure' ? '' : ` (fail-on: ${failOn})`;
    return {
      tone: 'flaky',
      text: `not blocking${why}, but ${present([...notPassed, notRun]).join(', ')}`,
    };
  }
  const text = present([...successes, notRun]).join(', ');
  if (report.conclusion === 'neutral') return {tone: 'skipped', text: `partly tested, ${text}`};
  return {tone: passed > 0 ? 'passed' : 'scored', text};
}

function meanScore(views: CaseView[]): string {
  const scores = views.flatMap(({cell, result}) =>
    cell.tone === 'scored' && result.score ? [result.score.overall] : [],
  );
  return `${Math.round(sum(scores) / scores.length)}${scores.length > 1 ? ' on average' : ''}`;
}

function planWords({run: {estimate}, totals, cases}: Report): string {
  const size = `planned ${count(totals.total, 'job')} in ${count(cases.length, 'case')}`;
  if (!estimate) return `${size}, none run`;
  const bound = estimate.cases < cases.length ? 'at least' : 'about';
  const cost = `${formatTokens(estimate.tokens)} tokens and ${formatDuration(estimate.durationMs)}`;
  return `${size}, ${bound} ${cost}, none run`;
}

function replayMark({jobs}: Report, ended: number): string {
  const replayed = jobs.filter(
    (job) => job.source === 'replayed' && job.status !== 'skipped',
  ).length;
  if (replayed === 0) return '';
  return replayed === ended ? ' (replayed)' : ` (${count(replayed, 'job')} replayed)`;
}
