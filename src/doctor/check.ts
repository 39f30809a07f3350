import type {Harness} from '../core/harness.js';
import type {Host} from '../core/host.js';
import type {Options} from '../core/options.js';
import type {PermissionMode} from '../core/scenario/permission-mode.js';
import type {HarnessEntry} from '../core/scenario/scenario.js';
import type {Suite} from '../core/suite.js';

/** An agent that a run would start. */
export type Agent = {
  harness: Harness;
  entry: HarnessEntry;
  suite: Pick<Suite, 'dir' | 'harnesses'>;
  permissionMode: PermissionMode;
  isSandboxed: boolean;
};

export type CheckContext = {options: Options; host: Host; agents: Agent[]};

/** `failed` would stop a run, and a `warning` would not. Either's `message` ends with the next step. */
export type Diagnosis = {subject: string; status: 'passed' | 'warning' | 'failed'; message: string};

export type Check = (context: CheckContext) => Promise<Diagnosis[]>;
