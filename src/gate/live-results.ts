import type {Report} from '../core/report.js';

/**
 * The part of a report that later runs may compare with: what a live model really did.
 * A replay says nothing about the model, and a plan, a cancelled run or a re-run of failures says too little.
 */
export function keepLiveResults(report: Report): Report | undefined {
  const {command, finished, rerun} = report.run;
  if (command === 'plan' || rerun || !finished || report.conclusion === 'cancelled')
    return undefined;
  const replayed = new Set(report.jobs.filter((j) => j.source === 'replayed').map((j) => j.caseId));
  const {unchanged, ...own} = report;
  const cases = [...own.cases.filter(({id}) => !replayed.has(id)), ...(unchanged?.cases ?? [])];
  if (!cases.some(({graded}) => graded > 0)) return undefined;
  const jobs = [
    ...own.jobs.filter(({caseId}) => !replayed.has(caseId)),
    ...(unchanged?.jobs ?? []),
  ];
  return {...own, cases, jobs};
}
