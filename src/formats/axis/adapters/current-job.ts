import {AsyncLocalStorage} from 'node:async_hooks';
import type {Adapter, TranscriptEntry} from './types.js';
import type {Conversation, Harness, Launch} from '../../../core/harness.js';
import type {Usage} from '../../../core/observation.js';

type Traits = Omit<Harness, 'open'>;

/** Names the harness inside an adapter. Being enumerable, it survives `{...adapter}`. */
export const WRAPS = Symbol('wraps');

/** Marks an adapter whose program we start. It survives a spread too. */
export const IS_STARTED_BY_US = Symbol('is started by us');

export type WrappingAdapter = Adapter & {[WRAPS]?: Traits; [IS_STARTED_BY_US]?: true};

/** What the adapters of `@netlify/axis` need to know about the job that they run in. */
export type AdapterJob = {
  launch: Launch;
  wraps: Traits | undefined;
  /** The wrapped harness's conversation, kept between the turns of a multi-turn job. */
  conversation?: Conversation;
  /** How many conversations have been opened, to keep their call keys apart. */
  opened: number;
  /** What each of the wrapped harness's sessions has used so far, by id, the latest last. */
  sessions: Map<string, Usage>;
  /** The transcript being built, which is all there is to show after an abort. */
  transcript: TranscriptEntry[];
  /** What the wrapped harness's latest run used. */
  usage?: Usage;
  /** The first fault of the turn's wrapped runs, and whether the latest gave up, whatever the user's code makes of it. */
  inner?: {fault?: string; gaveUp?: string};
};

export const jobs = new AsyncLocalStorage<AdapterJob>();

export function currentJob(adapterName: string): AdapterJob {
  const job = jobs.getStore();
  if (job) return job;
  throw new Error(
    `The adapter "${adapterName}" can only run within a job, from an adapter's run().`,
  );
}
