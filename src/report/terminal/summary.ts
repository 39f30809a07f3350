import {formatLocation, type Problem} from '../../core/problem.js';
import type {Report} from '../../core/report.js';
import {count} from '../../lib/text.js';
import {buildVerdict} from '../headline.js';
import {listedCases} from '../skills/rows.js';
import {type CaseView, caseTitle, caseViews} from '../wording/cases.js';
import {cellWords} from '../wording/cell.js';
import {caveatProblems, groupUngradedJobs} from '../wording/ungraded-jobs.js';
import {groupList, present, shortList} from '../wording/lists.js';
import {type Matrix, buildMatrix} from '../wording/matrix.js';
import {runFacts, runNotes} from '../wording/run-facts.js';
import {
  checksTable,
  repeatsTable,
  scoresTable,
  type Table,
  variantsTable,
} from '../wording/tables.js';
import {grid, type GridCell, gridWidth, MIN_FIRST_WIDTH} from './grid.js';
import {skillsText} from './skills.js';
import {indented, terminalSafe, terminalSafeLine, type Paint, painter, symbolOf} from './style.js';

/** The matrix (or a plan's jobs), problems, and last the verdict. No line break at the end. */
export async function renderTerminalSummary(
  report: Report,
  {color, columns}: {color: boolean; columns: number},
): Promise<string> {
  const paint = painter(color);
  const views = caseViews(report);
  const {tone, text} = buildVerdict(report, views);
  const listed = listedCases(report, views);
  const repeated = listed.filter(({result}) => (result.measures?.question ?? 'help') === 'help');
  const tables = [variantsTable(views), scoresTable(views), repeatsTable(repeated)];
  // A missing key is both an error of the run and the reason of its jobs. `failureBlocks` prints
  // the reason, so the error is not repeated here.
  const reasons = new Set(groupUngradedJobs(views, report).map(({reason}) => reason));
  const problems = report.problems.filter(
    ({message, location}) => location ?? !reasons.has(message),
  );
  return present([
    report.run.command === 'plan'
      ? await planList(views, paint)
      : await matrixText(listed, columns, paint),
    ...(await Promise.all(tables.map((table) => tableText(table, columns, paint)))),
    checksText(views, paint),
    skillsText(report, views, paint),
    [...caveatProblems(views), ...problems]
      .map((problem) => problemText(problem, paint))
      .join('\n'),
    runNotes(report, views)
      .map((note) => paint('dim', terminalSafeLine(note, 1000)))
      .join('\n'),
    [
      `${paint(tone, symbolOf(tone))} ${paint('bold', terminalSafeLine(`${report.run.name}: ${text}`, 500))}`,
      indented(paint('dim', terminalSafeLine(runFacts(report).join(' · ')))),
    ].join('\n'),
  ]).join('\n\n');
}

async function matrixText(views: CaseView[], columns: number, paint: Paint): Promise<string> {
  if (views.length === 0) return '';
  const wide = matrixCells(buildMatrix(views));
  const fits = (await gridWidth(wide.map((cells) => cells.slice(1)))) + MIN_FIRST_WIDTH < columns;
  return fits
    ? grid(wide, columns, paint)
    : grid(matrixCells(buildMatrix(views, 1)), Infinity, paint);
}

function matrixCells({columns, rows}: Matrix): GridCell[][] {
  const buildCell = (view: CaseView | undefined): GridCell =>
    view
      ? {text: `${symbolOf(view.cell.tone)} ${cellWords(view.cell)}`, style: view.cell.tone}
      : {text: ''};
  return [
    headCells(['Scenario', ...columns]),
    ...rows.map(({name, cases}) => [{text: terminalSafeLine(name)}, ...cases.map(buildCell)]),
  ];
}

async function tableText(
  {title, head, rows}: Table,
  columns: number,
  paint: Paint,
): Promise<string> {
  if (rows.length === 0) return '';
  const body = rows.map(({cells}) => cells.map((cell) => ({text: terminalSafeLine(cell)})));
  return grid([headCells([title, ...head.slice(1)]), ...body], columns, paint);
}

function headCells(names: string[]): GridCell[] {
  return names.map((name) => ({text: terminalSafeLine(name), style: 'bold'}));
}

function checksText(views: CaseView[], paint: Paint): string {
  const cases = views.flatMap((view) => {
    const lines = checksTable([view]).rows.map(({cells, passing}) => {
      const [check = '', score = '', rationale = ''] = cells
        .slice(2)
        .map((cell) => terminalSafeLine(cell, 600));
      const mark = paint(passing ? 'green' : 'yellow', score.padStart(6));
      return `${mark}  ${check}\n${indented(paint('dim', rationale), 8)}`;
    });
    return lines.length > 0 ? [paint('bold', terminalSafeLine(caseTitle(view))), ...lines] : [];
  });
  return cases.join('\n');
}

async function planList(views: CaseView[], paint: Paint): Promise<string> {
  const names = new Map(views.map(({result}) => [result.id, result.scenario.name]));
  const configs = groupList(views, ({result}) => result.config).map(async (cases) => {
    const rows = cases.map(({result, harness, jobs}): GridCell[] => {
      const needs = shortList(present((result.needs ?? []).map((id) => names.get(id))));
      const facts = present([count(jobs.length, 'job'), needs && `after ${needs}`]);
      return [
        {text: terminalSafeLine(result.scenario.name)},
        {text: terminalSafeLine(harness)},
        {text: terminalSafeLine(facts.join(', ')), style: 'dim'},
      ];
    });
    const config = paint('bold', terminalSafeLine(cases[0].result.config));
    return `${config}\n${indented(await grid(rows, Infinity, paint))}`;
  });
  return (await Promise.all(configs)).join('\n\n');
}

function problemText({level, message, location}: Problem, paint: Paint): string {
  const where = location ? `${paint('cyan', terminalSafeLine(formatLocation(location)))}: ` : '';
  const label = paint(level === 'error' ? 'red' : 'yellow', `${level}:`);
  return `${where}${label} ${indented(terminalSafe(message)).trimStart()}`;
}
