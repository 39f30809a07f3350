import {type CaseView, caseTitle, FINE} from './cases.js';
import {groupList} from './lists.js';

const MAX_COLUMNS = 8;

export type MatrixRow = {name: string; rank: number; cases: (CaseView | undefined)[]};
export type Matrix = {columns: string[]; rows: MatrixRow[]};

/** Scenarios by harnesses, or one row for each case when that would be too wide to read. */
export function buildMatrix(views: CaseView[], maxColumns = MAX_COLUMNS): Matrix {
  const columns = [...new Set(views.map(({harness}) => harness))];
  if (columns.length > maxColumns) {
    const rows = views.map((view) => ({name: caseTitle(view), rank: view.rank, cases: [view]}));
    return {columns: ['Result'], rows};
  }
  const rows = groupList(views, ({result}) => [result.config, result.scenario.id]).map((cases) => ({
    name: cases[0].name,
    rank: Math.min(FINE, ...cases.map(({rank}) => rank)),
    cases: columns.map((column) => cases.find(({harness}) => harness === column)),
  }));
  return {columns, rows};
}
