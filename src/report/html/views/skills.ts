import type {Answer} from '../../skills/answer.js';
import type {SkillRow, SkillTable} from '../../skills/rows.js';
import {printable} from '../../wording/printable.js';
import {h, hEach, hWith} from './dom.js';
import {icon, paged, tableHead} from './parts.js';

const PAGE_ROWS = 10;

export function skillsView(
  {questions, rows, note}: SkillTable,
  onSelect: (row: SkillRow) => void,
): HTMLElement {
  const rowView = (row: SkillRow): HTMLElement => {
    const attributes = {onclick: () => onSelect(row), title: 'Show its cases'};
    const name = hWith('button.name', attributes, icon(row.tone), printable(row.skill));
    return h(
      'tr',
      hWith(
        'th',
        {scope: 'row'},
        name,
        hEach('div.muted', [[row.harness, ...row.marks].join(', '), row.scope]),
      ),
      row.answers.map(answerView),
    );
  };
  const body = h('tbody');
  const head = tableHead(['Skill', ...questions.map(({heading}) => heading)]);
  return h(
    'div.card',
    h('div.scroll', h('table.skills', head, body)),
    paged(body, rows, rowView, PAGE_ROWS),
    h('p.footnote', note),
  );
}

function answerView({lines, details, tone}: Answer): HTMLElement {
  return h(
    'td',
    lines.map((line, index) => hWith('div', {'data-tone': index === 0 && tone}, line)),
    hEach('div.muted', details),
  );
}
