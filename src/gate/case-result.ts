import {totalTokens} from '../core/observation.js';
import type {CaseResult, Gate, JobResult, PlannedCase, Score} from '../core/report.js';
import {pick} from '../lib/record.js';
import {roundedMean, sampleDeviation, wilsonInterval} from '../lib/statistics.js';
import type {BaselineCase} from './baseline.js';
import {decideCase} from './decide-case.js';
import {measureCase} from './measure-case.js';
import {countPasses, isGraded} from './pass-rate.js';

export function caseResult(
  planned: PlannedCase,
  jobs: JobResult[],
  gate: Gate,
  baseline: BaselineCase | undefined,
  hasBaseline: boolean,
): CaseResult {
  const {verdict, change, blocking, lostChecks} = decideCase(
    jobs,
    gate,
    baseline,
    hasBaseline,
    planned,
  );
  const graded = jobs.filter(isGraded);
  const passes = countPasses(graded);
  const version = jobs.find(({harness}) => harness.version)?.harness.version;
  return {
    ...pick(planned, 'id', 'config', 'scenario'),
    harness: {...planned.harness, version},
    ...pick(planned, 'needs', 'variant', 'measures', 'minPassRate', 'reproduce'),
    verdict,
    change,
    blocking,
    lostChecks,
    jobs: jobs.map(({id}) => id),
    passes,
    graded: graded.length,
    interval: graded.length > 0 ? wilsonInterval(passes, graded.length) : undefined,
    ...meanCost(graded, baseline),
    score: meanScore(graded.flatMap(({score}) => score ?? [])),
    measured: planned.measures && measureCase(planned.measures, graded, baseline?.was.measured),
    was: baseline?.was,
  };
}

/** A reused case cost nothing now, but the next plan and split into shards need to know what running it costs. */
function meanCost(
  graded: JobResult[],
  baseline: BaselineCase | undefined,
): Pick<CaseResult, 'tokens' | 'durationMs'> {
  const ran = graded.filter(({source}) => source !== 'reused');
  if (ran.length === 0 && graded.length > 0) {
    return {tokens: baseline?.was.tokens, durationMs: baseline?.was.durationMs};
  }
  const billed = ran.filter(({usage}) => usage);
  return {
    tokens: roundedMean(
      billed.map((job) => totalTokens(job.usage) + totalTokens(job.supportUsage)),
    ),
    durationMs: roundedMean(ran.flatMap(({timing}) => timing?.totalMs ?? [])),
  };
}

function meanScore(scores: Score[]): CaseResult['score'] {
  if (scores.length === 0) return undefined;
  const of = (dimension: keyof Score): number => roundedMean(scores.map((s) => s[dimension])) ?? 0;
  const deviation = sampleDeviation(scores.map(({overall}) => overall));
  return {
    overall: of('overall'),
    goal: of('goal'),
    environment: of('environment'),
    service: of('service'),
    agent: of('agent'),
    stdev: deviation && Math.round(deviation * 100) / 100,
  };
}
