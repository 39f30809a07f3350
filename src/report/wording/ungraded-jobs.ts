import type {Location, Problem} from '../../core/problem.js';
import type {Cause, JobResult, Report} from '../../core/report.js';
import {count} from '../../lib/text.js';
import type {CaseView} from './cases.js';
import {deniedWords} from './evidence.js';
import {groupsOf, present, someOf} from './lists.js';
import {withShortPaths} from './work-paths.js';

const CAUSE_WORDS: Record<Cause, string> = {
  setup: 'setup failed',
  install: 'the install failed',
  key: 'no working key',
  model: 'the model API failed',
  harness: 'the agent CLI failed',
  mock: 'a mock failed',
  judge: 'the judge failed',
  cassette: 'no usable cassette',
  unobservable: 'not observable',
  limit: 'over its limit',
  budget: 'the token budget ran out',
  blocked: 'blocked by a prerequisite',
  cancelled: 'cancelled',
};

/** Jobs that gave no verdict, all for the same reason. */
export type UngradedGroup = {
  status: 'errored' | 'skipped';
  /** `Could not tell: setup failed`. */
  title: string;
  reason: string;
  location?: Location;
  /** `6 jobs: a, b on codex`. */
  scope: string;
  blocking: boolean;
  /** The first case that it touched. */
  view: CaseView;
  touched: CaseView[];
  denied: string[];
};

export function groupUngradedJobs(views: CaseView[], report: Report): UngradedGroup[] {
  if (report.run.command === 'plan') return [];
  const stopped = views.flatMap((view) =>
    view.jobs.filter((job) => isWorthSaying(job, report)).map((job) => ({view, job})),
  );
  return groupsOf(stopped, ({job}) => [job.status, reasonOf(job)])
    .map((group): UngradedGroup => {
      const [{job, view}] = group;
      const status = job.status === 'errored' ? 'errored' : 'skipped';
      const lead = status === 'errored' ? 'Could not tell' : 'Not run';
      const touched = [...new Set(group.map(({view}) => view))];
      const isReplayed = status === 'errored' && group.some(({job}) => job.source === 'replayed');
      const unobserved = job.cause === 'unobservable' ? firstErrored(job)?.location : undefined;
      return {
        status,
        title: present([lead, job.cause && CAUSE_WORDS[job.cause]]).join(': '),
        reason: reasonOf(job),
        location: job.location ?? unobserved,
        scope: `${count(group.length, 'job')}${isReplayed ? ' (replayed)' : ''}: ${scopeOf(touched)}`,
        blocking: group.some(({view}) => view.result.blocking),
        view,
        touched,
        denied: deniedWords(job.denied),
      };
    })
    .sort((a, b) => urgency(b) - urgency(a));
}

/** Why a job errored or was skipped. */
export function reasonOf(job: JobResult): string {
  return withShortPaths(job.reason ?? firstErrored(job)?.message ?? 'No reason was recorded.');
}

/** Warnings about jobs that a cell would hide, each said once. */
export function collectCaveats(views: CaseView[]): {message: string; scope: string}[] {
  const caveats = views.flatMap((view) =>
    view.jobs.flatMap((job) => {
      const passes = job.assertions.filter(({status}) => status === 'passed');
      return present([
        ...(job.warnings ?? []),
        ...passes.map(({note}) => note),
        ...(job.status === 'passed' ? deniedWords(job.denied) : []),
      ]).map((message) => ({message, view}));
    }),
  );
  return groupsOf(caveats, ({message}) => message).map((group) => ({
    message: group[0].message,
    scope: scopeOf(group.map(({view}) => view)),
  }));
}

export function caveatProblems(views: CaseView[]): Problem[] {
  return collectCaveats(views).map(({message, scope}) => ({
    level: 'warning',
    message: `${message} (${scope})`,
  }));
}

function scopeOf(views: CaseView[]): string {
  return `${someOf(views.map(({name}) => name))} on ${someOf(views.map(({harness}) => harness))}`;
}

function isWorthSaying({status, reason, cause}: JobResult, report: Report): boolean {
  if (status !== 'skipped') return status === 'errored';
  const {run, conclusion, totals} = report;
  const headlineSaysIt =
    (cause === 'cancelled' && conclusion === 'cancelled') ||
    (reason === run.neutralReason && totals.skipped === totals.total);
  return reason !== undefined && !headlineSaysIt;
}

function firstErrored(job: JobResult): JobResult['assertions'][number] | undefined {
  return job.assertions.find(({status}) => status === 'errored');
}

function urgency({status, blocking}: UngradedGroup): number {
  return (status === 'errored' ? 2 : 0) + Number(blocking);
}
