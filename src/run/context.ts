import type {Host} from '../core/host.js';
import type {Options} from '../core/options.js';
import type {Problem} from '../core/problem.js';
import type {Gateway} from '../gateway/gateway.js';
import type {BaselineCase} from '../gate/baseline.js';
import type {InstalledTools} from './installed-tools.js';

/** What all the jobs of a run share. */
export type RunContext = {
  options: Options;
  host: Host;
  installedTools: InstalledTools;
  gateway: Gateway;
  /** By case id. */
  past: Map<string, BaselineCase>;
  /** The same problem is kept once. */
  report(problem: Problem): void;
};
