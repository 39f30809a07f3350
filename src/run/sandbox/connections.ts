import type {Socket} from 'node:net';
import {lookup} from 'node:dns/promises';
import {networkInterfaces} from 'node:os';
import type {Environment} from '../../core/processes.js';
import {destinationOf, isLoopback, type Destination} from '../../lib/net/destination.js';
import {readOuterProxy} from '../../lib/net/outer-proxy.js';
import {startFilter, type Filter} from '../../proxy/filter.js';
import {readTrust} from '../../proxy/trust.js';
import {connectToServer} from '../../proxy/tunnel.js';
import {listListeners, listOpenFiles} from '../../sandbox/listeners.js';
import type {SandboxNetwork} from '../../sandbox/network.js';

export type ConnectionRules = {
  /** `network: mocked-only`. */
  isClosed: boolean;
  /** The endpoints and MCP servers that the config declares. */
  declaredUrls: string[];
  /** The processes that setup has left running. Absent if there was no such setup. */
  listSetupProcesses?: () => number[];
};

/** A server that setup put in the background may start to listen at any time. */
const LOOK_FOR_SERVERS_MS = 250;
const MAX_REFUSALS = 5;

/** Every way out of one sandbox: our own servers, the filter, and the machine's ports that it may use. */
export class Connections {
  /** What was refused, each a sentence without its full stop. */
  readonly refusals = new Set<string>();
  private readonly ownPorts: number[] = [];
  private readonly declared: Destination[];
  private filter: Filter | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly network: SandboxNetwork,
    private readonly rules: ConnectionRules,
  ) {
    this.declared = rules.declaredUrls.map((url) => destinationOf(new URL(url)));
  }

  /** Returns the filter's address. */
  async startFilter(hostEnv: Environment): Promise<URL> {
    const outer = readOuterProxy(hostEnv);
    this.filter = await startFilter({
      policy: {
        ownPorts: this.ownPorts,
        isClosed: this.rules.isClosed,
        declared: this.declared,
        sharedAddress: (port) => this.findSharedPorts().get(port),
        machineAddresses: listMachineAddresses(),
        outer,
        resolve: async (name) =>
          (await lookup(name, {all: true}).catch(() => [])).map(({address}) => address),
      },
      hostCertificates: outer.all.length > 0 ? (await readTrust([hostEnv])).hostCertificates : [],
      connectInSandbox: (host, port) =>
        this.network.connectInside(host, port).catch((error: unknown) => {
          if (listListeners().some((listener) => listener.port === port))
            this.noteRefusal(`${host}:${port} is a server that the job's setup did not start`);
          throw error;
        }),
      onRefusal: (what) => this.noteRefusal(what),
    });
    return this.filter.url;
  }

  /** Lets the agent reach one of our servers, directly and through the proxy. */
  async allowOwn(url: string): Promise<void> {
    const {port} = destinationOf(new URL(url));
    this.ownPorts.push(port);
    await this.network.forward(port, () => this.connect('127.0.0.1', port));
  }

  /**
   * Leads clients that know no proxy, such as a database's, to the machine's ports that the agent
   * may use. The ports in `watched` lead through `proxy`, so that no request to them goes unseen.
   */
  async forwardSharedPorts(proxy: URL, watched: number[]): Promise<void> {
    await this.network.forward(Number(proxy.port), () =>
      this.connect('127.0.0.1', Number(proxy.port)),
    );
    const forward = async (): Promise<unknown> =>
      Promise.all(
        [...this.findSharedPorts()].map(async ([port, address]) => {
          if (watched.includes(port))
            await this.network.forward(port, () => this.connect('127.0.0.1', port, proxy));
          else if (!this.rules.isClosed)
            await this.network.forward(port, () => this.connect(address, port));
        }),
      );
    await forward();
    if (this.rules.listSetupProcesses)
      this.timer = setInterval(() => void forward().catch(() => undefined), LOOK_FOR_SERVERS_MS);
  }

  stopLooking(): void {
    clearInterval(this.timer);
  }

  close(): void {
    this.stopLooking();
    this.filter?.close();
  }

  /** By port: where this machine listens on it, if setup opened it or the config declares it. */
  private findSharedPorts(): Map<number, string> {
    const declared = this.declared.filter(({hostname}) => isLoopback(hostname));
    const {listSetupProcesses} = this.rules;
    if (declared.length === 0 && !listSetupProcesses) return new Map();
    const setupFiles = listOpenFiles(listSetupProcesses?.() ?? []);
    return new Map(
      listListeners()
        .filter(({port, socket}) => setupFiles.has(socket) || declared.some((d) => d.port === port))
        .map(({port, address}) => [port, address]),
    );
  }

  private connect(hostname: string, port: number, via?: URL): Promise<Socket> {
    // The sandbox's network ends each socket that it is given.
    const {signal} = new AbortController();
    return connectToServer({destination: {hostname, port}, via, hostCertificates: []}, signal);
  }

  private noteRefusal(what: string): void {
    if (this.refusals.size < MAX_REFUSALS) this.refusals.add(what);
  }
}

function listMachineAddresses(): string[] {
  return Object.values(networkInterfaces()).flatMap((each = []) =>
    each.map(({address}) => address),
  );
}
