import {jobTone, type Tone} from '../../wording/cell.js';
import type {CaseData, RunData} from '../run-data.js';
import {type Child, h, hWith} from './dom.js';
import {type Filter, matches} from './filters.js';
import {badge, caseHref, icon, paged, tableHead} from './parts.js';

const PAGE_ROWS = 25;
const MAX_DOTS = 12;
const CHANGE_TONES: Record<string, Tone> = {regressed: 'failed', fixed: 'passed'};
const ARROWS: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

export function matrixView(data: RunData, filter: Filter): HTMLElement {
  const isMatch = (index: number | null): boolean => matches(filter, data.cases[index ?? -1]);
  const rows = data.rows.filter(({cases}) => cases.some(isMatch));
  if (rows.length === 0)
    return hWith('p.card.empty', {role: 'status'}, 'No scenario matches these filters.');
  const isShown = (column: number): boolean =>
    !filter.harness || data.columns.length === 1 || data.columns[column] === filter.harness;
  const hasManyConfigs = data.rows.some(({config}) => config !== data.rows[0]?.config);
  const rowView = ({name, config, cases}: RunData['rows'][number]): HTMLElement =>
    h(
      'tr',
      hWith('th', {scope: 'row'}, name, hasManyConfigs && h('span.place', config)),
      cases.map(
        (index, column) => isShown(column) && h('td', index !== null && cellView(data, index)),
      ),
    );
  const head = tableHead(['Scenario', ...data.columns.filter((_, column) => isShown(column))]);
  const body = hWith('tbody', {onkeydown: (event) => moveFocus(event as KeyboardEvent)});
  const table = h('table.matrix', head, body);
  return h('div.card', h('div.scroll', table), paged(body, rows, rowView, PAGE_ROWS, filter.rows));
}

function cellView(data: RunData, index: number): Child {
  const testCase = data.cases[index];
  if (!testCase) return undefined;
  const {tone, text, change, asides} = testCase.cell;
  return hWith(
    'a.cell',
    {id: `case-${index}`, href: caseHref(testCase), 'data-tone': tone},
    icon(tone),
    h('span.figure', text),
    dots(testCase, data),
    change && badge(change, CHANGE_TONES[change]),
    asides.length > 0 && h('span.muted', asides.join(', ')),
  );
}

function dots({jobs, cell}: CaseData, {run}: RunData): Child {
  if (cell.tone === 'control' || jobs.length < 2 || jobs.length > MAX_DOTS) return undefined;
  return hWith(
    'span.dots',
    {'aria-hidden': 'true'},
    jobs.map((job) => hWith('i', {'data-tone': jobTone(job, run.gate)})),
  );
}

function moveFocus(event: KeyboardEvent): void {
  const step = ARROWS[event.key];
  const cell = (event.target as Element).closest('td');
  const row = cell?.closest('tr');
  if (!step || !cell || !row || event.altKey || event.metaKey) return;
  const {rows} = event.currentTarget as HTMLTableSectionElement;
  for (let distance = 1; ; distance++) {
    const next =
      rows[row.sectionRowIndex + step[0] * distance]?.cells[cell.cellIndex + step[1] * distance];
    if (!next) return;
    const link = next.querySelector('a');
    if (!link) continue;
    event.preventDefault();
    return link.focus();
  }
}
