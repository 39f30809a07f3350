import {ProcessScope} from '../../process/scope.js';
import {Workspace} from '../workspace/workspace.js';
import type {Opener, Target, TargetRequest} from './target.js';

export type Lease = {target: Target; release(after: {reusable: boolean}): Promise<void>};

/** One browser profile, or the device. Jobs take it in turn, and each finds it as the last left it. */
export class SharedTarget {
  private readonly workspace: Workspace;
  private queue: Promise<unknown> = Promise.resolve();
  private users = 0;
  private open: {opener: Opener; processes: ProcessScope; target?: Target} | undefined;

  constructor(repositoryRoot: string) {
    this.workspace = new Workspace(repositoryRoot);
  }

  async take(
    opener: Opener,
    request: Pick<TargetRequest, 'cwd' | 'env' | 'signal'>,
  ): Promise<Lease> {
    const leave = await this.waitForTurn();
    const release: Lease['release'] = async ({reusable}) => {
      if (!reusable) await this.shut();
      leave();
    };
    try {
      request.signal.throwIfAborted();
      if (this.open?.opener !== opener) await this.shut();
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

  /** Ends its processes unless a job wants them. Its state stays on disk. */
  async rest(): Promise<void> {
    if (this.users > 0) return;
    const leave = await this.waitForTurn();
    await this.shut().finally(leave);
  }

  async close(): Promise<void> {
    await this.open?.processes.close();
    await this.workspace.close();
  }

  private async waitForTurn(): Promise<() => void> {
    const earlier = this.queue;
    let pass: () => void;
    this.queue = new Promise<void>((resolve) => (pass = resolve));
    this.users++;
    await earlier;
    return () => {
      this.users--;
      pass();
    };
  }

  private async shut(): Promise<void> {
    const {open} = this;
    this.open = undefined;
    await open?.target?.close?.().catch(() => undefined);
    await open?.processes.close();
  }
}
