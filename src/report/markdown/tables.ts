import type {Answer} from '../skills/answer.js';
import type {SkillRow, SkillTable} from '../skills/rows.js';
import {FINE} from '../wording/cases.js';
import {type Cell, cellWords, type Tone} from '../wording/cell.js';
import {present} from '../wording/lists.js';
import type {MatrixRow} from '../wording/matrix.js';
import type {Table} from '../wording/tables.js';
import type {Section} from './budget.js';
import {text} from './escape.js';

export const ICONS: Record<Tone, string> = {
  passed: '✅',
  failed: '❌',
  flaky: '⚠️',
  errored: '❓',
  skipped: '⚪',
  scored: '📊',
  control: '🔹',
  pending: '📋',
};

export function matrixSection(columns: string[], rows: MatrixRow[]): Section {
  const entries = rows.map(({name, cases, rank}) => ({
    full: row([text(name), ...cases.map((view) => (view ? cellMarkdown(view.cell) : ''))]),
    // A measured case is also in its skill's row, and in the failures if it failed.
    passing: rank === FINE || cases.some((view) => view?.result.measures),
  }));
  return {open: header(['Scenario', ...columns]), entries, separator: '\n'};
}

export function tableSection({head, rows, note}: Table): Section {
  const entries = rows.map(({cells, passing}) => ({
    full: row(cells.map((cell) => text(cell, 600))),
    passing,
  }));
  return {open: header(head), entries, separator: '\n', close: note && `\n\n<sub>${note}</sub>`};
}

/** `kept` rows outlast every other kind when space is short. */
export function skillSection({questions}: SkillTable, rows: SkillRow[], kept: number): Section {
  const entries = rows.map(({skill, harness, marks, tone, rank, answers}, index) => ({
    full: row([
      `${ICONS[tone]}&nbsp;**${text(skill, 100)}**${smallLines([harness, ...marks])}`,
      ...answers.map(answerMarkdown),
    ]),
    passing: rank === FINE,
    isSkill: index < kept,
  }));
  const open = header(['Skill', ...questions.map(({heading}) => heading)]);
  return {open, entries, separator: '\n'};
}

/** `title` is not escaped, so it must not be untrusted text. */
export function titled(title: string, section: Section): Section {
  return {...section, open: `#### ${title}\n\n${section.open ?? ''}`};
}

/** `title` is not escaped, so it must not be untrusted text. */
export function folded(title: string, {open = '', close = '', ...section}: Section): Section {
  return {
    ...section,
    open: `<details><summary>${title}</summary>\n\n${open}`,
    close: `${close}\n\n</details>`,
  };
}

function cellMarkdown(cell: Cell): string {
  const change = cell.change && (cell.change === 'new' ? '· new' : `**${cell.change}**`);
  const icon = cell.tone !== 'pending' && ICONS[cell.tone];
  return present([icon, cellWords({...cell, change})]).join(' ');
}

function answerMarkdown({lines, details, tone}: Answer): string {
  const shown = lines.map((line, index) =>
    tone && index === 0 ? `**${text(line)}**` : text(line),
  );
  return shown.join('<br>') + smallLines(details);
}

function smallLines(lines: string[]): string {
  return lines.map((line) => `<br><sub>${text(line)}</sub>`).join('');
}

function header(names: string[]): string {
  return `${row(names.map((name) => text(name)))}\n|${'---|'.repeat(names.length)}\n`;
}

function row(cells: string[]): string {
  return `| ${cells.join(' | ')} |`;
}
