import type {Socket} from 'node:net';

/** In the directory that both ends of the bridge know. Each connection starts with one line. */
export const OUTWARD_SOCKET = 'outward';
export const INWARD_SOCKET = 'inward';

/** Passes bytes both ways. Each direction ends by itself, and an error ends both. */
export function joinSockets(a: Socket, b: Socket): void {
  for (const [from, to] of [
    [a, b],
    [b, a],
  ] as const) {
    from.on('error', () => to.destroy()).setNoDelay(true);
    from.once('close', () => to.end(() => to.destroy()));
    if (from.destroyed) to.destroy();
    from.pipe(to);
  }
}

/** Takes the first line off a socket, and leaves it paused. Rejects if the socket ends first. */
export function readFirstLine(socket: Socket): Promise<string> {
  return new Promise((resolve, reject) => {
    let text = '';
    const onEnd = (): void => reject(new Error('The connection was refused.'));
    const onData = (chunk: Buffer): void => {
      const end = chunk.indexOf('\n');
      text += chunk.toString('latin1', 0, end < 0 ? undefined : end);
      if (end < 0) return;
      socket.off('data', onData).off('end', onEnd).pause();
      socket.unshift(chunk.subarray(end + 1));
      resolve(text);
    };
    socket.on('data', onData).once('end', onEnd).on('error', reject);
  });
}
