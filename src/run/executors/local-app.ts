import {once} from 'node:events';
import {connect} from 'node:net';
import {setTimeout as delay} from 'node:timers/promises';
import {formatDuration} from '../../lib/duration.js';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/**
 * Waits for an app on this machine to listen, since a script may have started it in the
 * background. It only connects: a request could use up a link that works once.
 */
export async function awaitLocalApp(
  address: string,
  signal: AbortSignal,
  patienceMs = 20_000,
): Promise<void> {
  const {protocol, hostname, port, host} = new URL(address);
  if (!LOOPBACK.test(hostname) || !/^https?:$/.test(protocol)) return;
  const place = {
    host: hostname.replace(/[[\]]/g, ''),
    port: Number(port || (protocol === 'https:' ? 443 : 80)),
  };
  for (const giveUpAt = Date.now() + patienceMs; Date.now() < giveUpAt;) {
    const socket = connect(place);
    const isUp = await once(socket, 'connect', {signal}).then(
      () => true,
      () => false,
    );
    socket.destroy();
    if (isUp) return;
    await delay(200, undefined, {signal});
  }
  throw new Error(
    `Nothing listened on ${host} within ${formatDuration(patienceMs)}, so ${address} cannot be tested. Start the app before the run, or in a script.`,
  );
}
