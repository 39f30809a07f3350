import {type ManualPage, manualUrl} from '../../core/manual.js';
import type {Location, Problem} from '../../core/problem.js';
import type {Cause, JobResult, Report} from '../../core/report.js';
import {count} from '../../lib/text.js';
import type {CaseView} from './cases.js';
import {denialsOf, deniedWords} from './evidence.js';
import {groupList, present, shortList} from './lists.js';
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

const CAUSE_PAGES: Partial<Record<Cause, ManualPage>> = {
  setup: 'setupFailed',
  install: 'installFailed',
  key: 'noKey',
  model: 'modelFailed',
  harness: 'agentFailed',
  mock: 'mockFailed',
  judge: 'judgeFailed',
  cassette: 'noCassette',
  unobservable: 'notObservable',
  budget: 'budgetSpent',
};

/** Jobs that errored or were skipped, all for the same reason. */
export type UngradedGroup = {
  status: 'errored' | 'skipped';
  /** `Could not tell: setup failed`. */
  title: string;
  reason: string;
  location?: Location;
  /** `6 jobs: a, b on codex`. */
  scope: string;
  blocking: boolean;
  /** The first of `affected`. */
  view: CaseView;
  affected: CaseView[];
  denied: string[];
  /** The manual's advice for this cause. */
  helpUrl?: string;
};

export function groupUngradedJobs(views: CaseView[], report: Report): UngradedGroup[] {
  if (report.run.command === 'plan') return [];
  const ungraded = views.flatMap((view) =>
    view.jobs.filter((job) => needsExplaining(job, report)).map((job) => ({view, job})),
  );
  return groupList(ungraded, ({job}) => [job.status, ungradedReason(job)])
    .map((group): UngradedGroup => {
      const [{job, view}] = group;
      const status = job.status === 'errored' ? 'errored' : 'skipped';
      const lead = status === 'errored' ? 'Could not tell' : 'Not run';
      const affected = [...new Set(group.map(({view}) => view))];
      const isReplayed = status === 'errored' && group.some(({job}) => job.source === 'replayed');
      const unobserved = job.cause === 'unobservable' ? firstErrored(job)?.location : undefined;
      // A stored report may name any cause, even `constructor`.
      const page = Object.entries(CAUSE_PAGES).find(([cause]) => cause === job.cause)?.[1];
      return {
        status,
        title: present([lead, job.cause && CAUSE_WORDS[job.cause]]).join(': '),
        reason: ungradedReason(job),
        location: job.location ?? unobserved,
        scope: `${count(group.length, 'job')}${isReplayed ? ' (replayed)' : ''}: ${describeScope(affected)}`,
        blocking: group.some(({view}) => view.result.blocking),
        view,
        affected,
        denied: denialsOf(job),
        helpUrl: status === 'errored' && page ? manualUrl(page) : undefined,
      };
    })
    .sort((a, b) => urgency(b) - urgency(a));
}

/** Why a job errored or was skipped. */
export function ungradedReason(job: JobResult): string {
  return withShortPaths(job.reason ?? firstErrored(job)?.message ?? 'No reason was recorded.');
}

/** A job's own warnings, and the notes on passes that rest on less than they seem to. */
export function jobWarnings({warnings = [], assertions}: JobResult): string[] {
  const passes = assertions.filter(({status}) => status === 'passed');
  return [...new Set(present([...warnings, ...passes.map(({note}) => note)]))];
}

/** Job warnings that the matrix does not show, with one entry for each message. */
export function collectCaveats(views: CaseView[]): {message: string; scope: string}[] {
  const caveats = views.flatMap((view) =>
    view.jobs.flatMap((job) =>
      [...jobWarnings(job), ...(job.status === 'passed' ? deniedWords(job.denied) : [])].map(
        (message) => ({message, view}),
      ),
    ),
  );
  return groupList(caveats, ({message}) => message).map((group) => ({
    message: group[0].message,
    scope: describeScope(group.map(({view}) => view)),
  }));
}

export function caveatProblems(views: CaseView[]): Problem[] {
  return collectCaveats(views).map(({message, scope}) => ({
    level: 'warning',
    message: `${message} (${scope})`,
  }));
}

function describeScope(views: CaseView[]): string {
  return `${shortList(views.map(({name}) => name))} on ${shortList(views.map(({harness}) => harness))}`;
}

function needsExplaining({status, reason, cause}: JobResult, report: Report): boolean {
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
