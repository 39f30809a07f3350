import {ProcessScope} from '../../process/scope.js';
import {Workspace} from '../workspace/workspace.js';
import type {OpenTarget, Target, TargetRequest} from './target.js';

export type Lease = {target: Target; release(after: {reusable: boolean}): Promise<void>};

/** One browser profile, or the device. Jobs use it one at a time, and its state carries over. */
export class SharedTarget {
  private readonly workspace: Workspace;
  private queue: Promise<unknown> = Promise.resolve();
  private users = 0;
  private open: {opener: OpenTarget; processes: ProcessScope; target?: Target} | undefined;

  constructor(repositoryRoot: string) {
    this.workspace = new Workspace(repositoryRoot);
  }

  async acquire(
    opener: OpenTarget,
    request: Pick<TargetRequest, 'cwd' | 'env' | 'signal'>,
  ): Promise<Lease> {
    const unlock = await this.lock();
    const release: Lease['release'] = async ({reusable}) => {
      if (!reusable) await this.closeTarget();
      unlock();
    };
    try {
      request.signal.throwIfAborted();
      if (this.open?.opener !== opener) await this.closeTarget();
      const open = (this.open ??= {opener, processes: new ProcessScope()});
      open.target ??= await opener({
        ...request,
        env: {...request.env, ...this.workspace.variables},
        stateDir: this.workspace.scratchDir,
        processes: open.processes,
      });
      return {target: open.target, release};
    } catch (error) {
      await release({reusable: false});
      throw error;
    }
  }

  /** Ends the processes unless a job uses or awaits the target. Its state stays on disk. */
  async closeIfIdle(): Promise<void> {
    if (this.users > 0) return;
    const unlock = await this.lock();
    await this.closeTarget().finally(unlock);
  }

  async close(): Promise<void> {
    await this.open?.processes.close();
    await this.workspace.close();
  }

  /** Waits for the earlier users, and returns the function that unlocks the target. */
  private async lock(): Promise<() => void> {
    const earlier = this.queue;
    let startNext: () => void;
    this.queue = new Promise<void>((resolve) => (startNext = resolve));
    this.users++;
    await earlier;
    return () => {
      this.users--;
      startNext();
    };
  }

  private async closeTarget(): Promise<void> {
    const {open} = this;
    this.open = undefined;
    await open?.target?.close?.().catch(() => undefined);
    await open?.processes.close();
  }
}
