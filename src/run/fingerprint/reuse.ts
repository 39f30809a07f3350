import type {Job} from '../../core/job.js';
import type {JobResult} from '../../core/report.js';
import type {Scenario} from '../../core/scenario/scenario.js';
import type {RunContext} from '../context.js';

const FRESH_MS = 7 * 24 * 3_600_000;

/** The baseline's passing result for a job that would start from exactly the same state. */
export function reusableResult(
  job: Job,
  fingerprint: string | undefined,
  {options, baseline}: Pick<RunContext, 'options' | 'baseline'>,
): JobResult | undefined {
  const {suite, scenario} = job.case;
  const known = baseline.get(job.case.id);
  if (!options.reuse || options.mode === 'record' || options.mode === 'replay') return undefined;
  if (fingerprint === undefined || known?.was.verdict !== 'passed') return undefined;
  // A chain passes state along outside the work directory, so all of it has to run.
  if (scenario.needs?.length || suite.scenarios.some(({needs}) => needs?.includes(scenario.key))) {
    return undefined;
  }
  return known.jobs.find((earlier) => {
    // A reused job keeps the time of its live run, so carrying it over cannot keep it fresh.
    const age = Date.now() - Date.parse(earlier.startedAt ?? '');
    return (
      earlier.iteration === job.iteration &&
      earlier.status === 'passed' &&
      earlier.source !== 'replayed' &&
      earlier.fingerprint === fingerprint &&
      age >= 0 &&
      age <= FRESH_MS
    );
  });
}

/** What a reused job takes from the earlier result. */
export function carriedOver(
  {status, assertions, score, checks, models, startedAt, fingerprint}: JobResult,
  scenario: Scenario,
): Pick<JobResult, 'status' | 'source' | 'assertions'> & Partial<JobResult> {
  return {
    status,
    source: 'reused',
    // The same assertions may have moved to other lines.
    assertions: assertions.map((each, index) => ({
      ...each,
      location: scenario.assertions[index]?.location,
    })),
    score,
    checks,
    models,
    startedAt,
    fingerprint,
  };
}
