import {formatDuration} from '../../lib/duration.js';
import {Fault, type Exchange} from '../exchange.js';

/** A job that lost this share of its time to retries might have finished without them. */
const TELLING_SHARE = 0.1;

/** The failures of one session that may yet pass. */
export class OutageTracker {
  private readonly waiting = new Map<Exchange, string>();
  /** By sub-agent; the main agent's key is `undefined`. */
  private readonly handedOver = new Map<string | undefined, Fault>();
  private readonly startedAt = Date.now();
  private lost = {ms: 0, account: ''};

  /** The entry stays if the CLI hangs up first, as it does when a time limit stops it. */
  wait(exchange: Exchange, message: string): void {
    this.waiting.set(exchange, message);
  }

  /** Time spent on a failed attempt and the pause after it. */
  lose(ms: number, account: string): void {
    this.lost = {ms: this.lost.ms + ms, account};
  }

  /** The error goes to the CLI, which may recover by asking differently. */
  handOver({request}: Exchange, fault: Fault): void {
    if (request && !request.side) this.handedOver.set(request.subagent, fault);
  }

  answered(exchange: Exchange): void {
    this.waiting.delete(exchange);
  }

  succeeded({request}: Exchange): void {
    if (!request || request.side) return;
    this.handedOver.delete(request.subagent);
    for (const earlier of this.waiting.keys()) {
      const sameAgent = earlier.request?.subagent === request.subagent && !earlier.request?.side;
      if (earlier.signal.aborted && earlier.request && sameAgent) this.waiting.delete(earlier);
    }
  }

  outage(): string | undefined {
    const [current] = this.waiting.values();
    const {ms, account} = this.lost;
    if (current || ms <= (Date.now() - this.startedAt) * TELLING_SHARE) return current;
    return `${account} (retries took ${formatDuration(ms)} of the job's time)`;
  }

  unrecovered(): Fault | undefined {
    const [outage] = this.waiting.values();
    return [...this.handedOver.values()][0] ?? (outage ? new Fault('model', outage) : undefined);
  }
}
