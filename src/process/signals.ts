/** Agents run in sessions of their own, so a closed terminal's SIGHUP reaches only us. */
const EXIT_CODES = {SIGHUP: 129, SIGINT: 130, SIGTERM: 143} as const;

/**
 * Aborts on the first of these signals, with the signal's name as the reason. A second signal
 * exits at once, through `process.exit` so that open process scopes still kill their children.
 */
export function abortOnSignals(): AbortSignal {
  const controller = new AbortController();
  let firstAt = 0;
  for (const [name, code] of Object.entries(EXIT_CODES)) {
    process.on(name, () => {
      // `npm run` forwards a Ctrl-C that the terminal has already sent to the whole group.
      if (controller.signal.aborted && Date.now() - firstAt > 500) process.exit(code);
      firstAt ||= Date.now();
      controller.abort(name);
    });
  }
  return controller.signal;
}

/** The exit code that shells expect after the signal that aborted `signal`. */
export function exitCodeAfter(signal: AbortSignal): number {
  return (
    Object.entries(EXIT_CODES).find(([name]) => name === signal.reason)?.[1] ?? EXIT_CODES.SIGINT
  );
}
