import type {Job} from '../../core/job.js';
import {neverBlocks, type JobResult} from '../../core/report.js';
import type {Scenario} from '../../core/scenario/scenario.js';
import {isGraded} from '../../gate/pass-rate.js';
import {pick} from '../../lib/record.js';
import type {RunContext} from '../context.js';

const FRESH_MS = 7 * 24 * 3_600_000;

/** The baseline's result for a job that would start from exactly the same state, if its case passed or is a control. */
export function reusableResult(
  job: Job,
  fingerprint: string | undefined,
  {options, baseline}: Pick<RunContext, 'options' | 'baseline'>,
): JobResult | undefined {
  const {suite, scenario} = job.case;
  const known = baseline.get(job.case.id);
  if (!options.reuse || options.mode === 'record' || options.mode === 'replay') return undefined;
  if (fingerprint === undefined || !known) return undefined;
  // A case that only its re-runs excused would fail on its planned jobs.
  const hasPassed =
    known.was.verdict === 'passed' && !known.jobs.some(({confirmation}) => confirmation);
  if (!hasPassed && !neverBlocks(scenario)) return undefined;
  // A chain passes state along outside the work directory, so all of it has to run.
  if (scenario.needs?.length || suite.scenarios.some(({needs}) => needs?.includes(scenario.key))) {
    return undefined;
  }
  return known.jobs.find((earlier) => {
    // A reused job keeps the time of its live run, so carrying it over cannot keep it fresh.
    const age = Date.now() - Date.parse(earlier.startedAt ?? '');
    return (
      earlier.iteration === job.iteration &&
      // Running only the failed jobs again would raise the case's rate with each run.
      isGraded(earlier) &&
      !earlier.confirmation &&
      earlier.source !== 'replayed' &&
      earlier.fingerprint === fingerprint &&
      age >= 0 &&
      age <= FRESH_MS
    );
  });
}

/** What a reused job takes from the earlier result. */
export function carriedOver(
  earlier: JobResult,
  scenario: Scenario,
): Pick<JobResult, 'status' | 'source' | 'assertions'> & Partial<JobResult> {
  return {
    ...pick(earlier, 'status', 'reason', 'cause', 'belowMinScore', 'score', 'checks'),
    ...pick(earlier, 'models', 'startedAt', 'fingerprint'),
    source: 'reused',
    // The same assertions may have moved to other lines.
    assertions: earlier.assertions.map((each, index) => ({
      ...each,
      location: scenario.assertions[index]?.location,
    })),
  };
}
