import type {JobResult} from '../core/report.js';
import type {Scenario} from '../core/suite.js';

/** What a reused job takes from the earlier result. */
export function carriedOver(
  {status, assertions, score, checks, startedAt, fingerprint}: JobResult,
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
    startedAt,
    fingerprint,
  };
}
