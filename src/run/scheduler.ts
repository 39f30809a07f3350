import {groupBy} from '../lib/group.js';
import {concurrencyOf, jobOf, type Case, type Job} from '../core/job.js';
import {neverBlocks, type JobResult} from '../core/report.js';
import type {Suite} from '../core/suite.js';
import type {CaseDecision} from '../gate/decide-case.js';
import {Slots, type Slot} from './slots.js';

type Schedule = {
  cases: Case[];
  /** Overrides every suite's own. */
  concurrency?: number;
  expectedMs(testCase: Case): number | undefined;
  decide(testCase: Case, jobs: JobResult[]): CaseDecision;
  /** Never rejects. `blockedBy` is a prerequisite that did not pass, and then the job must not run. */
  run(job: Job, slot: Slot, blockedBy: Case | undefined): Promise<JobResult>;
  onResult(result: JobResult): void;
};

/** Runs every job: prerequisites first, the longest first, and re-runs of new failures alone at the end. */
export function runSchedule(schedule: Schedule): Promise<void> {
  return new Promise((resolve) => new Scheduler(schedule, resolve).advance());
}

class Scheduler {
  private readonly slots: Slots<Suite>;
  private readonly byId: Map<string, Case>;
  /** Each suite's jobs that have not started, the next one last. */
  private readonly queues = new Map<Suite, Job[]>();
  private readonly chained: Set<Suite>;
  private readonly results = new Map<string, JobResult[]>();
  /** Whether each settled case lets its dependents run. */
  private readonly settled = new Map<string, boolean>();
  private readonly reruns: Job[] = [];
  private inFlight = 0;

  constructor(
    private readonly schedule: Schedule,
    private readonly done: () => void,
  ) {
    const {cases, concurrency} = schedule;
    const limitFor = (suite: Suite): number => concurrencyOf(suite, concurrency);
    this.byId = new Map(cases.map((testCase) => [testCase.id, testCase]));
    this.chained = new Set(cases.filter(({needs}) => needs.length > 0).map(({suite}) => suite));
    for (const [suite, own] of groupBy(cases, (testCase) => testCase.suite)) {
      this.queues.set(suite, this.inOrder(own, limitFor(suite)).reverse());
    }
    const limit = Math.max(1, ...[...this.queues.keys()].map(limitFor));
    this.slots = new Slots(limit, limitFor, () => queueMicrotask(() => this.advance()));
  }

  advance(): void {
    for (let job; (job = this.takeNext());) this.start(job);
    if (this.inFlight > 0) return;
    const rerun = this.reruns.shift();
    if (rerun) this.start(rerun);
    else this.done();
  }

  /** Every first iteration comes before any second, so that a run cut short has still covered each case. */
  private inOrder(cases: Case[], limit: number): Job[] {
    const jobs = cases.flatMap((each) =>
      Array.from({length: each.iterations}, (_, n) => jobOf(each, n + 1)),
    );
    const length = (job: Job): number => (limit > 1 ? this.expectedMs(job) : 0);
    return jobs.sort((a, b) => a.iteration - b.iteration || length(b) - length(a));
  }

  private expectedMs(job: Job): number {
    return this.schedule.expectedMs(job.case) ?? Number.MAX_SAFE_INTEGER;
  }

  private takeNext(): Job | undefined {
    let best: {queue: Job[]; index: number; job: Job} | undefined;
    for (const [suite, queue] of this.queues) {
      // With `needs`, a job that prepared early would overtake one whose prerequisite is about to pass.
      if (
        queue.length === 0 ||
        !(this.chained.has(suite) ? this.slots.isFree(suite) : this.slots.isNear(suite))
      )
        continue;
      const index = queue.findLastIndex((job) =>
        job.case.needs.every((id) => this.settled.has(id)),
      );
      const job = queue[index];
      if (job && (!best || this.expectedMs(job) > this.expectedMs(best.job)))
        best = {queue, index, job};
    }
    return best?.queue.splice(best.index, 1)[0];
  }

  private start(job: Job): void {
    const {suite, needs} = job.case;
    const blocker = needs.find((id) => !this.settled.get(id));
    const slot = this.slots.claim(suite);
    const jobSlot = this.chained.has(suite) ? {...slot, release: () => undefined} : slot;
    this.inFlight++;
    void this.schedule
      .run(job, jobSlot, blocker === undefined ? undefined : this.byId.get(blocker))
      .then((result) => {
        // A secret learnt since the plan may have been redacted from these, which would lose the result.
        const known = {...result, id: job.id, caseId: job.case.id};
        this.record(
          job,
          job.iteration > job.case.iterations ? {...known, confirmation: true} : known,
        );
        this.inFlight--;
        slot.release();
        this.advance();
      });
  }

  private record({case: testCase}: Job, result: JobResult): void {
    const results = this.results.get(testCase.id) ?? [];
    results.push(result);
    this.results.set(testCase.id, results);
    this.schedule.onResult(result);
    if (results.length < testCase.iterations) return;
    const {verdict, blocking, wantsRerun} = this.schedule.decide(testCase, results);
    const stopped = result.cause === 'cancelled' || result.cause === 'budget';
    const passed = verdict === 'passed' || (verdict === 'flaky' && !blocking);
    if (wantsRerun && !stopped) this.reruns.push(jobOf(testCase, results.length + 1));
    else this.settled.set(testCase.id, passed || neverBlocks(testCase.scenario));
  }
}
