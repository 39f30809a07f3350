import {allowsFailedJobs, type CaseResult, type JobResult, type Report} from '../../core/report.js';
import {type Cell, buildCell} from './cell.js';
import {groupList, present} from './lists.js';
import {harnessLabel} from './names.js';

/** A case with its jobs, and the wording that every report format uses for it. */
export type CaseView = {
  result: CaseResult;
  jobs: JobResult[];
  /** The scenario's name, with its config when another config has the same name. */
  name: string;
  /** A label for the harness, unique among the cases of one scenario. */
  harness: string;
  cell: Cell;
  /** 0 blocks the merge, 1 is worth a look, 2 was not run, 3 is fine. */
  rank: number;
};

/** The `rank` of a case that needs no attention. */
export const FINE = 3;
export const NOT_RUN = 2;

/** In the order of the configs. */
export function caseViews(report: Report): CaseView[] {
  const jobsById = new Map(report.jobs.map((job) => [job.id, job]));
  const sharedNames = new Set(
    groupList(report.cases, ({scenario}) => scenario.name)
      .filter((cases) => cases.some(({config}) => config !== cases[0].config))
      .map(([{scenario}]) => scenario.name),
  );
  // A permission mode that every case shares is left out, because it would only widen the columns.
  const modes = new Set(report.cases.map(({harness}) => harness.permissionMode));
  const seen = new Map<string, number>();
  return report.cases.map((result) => {
    const {config, scenario} = result;
    const jobs = present(result.jobs.map((id) => jobsById.get(id)));
    const label = harnessLabel({
      ...result.harness,
      ...(modes.size === 1 && {permissionMode: undefined}),
    });
    const key = JSON.stringify([config, scenario.id, label]);
    const nth = (seen.get(key) ?? 0) + 1;
    seen.set(key, nth);
    return {
      result,
      jobs,
      name: sharedNames.has(scenario.name) ? `${scenario.name} (${config})` : scenario.name,
      harness: nth === 1 ? label : `${label} (${nth})`,
      cell: buildCell(result, jobs, report.run),
      rank: rankCase(result, jobs, report.run.command === 'plan'),
    };
  });
}

export function worstFirst<T extends {rank: number}>(items: readonly T[]): T[] {
  return items.toSorted((a, b) => a.rank - b.rank);
}

export function caseTitle({name, harness}: CaseView): string {
  return `${name} · ${harness}`;
}

/** The name of a case's scenario, without its variant. */
export function scenarioName({name, result: {variant}}: CaseView): string {
  return variant ? name.replace(` [${variant.name}]`, '') : name;
}

/** Shared by the variants of one scenario on one harness. */
export function variantFamily({result, harness}: CaseView): string {
  return JSON.stringify([result.config, result.variant?.parent ?? result.scenario.id, harness]);
}

export function hasSource(jobs: JobResult[], wanted: JobResult['source']): boolean {
  return jobs.some(({source}) => source === wanted);
}

function rankCase(result: CaseResult, jobs: JobResult[], isPlan: boolean): number {
  if (isPlan) return FINE;
  if (result.verdict === 'skipped') return NOT_RUN;
  if (result.blocking) return 0;
  if (allowsFailedJobs(result)) return result.verdict === 'errored' ? 1 : FINE;
  const hasFault = jobs.some(({status}) => status === 'failed' || status === 'errored');
  return hasFault || result.verdict !== 'passed' || result.change === 'regressed' ? 1 : FINE;
}
