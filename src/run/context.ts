import type {Host} from '../core/host.js';
import type {Options} from '../core/options.js';
import type {Problem} from '../core/problem.js';
import type {BaselineCase} from '../gate/baseline.js';
import type {Gateway} from '../gateway/gateway.js';
import type {TracerProbe} from '../trace/probe.js';
import type {InstalledTools} from './installed-tools.js';

/** What all the jobs of a run share. */
export type RunContext = {
  options: Options;
  host: Host;
  installedTools: InstalledTools;
  gateway: Gateway;
  /** Asks once a run whether strace works here. */
  probeTracer: () => Promise<TracerProbe>;
  /** By case id. */
  baseline: Map<string, BaselineCase>;
  /** Clean-up steps still run after a cancel. This aborts when their time is up too. */
  cleanupSignal: AbortSignal;
  /** The same problem is kept once. */
  addProblem: (problem: Problem) => void;
};
