import type {DeniedCall, Evidence, JobResult} from '../../core/report.js';
import {clip, count, inBackticks, oneLine} from '../../lib/text.js';
import {present} from './lists.js';
import {withShortPaths} from './work-paths.js';

const MAX_LINES = 40;
const MAX_LINE_LENGTH = 300;
const MAX_DENIED = 3;

type EvidenceLine = {text: string; marked: boolean};

/** Aligned lines for a fixed-width font, with `▶` before the marked ones. */
export function evidenceLines(evidence: Evidence | undefined): EvidenceLine[] {
  if (!evidence) return [];
  const {kind, lines} = evidence;
  const shown = lines.slice(0, MAX_LINES);
  const numbers = shown.map(({number}) => String(number ?? ''));
  const tags = shown.map(({tag}) => clip(oneLine(tag ?? ''), 24));
  const hasMarks = kind !== 'diff' && shown.some(({marked}) => marked);
  const isCalls = kind === 'steps' || kind === 'requests';
  const [numberWidth, tagWidth] = [widest(numbers), widest(tags)];
  const rows = shown.map(({text, marked = false}, index) => {
    const columns = present([
      numbers[index]?.padStart(numberWidth),
      tags[index]?.padEnd(tagWidth),
      clip(
        isCalls ? oneLine(withShortPaths(text)) : text.replace(/[\r\n]+/g, ' '),
        MAX_LINE_LENGTH,
      ),
    ]);
    return {text: (hasMarks ? (marked ? '▶ ' : '  ') : '') + columns.join('  '), marked};
  });
  const more = lines.length - shown.length;
  return more > 0 ? [...rows, {text: `… ${count(more, 'more line')}`, marked: false}] : rows;
}

/** What the permission mode and the sandbox kept from the agent. */
export function denialsOf({denied, hints = []}: Pick<JobResult, 'denied' | 'hints'>): string[] {
  return [...deniedWords(denied), ...hints];
}

/** A denied call often causes a failure, so each line names the mode that would allow the call. */
export function deniedWords(denied: readonly DeniedCall[] = []): string[] {
  const lines = denied.slice(0, MAX_DENIED).map(({step, tool, text, allowedBy}) => {
    const advice = allowedBy ? ` Permission mode \`${allowedBy}\` would allow it.` : '';
    return `Denied at step ${step}: ${tool} ${inBackticks(clip(oneLine(withShortPaths(text)), 200))}.${advice}`;
  });
  const more = denied.length - lines.length;
  return more > 0 ? [...lines, `${count(more, 'more call')} denied.`] : lines;
}

function widest(texts: string[]): number {
  return Math.max(0, ...texts.map(({length}) => length));
}
