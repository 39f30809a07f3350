import {Fault, type Exchange} from '../exchange.js';

/** The failures of one session that may yet pass. */
export class Troubles {
  private readonly waiting = new Map<Exchange, string>();
  /** By sub-agent; the main agent's key is `undefined`. */
  private readonly handedOver = new Map<string | undefined, Fault>();

  /** The entry stays if the CLI hangs up first, as it does when a time limit stops it. */
  wait(exchange: Exchange, message: string): void {
    this.waiting.set(exchange, message);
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
    return [...this.waiting.values()][0];
  }

  unrecovered(): Fault | undefined {
    const outage = this.outage();
    return [...this.handedOver.values()][0] ?? (outage ? new Fault('model', outage) : undefined);
  }
}
