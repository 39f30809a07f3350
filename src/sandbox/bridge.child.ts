// Holds a sandbox's network namespace open, and carries connections across it through unix sockets
// in the directory that is its argument. It prints its process id when it is ready. Each line of
// its input is a port to listen on, which it prints back once it has tried.
import {once} from 'node:events';
import {connect, createServer, type Socket} from 'node:net';
import path from 'node:path';
import {createInterface} from 'node:readline';
import {INWARD_SOCKET, joinSockets, OUTWARD_SOCKET, readFirstLine} from './relay.js';

const HALF_OPEN = {allowHalfOpen: true};
const dir = process.argv.at(-1) ?? '';

async function listenInside(port: string): Promise<void> {
  const carryOut = (client: Socket): void => {
    const outward = connect({path: path.join(dir, OUTWARD_SOCKET), ...HALF_OPEN});
    outward.write(`${port}\n`);
    joinSockets(client, outward);
  };
  // The machine may have no IPv6, and the agent may have taken the port.
  await Promise.allSettled(
    ['127.0.0.1', '::1'].map((host) =>
      once(createServer(HALF_OPEN, carryOut).listen(Number(port), host), 'listening'),
    ),
  );
  process.stdout.write(`${port}\n`);
}

async function carryIn(client: Socket): Promise<void> {
  const [host = '', port] = (await readFirstLine(client)).split(' ');
  for (const address of host === 'localhost' ? ['127.0.0.1', '::1'] : [host]) {
    const server = connect({host: address, port: Number(port), ...HALF_OPEN});
    if (!(await once(server, 'connect').catch(() => undefined))) continue;
    client.write('\n');
    return joinSockets(client, server);
  }
  client.destroy();
}

createServer(HALF_OPEN, (client) => void carryIn(client).catch(() => client.destroy())).listen(
  path.join(dir, INWARD_SOCKET),
  () => process.stdout.write(`${process.pid}\n`),
);
createInterface(process.stdin)
  .on('line', (port) => void listenInside(port))
  .on('close', () => process.exit());
