import {formatDuration} from '../../lib/duration.js';
import {Fault, type Exchange} from '../exchange.js';

/** A job that spent over this share of its time on retries might have finished without them. */
const OUTAGE_TIME_SHARE = 0.1;

/** Tracks one session's provider failures that are not final yet. */
export class OutageTracker {
  /** The requests that are being retried or have stalled, each with a description. */
  private readonly waiting = new Map<Exchange, string>();
  /** By sub-agent; the main agent's key is `undefined`. */
  private readonly deliveredErrors = new Map<string | undefined, Fault>();
  private readonly startedAt = Date.now();
  private retries = {ms: 0, message: ''};

  /** The request stays marked if the CLI hangs up first, as it does when a time limit stops it. */
  markWaiting(exchange: Exchange, message: string): void {
    this.waiting.set(exchange, message);
  }

  /** `ms` covers a failed attempt and the pause after it. */
  addRetryTime(ms: number, message: string): void {
    this.retries = {ms: this.retries.ms + ms, message};
  }

  /** The CLI was given the error, and may recover by sending a different request. */
  markErrorDelivered({request}: Exchange, fault: Fault): void {
    if (request && !request.side) this.deliveredErrors.set(request.subagent, fault);
  }

  markAnswered(exchange: Exchange): void {
    this.waiting.delete(exchange);
  }

  markSucceeded({request}: Exchange): void {
    if (!request || request.side) return;
    this.deliveredErrors.delete(request.subagent);
    for (const earlier of this.waiting.keys()) {
      const sameAgent = earlier.request?.subagent === request.subagent && !earlier.request?.side;
      if (earlier.signal.aborted && earlier.request && sameAgent) this.waiting.delete(earlier);
    }
  }

  describeOutage(): string | undefined {
    const [current] = this.waiting.values();
    const {ms, message} = this.retries;
    if (current || ms <= (Date.now() - this.startedAt) * OUTAGE_TIME_SHARE) return current;
    return `${message} (retries took ${formatDuration(ms)} of the job's time)`;
  }

  unrecoveredFault(): Fault | undefined {
    const [outage] = this.waiting.values();
    return (
      [...this.deliveredErrors.values()][0] ?? (outage ? new Fault('model', outage) : undefined)
    );
  }
}
