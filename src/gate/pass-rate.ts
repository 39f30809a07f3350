import type {JobResult} from '../core/report.js';

export function isGraded({status}: JobResult): boolean {
  return status === 'passed' || status === 'failed';
}

export function countPasses(jobs: JobResult[]): number {
  return jobs.filter(({status}) => status === 'passed').length;
}

/** Even a rate of 0 needs one pass. */
export function meetsRate(passes: number, runs: number, rate: number): boolean {
  return passes > 0 && passes / runs >= rate - 1e-9;
}
