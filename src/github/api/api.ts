import {setTimeout as sleep} from 'node:timers/promises';
import type {getOctokit} from '@actions/github';
import {formatDuration} from '../../lib/duration.js';
import {messageOf} from '../../core/problem.js';
import type {Log} from '../log/log.js';
import {isServerFault, retryDelay} from './retry.js';

type Octokit = ReturnType<typeof getOctokit>;
export type Call<T> = (octokit: Octokit) => Promise<T>;

const REQUEST_TIMEOUT_MS = 30_000;
/** The runner kills a cancelled action within seconds. */
const MAX_WAIT_WHEN_CANCELLED_MS = 1000;

/** GitHub's API with a deadline on each request and retries that never repeat a write. */
export class Api {
  /** Whether GitHub has ever accepted the token. */
  hasWorked = false;
  private client: Promise<Octokit> | undefined;

  constructor(
    private readonly server: {token: string; baseUrl: string},
    private readonly log: Log,
    private readonly cancelled: AbortSignal,
  ) {}

  /**
   * For a call that is not safe to repeat, pass `findResult`. After a server fault, it returns the
   * result of the call if the call took effect, or `undefined` if the call must be sent again.
   */
  async send<T>(call: Call<T>, findResult?: Call<T | undefined>): Promise<T> {
    const octokit = await (this.client ??= this.connect());
    let hadFault = false;
    for (let failures = 1; ; failures++) {
      try {
        return (hadFault ? await findResult?.(octokit) : undefined) ?? (await call(octokit));
      } catch (error) {
        hadFault ||= isServerFault(error);
        const wait = retryDelay(error, failures);
        if (wait === undefined) throw error;
        if (this.cancelled.aborted && wait > MAX_WAIT_WHEN_CANCELLED_MS) throw error;
        this.log.info(`GitHub: ${messageOf(error)}. Trying again in ${formatDuration(wait)}.`);
        const signal = this.cancelled.aborted ? undefined : this.cancelled;
        await sleep(wait, undefined, {signal}).catch(() => undefined);
      }
    }
  }

  private async connect(): Promise<Octokit> {
    const {getOctokit} = await import('@actions/github');
    const octokit = getOctokit(this.server.token, {baseUrl: this.server.baseUrl});
    octokit.hook.before('request', (options) => {
      options.request = {...options.request, signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS)};
    });
    octokit.hook.after('request', () => void (this.hasWorked = true));
    return octokit;
  }
}
