import {availableParallelism} from 'node:os';

/** A job's claim on the right to run. */
export type Slot = {
  /** Settles when the job may start. */
  granted: Promise<void>;
  /** Settles when the job may start its CLI early: when a processor falls idle, or at the grant. */
  whenQuiet(): Promise<void>;
  /** Says that the job's CLI has asked its model, and leaves a processor idle while it waits. */
  markAsked(): void;
  /** Gives the slot, or the place in the queue, to the next job. It may be called twice. */
  release(): void;
};

type Claim<Group> = {group: Group; grant(): void; startEarly?(): void; hasAsked?: boolean};

/** At most `limit` jobs at once in all, and at most its own limit in each group. First come, first served. */
export class Slots<Group> {
  private readonly waiting = new Set<Claim<Group>>();
  private readonly running = new Set<Claim<Group>>();
  /** An early start would only slow these down. */
  private readonly starting = new Set<Claim<Group>>();
  /** Each request to a model makes room for one early start. */
  private idleProcessors = 0;

  constructor(
    private readonly limit: number,
    private readonly limitOf: (group: Group) => number,
    private readonly onChange: () => void,
    private readonly processors = availableParallelism(),
  ) {}

  /** Whether a claim would be granted now. */
  isFree(group: Group): boolean {
    return this.hasRoom(this.running, group);
  }

  /** Whether a claim would be among the next to be granted, so that its job may as well get ready. */
  isNear(group: Group): boolean {
    return this.hasRoom(this.waiting, group);
  }

  claim(group: Group): Slot {
    const claim: Claim<Group> = {group, grant: () => undefined};
    const granted = new Promise<void>((resolve) => (claim.grant = resolve));
    this.waiting.add(claim);
    this.promote();
    const release = (): void => {
      if (!this.waiting.delete(claim) && !this.running.delete(claim)) return;
      this.starting.delete(claim);
      this.promote();
      this.onChange();
    };
    const whenQuiet = (): Promise<void> =>
      new Promise((resolve) => {
        void granted.then(resolve);
        // A limit of one promises that no two CLIs ever run side by side.
        if (Math.min(this.limit, this.limitOf(group)) > 1) claim.startEarly = resolve;
        this.promote();
      });
    const markAsked = (): void => {
      claim.hasAsked = true;
      this.starting.delete(claim);
      if (this.running.has(claim)) this.noteIdleProcessor();
      this.promote();
    };
    return {granted, whenQuiet, markAsked, release};
  }

  private promote(): void {
    for (const claim of this.waiting) {
      if (!this.isFree(claim.group)) continue;
      this.waiting.delete(claim);
      this.running.add(claim);
      if (claim.hasAsked) this.noteIdleProcessor();
      else this.starting.add(claim);
      claim.grant();
    }
    for (const claim of this.waiting) {
      if (this.idleProcessors === 0) return;
      if (!claim.startEarly || claim.hasAsked || this.starting.has(claim)) continue;
      this.idleProcessors--;
      this.starting.add(claim);
      claim.startEarly();
    }
  }

  private noteIdleProcessor(): void {
    if (this.starting.size + this.idleProcessors < this.processors) this.idleProcessors++;
  }

  private hasRoom(claims: Set<Claim<Group>>, group: Group): boolean {
    if (claims.size >= this.limit) return false;
    return [...claims].filter((claim) => claim.group === group).length < this.limitOf(group);
  }
}
