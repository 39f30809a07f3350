import type {Redactor} from '../../core/redact.js';
import type {Evidence} from '../../core/report.js';
import {clip, oneLine} from '../../lib/text.js';
import {describeCall, type ToolCall} from '../../core/tool-call.js';
import {quoted} from '../titles.js';
import {nearest} from '../matching/nearest.js';

const QUOTE_LENGTH = 120;
const LINE_LENGTH = 200;
const SENTENCE_LENGTH = 400;
export const MAX_LINES = 10;
const MAX_STEPS = 5;

/** Cuts observed text down for a result. It redacts first, so that no half of a secret survives. */
export class Excerpts {
  constructor(
    private readonly redactor: Redactor,
    private readonly calls: ToolCall[],
  ) {}

  quote(text: string): string {
    return quoted(clip(this.redactor.text(text), QUOTE_LENGTH));
  }

  plain(text: string): string {
    return clip(oneLine(this.redactor.text(text)), SENTENCE_LENGTH);
  }

  /** One line of evidence. Where it is too long, the part around `focus` is kept. */
  line(text: string, focus = ''): string {
    const safe = this.redactor.text(text).trimEnd().replace(/\r?\n/g, ' ⏎ ');
    const at = safe.indexOf(focus.split('\n')[0] ?? '');
    if (safe.length <= LINE_LENGTH || at < LINE_LENGTH / 2) return clip(safe, LINE_LENGTH);
    const rest = safe.slice(at - LINE_LENGTH / 4).replace(/^[\udc00-\udfff]/, '');
    return clip(`…${rest}`, LINE_LENGTH);
  }

  /** Redacts text that was cut before it came here, and drops the edge where a secret may be split. */
  whole(text: string, cutAt?: 'start' | 'end'): string {
    const safe = this.redactor.text(text);
    const edge = this.redactor.longestSpelling;
    if (cutAt === 'start') return safe.slice(edge);
    return cutAt === 'end' ? safe.slice(0, Math.max(0, safe.length - edge)) : safe;
  }

  /** `step 4 of 5`, for an index from 0. */
  step(index: number): string {
    return `step ${index + 1} of ${this.calls.length}`;
  }

  /** One call, marked, among its neighbours. */
  around(index: number, focus?: string): Evidence | undefined {
    return this.steps([index - 2, index - 1, index, index + 1], [index], focus);
  }

  lastSteps(): Evidence | undefined {
    return this.steps([...this.calls.keys()].slice(-MAX_STEPS), []);
  }

  steps(indexes: number[], marked: number[], focus?: string): Evidence | undefined {
    const lines = [...new Set(indexes)]
      .sort((a, b) => a - b)
      .flatMap((index) => {
        const call = this.calls[index];
        if (!call) return [];
        const isMarked = marked.includes(index);
        const text = this.line(describeCall(call), isMarked ? focus : undefined);
        return {
          text: call.outcome === 'denied' ? `${text} (denied)` : text,
          number: index + 1,
          tag: call.kind,
          ...(isMarked && {marked: true}),
        };
      });
    return lines.length > 0 ? {kind: 'steps', lines} : undefined;
  }

  /** A few lines of `text`: those around the nearest miss of `wanted`, else its start or end. */
  text(
    caption: string,
    text: string,
    {wanted, from = 'start'}: {wanted?: string; from?: 'start' | 'end'} = {},
  ): Evidence | undefined {
    const all = this.redactor.text(text).trimEnd().split(/\r?\n/);
    if (all.join('') === '') return undefined;
    const miss = nearest([...all.keys()], (index) => all[index] ?? '', wanted ?? '');
    const latest = Math.max(0, all.length - MAX_LINES);
    const fallback = from === 'start' ? 0 : latest;
    const start = miss === undefined ? fallback : Math.min(latest, Math.max(0, miss - 3));
    const lines = all.slice(start, start + MAX_LINES).map((line, index) => ({
      text: this.line(line),
      ...(start + index === miss && {marked: true}),
    }));
    const part = all.length > MAX_LINES ? ` (${MAX_LINES} of ${all.length} lines)` : '';
    return {kind: 'text', caption: `${this.line(caption)}${part}`, lines};
  }
}
