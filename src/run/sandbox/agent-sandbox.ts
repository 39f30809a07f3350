import type {Environment, Processes} from '../../core/processes.js';
import type {Connections} from './connections.js';

/** The sandbox around one CLI: the agent under test, a judge or a simulated user. It ends with its workspace. */
export type AgentSandbox = {
  connections: Connections;
  /** The only way to the outside. A capture proxy goes in front of it. */
  filter: URL;
  /** Starts everything in the sandbox, through `processes`. */
  confine(processes: Processes): Processes;
  /** Whether the machine has something at this path that the agent does not find there. */
  hides(file: string): boolean;
  /**
   * Opens the way out, and returns the variables that send clients along it. That is the filter,
   * unless `capture` is in front of it. `watchedPorts` are the loopback ports that checks name.
   */
  route(
    env: Environment,
    capture?: {url: string; env: Environment; watchedPorts: number[]},
  ): Promise<Environment>;
  /** Lets verify commands, which run outside, reach the servers that the agent has left running. */
  publishServers(): Promise<void>;
};
