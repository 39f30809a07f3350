import type {Report} from '../../core/report.js';
import {buildSkillTable, checksPassingWithoutSkill} from '../skills/rows.js';
import type {CaseView} from '../wording/cases.js';
import {present} from '../wording/lists.js';
import {indented, type Paint, symbolOf, terminalSafeLine} from './style.js';

const MAX_LISTED_CHECKS = 10;
const LABEL_WIDTH = 10;

/** A skill's row is too wide for a terminal, so each of its answers takes a line. */
export function skillsText(report: Report, views: CaseView[], paint: Paint): string {
  const {questions, rows, note} = buildSkillTable(report, views);
  if (rows.length === 0) return '';
  // The worst come last, next to the verdict.
  const blocks = rows
    .toSorted((a, b) => b.rank - a.rank)
    .map(({skill, harness, scope, marks, tone, answers}) => {
      const name = paint('bold', terminalSafeLine(`${skill} · ${harness}`));
      const body = answers.flatMap(({lines, details, tone: answerTone}, index) => {
        if (lines.length === 0) return [];
        const label = (questions[index]?.name ?? '').padEnd(LABEL_WIDTH);
        const figures = lines.join(' · ');
        return present([
          label + (answerTone ? paint(answerTone, figures) : figures),
          indented(paint('dim', details.join(' · ')), LABEL_WIDTH),
        ]);
      });
      const heading = `${paint(tone, symbolOf(tone))} ${name} ${paint('dim', `(${[scope, ...marks].join(', ')})`)}`;
      return `${heading}\n${indented(body.join('\n'))}`;
    });
  return present([passingWithoutSkillText(views, paint), ...blocks, paint('dim', note)]).join(
    '\n\n',
  );
}

function passingWithoutSkillText(views: CaseView[], paint: Paint): string {
  const {title, rows} = checksPassingWithoutSkill(views);
  if (rows.length === 0) return '';
  const lines = present([
    ...rows.slice(0, MAX_LISTED_CHECKS).map(({cells}) => terminalSafeLine(cells.join(' · '))),
    rows.length > MAX_LISTED_CHECKS &&
      paint('dim', `… and ${rows.length - MAX_LISTED_CHECKS} more in report.html`),
  ]);
  return `${paint('bold', title)}\n${indented(lines.join('\n'))}`;
}
