import {formatDuration} from '../../lib/duration.js';
import {totalTokens} from '../../core/observation.js';
import type {Gate, JobResult} from '../../core/report.js';
import {count} from '../../lib/text.js';
import {jobTone, scoreWords, TONE_WORDS} from '../wording/cell.js';
import {type Finding, jobFindings} from '../wording/failures.js';
import {formatTokens} from '../wording/figures.js';
import {ungradedReason} from '../wording/ungraded-jobs.js';
import {present} from '../wording/lists.js';
import {harnessLabel, jobMarks} from '../wording/names.js';
import {terminalSafeLine, painter, symbolOf} from './style.js';

const MAX_REASON = 160;

/** Without `gate`, a rubric job that passed shows its score and no tick. */
export function jobLine(
  result: JobResult,
  {color, gate, isControl}: {color: boolean; gate?: Gate; isControl?: boolean},
): string {
  const paint = painter(color);
  const tone = isControl && result.status === 'failed' ? 'control' : jobTone(result, gate);
  const tokens = totalTokens(result.usage);
  const facts = present([
    result.timing && formatDuration(result.timing.totalMs),
    tokens > 0 && `${formatTokens(tokens)} tokens`,
    ...jobMarks(result),
  ]);
  const outcome = present([result.score && scoreWords(result.score, gate), describeStatus(result)]);
  return present([
    `${paint(tone, symbolOf(tone))} ${jobName(result)}`,
    facts.length > 0 && paint('dim', `(${facts.join(', ')})`),
    paint(tone, outcome.join(', ')),
  ]).join(' ');
}

export function jobName({scenario, harness, iteration}: JobResult): string {
  const parts = [scenario.name, harnessLabel(harness), iteration > 1 && `run ${iteration}`];
  return terminalSafeLine(present(parts).join(' · '));
}

function describeStatus(job: JobResult): string | undefined {
  if (job.status === 'passed') return undefined;
  const word = TONE_WORDS[job.status];
  if (job.status === 'skipped' && !job.reason) return word;
  if (job.status !== 'failed')
    return `${word}: ${terminalSafeLine(firstLine(ungradedReason(job)), MAX_REASON)}`;
  const [first, ...others] = jobFindings(job);
  const more = others.length > 0 ? ` (and ${count(others.length, 'other')})` : '';
  return `${word}: ${terminalSafeLine(first ? findingSummary(first) : '', MAX_REASON)}${more}`;
}

/** The first line of `reason`, cut at a sentence if it is long. A later block prints all of it. */
function firstLine(reason: string): string {
  const [line = ''] = reason.trim().split('\n');
  const end = line.length > MAX_REASON ? line.lastIndexOf('. ', MAX_REASON - 1) : -1;
  return end < 0 ? line : line.slice(0, end + 1);
}

/** A title is an expectation. Alone, "failed: no `git push`" would read as its opposite. */
function findingSummary({label, title, message}: Finding): string {
  if (label !== undefined || title === undefined) return label ?? message;
  return message.startsWith(`Expected ${title}`) ? `expected ${title}` : title;
}
