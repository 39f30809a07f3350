import {neverBlocks, type Conclusion, type Report} from '../core/report.js';

/** `success` needs something graded, nothing left out for want of a key, and no earlier failure left out. */
export function conclude(
  {run, problems, cases, jobs}: Omit<Report, 'conclusion' | 'totals'>,
  cancelled: boolean,
): Conclusion {
  if (cancelled) return 'cancelled';
  if (problems.some(({level}) => level === 'error')) return 'failure';
  if (cases.some(({blocking}) => blocking)) return 'failure';
  const tested = cases.filter((each) => !neverBlocks(each));
  const waived =
    run.gate.failOn === 'never' &&
    tested.some(({verdict}) => verdict !== 'passed' && verdict !== 'skipped');
  const keyless = jobs.some(({status, cause}) => status === 'skipped' && cause === 'key');
  const graded = tested.some((each) => each.graded > 0);
  const pending = (run.rerun?.pending.length ?? 0) > 0;
  return run.finished && graded && !waived && !keyless && !pending ? 'success' : 'neutral';
}
