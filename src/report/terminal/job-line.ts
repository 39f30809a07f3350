import {formatDuration} from '../../core/duration.js';
import {totalTokens} from '../../core/observation.js';
import type {Gate, JobResult} from '../../core/report.js';
import {count} from '../../core/text.js';
import {jobTone, scoreWords, TONE_WORDS} from '../wording/cell.js';
import {jobFindings} from '../wording/failures.js';
import {formatTokens} from '../wording/figures.js';
import {reasonOf} from '../wording/interruptions.js';
import {present} from '../wording/lists.js';
import {harnessLabel, jobMarks} from '../wording/names.js';
import {inertLine, painter, symbolOf} from './style.js';

/** Without `gate`, a rubric job that passed shows its score and no tick. */
export function jobLine(result: JobResult, {color, gate}: {color: boolean; gate?: Gate}): string {
  const paint = painter(color);
  const tone = jobTone(result, gate);
  const tokens = totalTokens(result.usage);
  const facts = present([
    result.timing && formatDuration(result.timing.totalMs),
    tokens > 0 && `${formatTokens(tokens)} tokens`,
    ...jobMarks(result),
  ]);
  const outcome = present([result.score && scoreWords(result.score, gate), why(result)]);
  return present([
    `${paint(tone, symbolOf(tone))} ${jobName(result)}`,
    facts.length > 0 && paint('dim', `(${facts.join(', ')})`),
    paint(tone, outcome.join(', ')),
  ]).join(' ');
}

export function jobName({scenario, harness, iteration}: JobResult): string {
  const parts = [scenario.name, harnessLabel(harness), iteration > 1 && `run ${iteration}`];
  return inertLine(present(parts).join(' · '));
}

function why(job: JobResult): string | undefined {
  if (job.status === 'passed') return undefined;
  const word = TONE_WORDS[job.status];
  if (job.status === 'skipped' && !job.reason) return word;
  if (job.status !== 'failed') return `${word}: ${inertLine(reasonOf(job), 160)}`;
  const [first, ...others] = jobFindings(job);
  const more = others.length > 0 ? ` (and ${count(others.length, 'other')})` : '';
  return `${word}: ${inertLine(first?.label ?? first?.title ?? first?.message ?? '', 160)}${more}`;
}
