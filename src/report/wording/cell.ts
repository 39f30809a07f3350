import {
  neverBlocks,
  type CaseResult,
  type Gate,
  type JobResult,
  type RunFacts,
  type Score,
  type Status,
} from '../../core/report.js';
import {count} from '../../lib/text.js';
import {present} from './lists.js';

/**
 * `scored` means that a rubric gave a score and no gate tests it, so it is not shown as a pass.
 * `control` is a result that is only there to be compared with, so it is neither good nor bad.
 */
export type Tone = Status | 'flaky' | 'scored' | 'control' | 'pending';

/** A case in a few words: `0/3`, `regressed`, (`was 3/3`, `replayed`). */
export type Cell = {tone: Tone; text: string; change?: string; asides: string[]};

export const TONE_WORDS: Record<Tone, string> = {
  passed: 'passed',
  failed: 'failed',
  flaky: 'flaky',
  errored: 'could not tell',
  skipped: 'not run',
  scored: 'scored',
  control: 'control',
  pending: 'waiting',
};

export function buildCell(result: CaseResult, jobs: JobResult[], run: RunFacts): Cell {
  if (run.command === 'plan') return {tone: 'pending', text: count(jobs.length, 'job'), asides: []};
  const tone = caseTone(result, jobs, run);
  const {passes, graded, score, change} = result;
  const ran = jobs.filter(({status}) => status !== 'skipped');
  const errored = ran.filter(({status}) => status === 'errored').length;
  const sources = [...new Set(ran.map(({source}) => source))].filter((source) => source !== 'live');
  const figures = present([
    graded > 0 && jobs.length > 1 && tone !== 'scored' && `${passes}/${graded}`,
    score && scoreWords(score, run.gate),
  ]).join(' · ');
  const isBlocked = tone === 'skipped' && jobs.some(({cause}) => cause === 'blocked');
  const word = isBlocked ? 'blocked' : TONE_WORDS[tone];
  const isBarePass = tone === 'passed' && figures === '' && sources.length > 0;
  return {
    tone: neverBlocks(result) && graded > 0 ? 'control' : tone,
    text: present([figures || (!isBarePass && word), ...sources]).join(' · '),
    change: change === 'same' || graded === 0 ? undefined : change,
    asides: present([
      neverBlocks(result) && 'control',
      graded > 0 && baselineWords(result, run.gate),
      graded > 0 && errored > 0 && `${errored} errored`,
      graded > 0 &&
        run.finished &&
        ran.length < jobs.length &&
        `${jobs.length - ran.length} not run`,
    ]),
  };
}

export function cellWords({text, change, asides}: Cell): string {
  return present([text, change, asides.length > 0 && `(${asides.join(', ')})`]).join(' ');
}

export function jobTone({status, score}: JobResult, gate: Gate | undefined): Tone {
  return status === 'passed' && score && gate?.minScore === undefined ? 'scored' : status;
}

/** The goal score if `min-score` is set, because the gate reads that one. Otherwise the overall. */
export function scoreWords(score: Pick<Score, 'overall' | 'goal'>, gate: Gate | undefined): string {
  return gate?.minScore === undefined
    ? `score ${Math.round(score.overall)}`
    : `goal ${Math.round(score.goal)}`;
}

function caseTone({verdict, score, blocking}: CaseResult, jobs: JobResult[], run: RunFacts): Tone {
  if (verdict === 'skipped' && !run.finished && jobs.every(({reason}) => !reason)) return 'pending';
  if (verdict !== 'passed') return verdict;
  // A blocking case is never shown as passed, even if all its graded jobs passed.
  if (blocking && run.finished) {
    return jobs.some(({status}) => status === 'errored' || status === 'skipped')
      ? 'errored'
      : 'failed';
  }
  return score && run.gate.minScore === undefined ? 'scored' : 'passed';
}

function baselineWords({was, change, verdict, score}: CaseResult, gate: Gate): string | undefined {
  if (!was) return undefined;
  if (change === 'same') {
    return verdict === 'failed' && was.verdict === 'failed' ? 'failed before too' : undefined;
  }
  if (was.score && score) return `was ${scoreWords(was.score, gate)}`;
  if (was.graded > 1) return `was ${was.passes}/${was.graded}`;
  return undefined;
}
