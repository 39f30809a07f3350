import {once} from 'node:events';
import {connect} from 'node:net';
import {setTimeout as delay} from 'node:timers/promises';
import {formatDuration} from '../../lib/duration.js';
import {destinationOf, unbracketed} from '../../lib/net/destination.js';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/**
 * Waits for an app on this machine to listen, since a script may have started it in the
 * background. It only connects: a request could use up a link that works once.
 */
export async function waitForLocalApp(
  address: string,
  signal: AbortSignal,
  timeoutMs = 20_000,
): Promise<void> {
  const url = new URL(address);
  const {hostname, port} = destinationOf(url);
  if (!LOOPBACK.test(hostname) || !/^https?:$/.test(url.protocol)) return;
  for (const giveUpAt = Date.now() + timeoutMs; Date.now() < giveUpAt;) {
    const socket = connect({host: unbracketed(hostname), port});
    const isUp = await once(socket, 'connect', {signal}).then(
      () => true,
      () => false,
    );
    socket.destroy();
    if (isUp) return;
    await delay(200, undefined, {signal});
  }
  throw new Error(
    `Nothing listened on ${url.host} within ${formatDuration(timeoutMs)}, so ${address} cannot be tested. Start the app before the run, or in a script.`,
  );
}
