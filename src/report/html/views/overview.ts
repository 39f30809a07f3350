import type {Totals} from '../../../core/report.js';
import {count} from '../../../lib/text.js';
import type {SkillRow} from '../../skills/rows.js';
import {runUrl} from '../../wording/links.js';
import type {Table} from '../../wording/tables.js';
import type {JobSource, RunData} from '../run-data.js';
import {type Child, h, hEach, hWith, replaceChildren} from './dom.js';
import {failuresSection, problemList} from './failure-cards.js';
import {type Filter, filterBar, newFilter} from './filters.js';
import {graphSection} from './graph.js';
import {matrixView} from './matrix.js';
import {icon, paged, prose, section, tableHead} from './parts.js';
import {skillsView} from './skills.js';

const STATUSES = ['failed', 'errored', 'passed', 'skipped'] as const;

export function overviewPage(data: RunData, filter: Filter, source: JobSource): Child {
  const errors = data.problems.filter(({level}) => level === 'error');
  const warnings = data.problems.filter(({level}) => level === 'warning');
  const [matrix, failures] = [h('div'), h('div')];
  const applyFilter = (): void => {
    replaceChildren(matrix, matrixView(data, filter));
    replaceChildren(failures, failuresSection(data, filter, source));
  };
  const results = hWith('section', {'aria-label': 'Results'});
  const drawResults = (): void => {
    replaceChildren(results, filterBar(data, filter, applyFilter), matrix);
    applyFilter();
  };
  const select = ({skill, harness}: SkillRow): void => {
    Object.assign(filter, newFilter(), {skill, harness, tone: undefined});
    drawResults();
    results.scrollIntoView();
  };
  drawResults();
  return [
    verdictView(data),
    errors.length > 0 && section('Errors', problemList(errors, data)),
    data.skills.rows.length > 0 &&
      section(
        'Skills',
        h('div.stack', skillsView(data.skills, select), data.skillDetails.map(foldedTable)),
      ),
    data.cases.length > 0 && results,
    graphSection(data),
    failures,
    data.variants.rows.length > 0 &&
      section('Variants against their control', h('div.card', tableView(data.variants))),
    warnings.length > 0 && section('Warnings', problemList(warnings, data)),
    data.tables.length > 0 && section('Figures', h('div.stack', data.tables.map(foldedTable))),
    h('footer.caption', `dynobox ${data.run.dynoboxVersion}`),
  ];
}

export function tallyBar(totals: Totals): HTMLElement {
  const parts = STATUSES.filter((status) => totals[status] > 0);
  const label = parts.map((status) => `${totals[status]} ${status}`).join(', ');
  const bars = parts.map((status) =>
    hWith('i', {'data-tone': status, style: `flex-grow:${totals[status]}`}),
  );
  return hWith('div.tally', {role: 'img', 'aria-label': `Jobs: ${label}`, title: label}, bars);
}

export function formatStart(iso: string): string {
  return new Date(iso).toLocaleString(undefined, {dateStyle: 'medium', timeStyle: 'short'});
}

function verdictView({run, verdict, facts, notes, totals}: RunData): HTMLElement {
  const href = runUrl(run.origin);
  const context = [run.name, run.origin?.branch, formatStart(run.startedAt)].filter(Boolean);
  return hWith(
    'div.verdict',
    {'data-tone': verdict.tone},
    h('p.muted', context.join(' · '), href && [' · ', hWith('a', {href}, 'workflow run')]),
    h('h1', icon(verdict.tone), h('span.sentence', prose(verdict.text))),
    h('p.facts', hEach('span', facts)),
    totals.total > 0 && tallyBar(totals),
    notes.length > 0 && h('ul.notes', hEach('li', notes.map(prose))),
  );
}

function foldedTable(table: Table): HTMLElement {
  const summary = h(
    'summary',
    h('h3', table.title),
    h('span.muted', count(table.rows.length, 'row')),
  );
  const id = `table-${table.title.replace(/\W/g, '-')}`;
  const fold = hWith('details.card', {id}, summary);
  fold.addEventListener('toggle', () => fold.append(h('div', tableView(table))), {once: true});
  return fold;
}

function tableView({head, rows, note}: Table): Child {
  const body = h('tbody');
  const rowView = ({cells}: Table['rows'][number]): HTMLElement => h('tr', hEach('td', cells));
  return [
    h('div.scroll', h('table', tableHead(head), body)),
    paged(body, rows, rowView, 50),
    note && h('p.footnote', note),
  ];
}
