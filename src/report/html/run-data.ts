import type {Problem} from '../../core/problem.js';
import {
  neverBlocks,
  type JobResult,
  type Report,
  type RunFacts,
  type Totals,
} from '../../core/report.js';
import {groupBy} from '../../lib/group.js';
import {type Verdict, buildVerdict} from '../headline.js';
import {groupBySkill} from '../skills/groups.js';
import {
  buildSkillTable,
  checksPassingWithoutSkill,
  evalsTable,
  type SkillTable,
} from '../skills/rows.js';
import {type CaseView, caseViews, worstFirst} from '../wording/cases.js';
import {denialsOf} from '../wording/evidence.js';
import {type Failure, collectFailures} from '../wording/failures.js';
import {caveatProblems, type UngradedGroup, groupUngradedJobs} from '../wording/ungraded-jobs.js';
import {buildMatrix} from '../wording/matrix.js';
import {runFacts, runNotes} from '../wording/run-facts.js';
import {detailTables, type Table, variantsTable} from '../wording/tables.js';
import type {DetailData} from './detail-data.js';

export type Bytes = Uint8Array<ArrayBuffer>;
export type JobData = JobResult & {denials: string[]};

export type CaseData = Pick<CaseView, 'name' | 'harness' | 'rank' | 'cell'> & {
  config: string;
  reproduce: string;
  /** Index into `rows`. */
  row: number;
  /** Shared by the cases of one scenario and of its variants. */
  family: string;
  variant?: string;
  /** The rows of the skills table that it counts in. */
  skills: string[];
  needs: number[];
  jobs: JobData[];
};

/** A worded report, for a page to lay out. Other fields refer to `cases` by index. */
export type RunData = {
  run: RunFacts;
  verdict: Verdict;
  /** The statuses leave out controls. */
  totals: Totals;
  facts: string[];
  notes: string[];
  problems: Problem[];
  cases: CaseData[];
  columns: string[];
  rows: {name: string; config: string; cases: (number | null)[]}[];
  failures: (Omit<Failure, 'view'> & {case: number})[];
  ungraded: (Omit<UngradedGroup, 'view' | 'affected'> & {case: number; affected: number[]})[];
  skills: SkillTable;
  /** Shown under `skills`. */
  skillDetails: Table[];
  variants: Table;
  tables: Table[];
};

export type ShownJob = {testCase: CaseData; job: JobData};

/** Fetches the large parts of a job, from the page itself or from a server. */
export type JobSource = {
  detail(job: JobData): Promise<DetailData | undefined>;
  file(job: JobData, artifact: {path: string; index: number}): Promise<Bytes | undefined>;
};

export function buildRunData(report: Report): RunData {
  const views = caseViews(report);
  const indexes = new Map(views.map(({result}, index) => [result.id, index]));
  const indexOf = (view: CaseView): number => indexes.get(view.result.id) ?? 0;
  const matrix = buildMatrix(views);
  const rows = worstFirst(matrix.rows);
  const rowOf = new Map(rows.flatMap(({cases}, row) => cases.map((view) => [view, row] as const)));
  const members = groupBySkill(views).flatMap(({skill, views: own, evals}) =>
    [...own, ...evals.flatMap(({control}) => control ?? [])].map((view) => ({skill, view})),
  );
  const skillsOf = groupBy(members, ({view}) => view);
  return {
    run: report.run,
    verdict: buildVerdict(report, views),
    totals: withoutControls(report.totals, views),
    facts: runFacts(report),
    notes: runNotes(report, views),
    problems: [...report.problems, ...caveatProblems(views)],
    cases: views.map((view) => {
      const {name, harness, rank, cell, jobs, result} = view;
      return {
        ...{name, harness, rank, cell, config: result.config, reproduce: result.reproduce},
        row: rowOf.get(view) ?? 0,
        family: `${result.config} ${result.variant?.parent ?? result.scenario.id}`,
        variant: result.variant?.name,
        skills: skillsOf.get(view)?.map(({skill}) => skill) ?? [],
        needs: (result.needs ?? []).flatMap((id) => indexes.get(id) ?? []),
        jobs: jobs.map((job) => ({...job, denials: denialsOf(job)})),
      };
    }),
    columns: matrix.columns,
    rows: rows.map(({name, cases}) => ({
      name,
      config: cases.find(Boolean)?.result.config ?? '',
      cases: cases.map((view) => (view ? indexOf(view) : null)),
    })),
    failures: collectFailures(views, report).map(({view, ...rest}) => ({
      ...rest,
      case: indexOf(view),
    })),
    ungraded: groupUngradedJobs(views, report).map(({view, affected, ...rest}) => ({
      ...rest,
      affected: affected.map(indexOf),
      case: indexOf(view),
    })),
    skills: buildSkillTable(report, views),
    skillDetails: [checksPassingWithoutSkill(views), evalsTable(views)].filter(
      (table) => table.rows.length > 0,
    ),
    variants: variantsTable(views),
    tables: detailTables(report, views).filter((table) => table.rows.length > 0),
  };
}

/** A control that fails as it should must not colour the run red. */
function withoutControls(totals: Totals, views: CaseView[]): Totals {
  const left = {...totals};
  for (const {jobs} of views.filter(({result}) => neverBlocks(result))) {
    for (const {status} of jobs) left[status]--;
  }
  return left;
}
