import {once} from 'node:events';
import {closeSync, openSync} from 'node:fs';
import {connect, createServer, type Server, type Socket} from 'node:net';
import path from 'node:path';
import {createInterface} from 'node:readline';
import type {Child, Environment, Executable, Processes} from '../core/processes.js';
import bridgeSource from './bridge.child.generated.js';
import {listListeners} from './listeners.js';
import type {SandboxPrograms} from './programs.js';
import {INWARD_SOCKET, joinSockets, OUTWARD_SOCKET, readFirstLine} from './relay.js';

/** Root becomes this user, because Codex's own sandbox cannot start inside one that maps root. */
export const USER_FOR_ROOT = 1000;

type NetworkRequest = {
  programs: SandboxPrograms;
  /** A directory that the agent cannot see. */
  dir: string;
  processes: Processes;
  hostEnv: Environment;
  /** The bridge has ended by itself. */
  onFault(message: string): void;
};

/**
 * A network with nothing but loopback, which all the processes of one sandbox share. So a server
 * that the agent starts in one turn is still there in the next. The bridge that holds it is outside
 * the agent's process namespace, where the agent can neither see nor end it.
 */
export class SandboxNetwork {
  private readonly forwarded = new Map<number, () => Promise<Socket>>();
  private readonly servers: Server[] = [];
  private readonly sockets = new Set<Socket>();
  /** Open files of the user and network namespaces. Unlike a process id, they cannot come to mean another's. */
  private readonly namespaces: number[];
  private isClosed = false;

  private constructor(
    private readonly request: NetworkRequest,
    private readonly bridge: Child,
    private readonly bridgePid: string,
    private readonly replies: AsyncIterator<string>,
  ) {
    this.namespaces = ['user', 'net'].map((kind) => openSync(`/proc/${bridgePid}/ns/${kind}`, 'r'));
    const onExit = (): void => {
      if (!this.isClosed) request.onFault(`The sandbox's network ended. ${bridge.stderrTail()}`);
    };
    bridge.exited.then(onExit, onExit);
  }

  /** Throws with bubblewrap's own words if it cannot start. */
  static async open(request: NetworkRequest): Promise<SandboxNetwork> {
    const {programs, dir, processes, hostEnv} = request;
    const user = String(USER_FOR_ROOT);
    const bridge = processes.spawn({
      command: programs.bwrap,
      args: [
        ...['--unshare-user', '--unshare-net', '--dev-bind', '/', '/'],
        ...(process.getuid?.() === 0 ? ['--uid', user, '--gid', user] : []),
        ...['--cap-drop', 'ALL', '--cap-add', 'CAP_NET_BIND_SERVICE'],
        ...['--', process.execPath, '-e', bridgeSource, dir],
      ],
      cwd: '/',
      env: hostEnv.LD_LIBRARY_PATH ? {LD_LIBRARY_PATH: hostEnv.LD_LIBRARY_PATH} : {},
    });
    const replies = createInterface(bridge.stdout)[Symbol.asyncIterator]();
    const first = await Promise.race([replies.next(), bridge.exited.then(() => undefined)]);
    if (!first || first.done) {
      await bridge.exited;
      throw new Error(bridge.stderrTail().trim() || 'bwrap ended without a word');
    }
    const network = new SandboxNetwork(request, bridge, first.value, replies);
    await network
      .serve({path: path.join(dir, OUTWARD_SOCKET)}, async (client) =>
        network.forwarded.get(Number(await readFirstLine(client)))?.(),
      )
      .catch((error: unknown) => {
        network.close();
        throw error;
      });
    return network;
  }

  /** Runs the program that follows it in this network. */
  get launcher(): Executable {
    if (this.isClosed) throw new Error('The sandbox has ended.');
    const [user, net] = this.namespaces.map((fd) => `/proc/${process.pid}/fd/${fd}`);
    const args = [`--user=${user}`, `--net=${net}`, '--preserve-credentials', '--'];
    return {command: this.request.programs.nsenter, args};
  }

  /** Makes `port` on the sandbox's loopback lead to the socket that `open` gives. */
  async forward(port: number, open: () => Promise<Socket>): Promise<void> {
    if (this.forwarded.has(port)) return;
    this.forwarded.set(port, open);
    this.bridge.stdin.write(`${port}\n`);
    await this.replies.next();
  }

  /** Connects to a server that the agent has started. */
  async connectInside(host: string, port: number): Promise<Socket> {
    const socket = this.track(connect(path.join(this.request.dir, INWARD_SOCKET)));
    socket.write(`${host} ${port}\n`);
    await readFirstLine(socket);
    return socket;
  }

  /** Offers each of the agent's servers on the same port of this machine's loopback, if that is free. */
  async publishAgentServers(): Promise<void> {
    const ports = new Set(listListeners(this.bridgePid).map(({port}) => port));
    const agents = [...ports].filter((port) => !this.forwarded.has(port));
    await Promise.allSettled(
      agents.map((port) =>
        this.serve({host: '127.0.0.1', port}, () => this.connectInside('localhost', port)),
      ),
    );
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.bridge.stdin.end();
    for (const server of this.servers) server.close();
    for (const socket of this.sockets) socket.destroy();
    for (const fd of this.namespaces) closeSync(fd);
  }

  private async serve(
    address: {path: string} | {host: string; port: number},
    open: (client: Socket) => Promise<Socket | undefined>,
  ): Promise<void> {
    const server = createServer({allowHalfOpen: true}, (client) => {
      open(this.track(client)).then(
        (other) => (other ? joinSockets(client, this.track(other)) : client.destroy()),
        () => client.destroy(),
      );
    });
    this.servers.push(server);
    await once(server.listen(address), 'listening');
  }

  private track(socket: Socket): Socket {
    this.sockets.add(socket);
    return socket.on('error', () => undefined).once('close', () => this.sockets.delete(socket));
  }
}
