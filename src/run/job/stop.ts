import {messageOf, type Location} from '../../core/problem.js';
import type {Cause, Status} from '../../core/report.js';

/** Ends a job early. `failed` blames the agent, and `errored` means that we could not tell. */
export class JobStop extends Error {
  constructor(
    readonly status: Exclude<Status, 'passed'>,
    override readonly cause: Cause | undefined,
    message: string,
    readonly location?: Location,
  ) {
    super(message);
  }
}

export function cancelled(): JobStop {
  return new JobStop('skipped', 'cancelled', 'The run was cancelled.');
}

/** Whatever else was thrown means that we could not tell. */
export function asStop(error: unknown, cause: Cause): JobStop {
  return error instanceof JobStop ? error : new JobStop('errored', cause, messageOf(error));
}

/** Gives `cause` to any error of `work` that has none. */
export function withCause<T>(cause: Cause, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    throw asStop(error, cause);
  });
}
