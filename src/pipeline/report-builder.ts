import {groupBy} from '../lib/group.js';
import {sumUsage, totalTokens} from '../core/observation.js';
import type {Problem} from '../core/problem.js';
import {
  countJobs,
  REPORT_SCHEMA_VERSION,
  type BaselineFacts,
  type JobResult,
  type PlannedCase,
  type Report,
  type RunFacts,
  type SuiteResult,
  type Totals,
} from '../core/report.js';
import type {Redactor} from '../core/redact.js';
import {VERSION} from '../core/version.js';
import {caseResult} from '../gate/case-result.js';
import {conclude} from '../gate/conclusion.js';
import type {BaselineCase} from '../gate/baseline.js';

export type Progress = 'running' | 'finished' | 'cancelled';

/** Everything known about a run so far, from which a whole report can be made at any moment. */
export class ReportBuilder {
  readonly run: RunFacts;
  baselineFacts: BaselineFacts | undefined;
  /** By case id. */
  baseline = new Map<string, BaselineCase>();
  unchanged: Report['unchanged'];
  suites: SuiteResult[] = [];
  cases: PlannedCase[] = [];
  /** By id. A planned job is here as `skipped` until it ends. */
  readonly jobs = new Map<string, JobResult>();
  private readonly problems = new Map<string, Problem>();

  constructor(
    facts: Pick<RunFacts, 'name' | 'command' | 'gate' | 'origin'>,
    private readonly redactor: Redactor,
  ) {
    const startedAt = new Date().toISOString();
    this.run = {...facts, dynoboxVersion: VERSION, startedAt, durationMs: 0, finished: false};
  }

  addProblem(problem: Problem): void {
    this.problems.set(JSON.stringify(problem), problem);
  }

  report(progress: Progress): Report {
    const {run, baselineFacts, baseline} = this;
    const byCase = groupBy(this.jobs.values(), ({caseId}) => caseId);
    for (const jobs of byCase.values()) jobs.sort((a, b) => a.iteration - b.iteration);
    const jobs = this.cases.flatMap(({id}) => byCase.get(id) ?? []);
    const body = {
      run: {
        ...run,
        durationMs: Date.now() - Date.parse(run.startedAt),
        finished: progress !== 'running',
        neutralReason: findNeutralReason(run, jobs),
      },
      baseline: this.redactor.value(baselineFacts),
      unchanged: this.unchanged,
      problems: this.redactor.value([...this.problems.values()]),
      suites: this.suites,
      cases: this.cases.map((planned) =>
        caseResult(
          planned,
          byCase.get(planned.id) ?? [],
          run.gate,
          baseline.get(planned.id),
          baselineFacts?.found ?? false,
        ),
      ),
      jobs,
    };
    const schemaVersion = REPORT_SCHEMA_VERSION;
    const conclusion = conclude({schemaVersion, ...body}, progress === 'cancelled');
    return {schemaVersion, conclusion, totals: sumTotals(jobs), ...body};
  }
}

function findNeutralReason(
  {rerun, shard, onlyChanged}: RunFacts,
  jobs: JobResult[],
): string | undefined {
  if (rerun && jobs.length === 0 && !shard?.cases) return 'No case is left to run again.';
  if (onlyChanged?.leftOut.length && jobs.length === 0 && !shard?.cases) {
    return `No suite has changed since ${onlyChanged.ref}.`;
  }
  return jobs.find(({status, cause}) => status === 'skipped' && cause === 'key')?.reason;
}

function sumTotals(jobs: JobResult[]): Totals {
  const usage = sumUsage(jobs.flatMap((job) => [job.usage, job.supportUsage]));
  return {...countJobs(jobs), tokens: totalTokens(usage), costUsd: usage.costUsd};
}
