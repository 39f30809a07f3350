import type {Location} from '../../../core/problem.js';
import type {Evidence, Origin} from '../../../core/report.js';
import {type Tone, TONE_WORDS} from '../../wording/cell.js';
import {sourceUrl} from '../../wording/links.js';
import {placeLabel} from '../../wording/names.js';
import {printable} from '../../wording/printable.js';
import {splitQuotes} from '../../wording/quotes.js';
import {withShortPaths} from '../../wording/work-paths.js';
import type {CaseData, JobData} from '../run-data.js';
import {type Child, h, hWith, svg} from './dom.js';
import {buildHref} from './route.js';

// Each tone has its own shape, so that colour is never the only sign.
const GLYPHS: Record<Tone, string> = {
  passed: 'm4.9 8.3 2.2 2.2 4-4.6',
  failed: 'm5.5 5.5 5 5m0-5-5 5',
  flaky: 'M8 4.6v4M8 11.3v.1',
  errored: 'M6.1 6.3a1.9 1.9 0 1 1 2.8 1.7c-.6.3-.9.6-.9 1.1M8 11.6v.1',
  skipped: 'M5.2 8h5.6',
  scored: 'M5.2 10.6V9M8 10.6V5.2m2.8 5.4V7.2',
  control: 'M5.2 6.4h5.6M5.2 9.6h5.6',
  pending: 'M8 4.8V8l2 1.4',
};

export function icon(tone: Tone): SVGElement {
  return svg(
    'svg',
    {
      class: 'icon',
      viewBox: '0 0 16 16',
      role: 'img',
      'aria-label': TONE_WORDS[tone],
      'data-tone': tone,
    },
    svg('circle', {cx: 8, cy: 8, r: 8}),
    svg('path', {d: GLYPHS[tone]}),
  );
}

export function prose(message: string): Child {
  return splitQuotes(printable(message)).map(({text, quoted}) => (quoted ? h('code', text) : text));
}

/** A sentence, then any further lines as a program's output. */
export function explanation(message: string): Child {
  const [first = '', ...rest] = message.trim().split('\n');
  return [h('p', prose(first)), rest.length > 0 && h('pre', printable(rest.join('\n')))];
}

export function place(location: Location | undefined, origin: Origin | undefined): Child {
  const href = location && sourceUrl(origin, location);
  return location && hWith(href ? 'a.place' : 'span.place', {href}, placeLabel(location));
}

export function badge(text: string, tone?: Tone): HTMLElement {
  return hWith('span.badge', {'data-tone': tone}, text);
}

export function section(title: string, content: Child, aside?: Child): HTMLElement {
  return hWith(
    'section',
    {'aria-label': title},
    h('div.section-head', h('h2', title), aside),
    content,
  );
}

export function warningList(warnings: string[] = []): Child {
  return warnings.map((warning) => hWith('p.callout', {'data-tone': 'flaky'}, prose(warning)));
}

export function tableHead(names: string[]): HTMLElement {
  const cells = names.map((name) => hWith('th', {scope: 'col'}, name));
  return h('thead', h('tr', cells));
}

export function evidenceView(evidence: Evidence | undefined): Child {
  if (!evidence || evidence.lines.length === 0) return undefined;
  const {kind, caption, lines} = evidence;
  const rows = lines.map(({text, number, tag, marked}) =>
    hWith(
      marked && kind !== 'diff' ? 'div.line.marked' : 'div.line',
      {'data-sign': kind === 'diff' ? text.charAt(0) : undefined},
      numberedLine(number, tag, printable(kind === 'steps' ? withShortPaths(text) : text) || ' '),
    ),
  );
  return h(
    'figure.evidence',
    caption && h('figcaption.caption', prose(caption)),
    h('div.lines', rows),
  );
}

export function numberedLine(number: number | undefined, tag: Child, text: string): Child {
  return [
    h('span.number', number !== undefined && String(number)),
    h('span.tag', tag),
    h('span.text', text),
  ];
}

export function command(text: string): HTMLElement {
  const line = h('code', text);
  const button = hWith(
    'button.small',
    {onclick: () => void copy(), 'aria-label': 'Copy the command'},
    'Copy',
  );
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      button.textContent = 'Copied';
    } catch {
      getSelection()?.selectAllChildren(line);
    }
  }
  return h('div.command', h('span.muted', 'Reproduce'), line, button);
}

/** Fills `parent` a page at a time, to keep large runs fast. Returns the "Show more" button. */
export function paged<T>(
  parent: HTMLElement,
  items: T[],
  render: (item: T) => Node,
  size: number,
  state = {shown: 0},
): HTMLElement {
  let drawn = 0;
  const button = hWith('button.more', {onclick: () => draw(drawn + size * 4)});
  function draw(upTo: number): void {
    parent.append(...items.slice(drawn, upTo).map(render));
    state.shown = drawn = Math.min(upTo, items.length);
    button.textContent = `Show more (${(items.length - drawn).toLocaleString('en-US')} left)`;
    button.hidden = drawn === items.length;
  }
  draw(Math.max(size, state.shown));
  return button;
}

/** The job to show first: a failed one, else an errored one, else the first. */
export function mostRelevantJob({jobs}: CaseData): JobData | undefined {
  const withStatus = (wanted: string): JobData | undefined =>
    jobs.find(({status}) => status === wanted);
  return withStatus('failed') ?? withStatus('errored') ?? jobs[0];
}

export function caseHref(testCase: CaseData): string {
  return buildHref({job: mostRelevantJob(testCase)?.id});
}
