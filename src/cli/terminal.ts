import path from 'node:path';
import {splitEnvironment, type Host} from '../core/host.js';
import type {Environment} from '../core/processes.js';
import {Redactor} from '../core/redact.js';
import {cacheHome} from '../lib/files/cache-home.js';
import {findCheckout, isInside} from '../lib/paths.js';
import type {Supervisor} from '../pipeline/supervise.js';

type Output = {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
  rows?: number;
};

/** Where the CLI runs. */
export type Terminal = {
  cwd: string;
  env: Environment;
  stdout: Output;
  stderr: Output;
  signal: AbortSignal;
  supervisor: Supervisor;
};

/** The flags that choose how results are printed. */
export type Display = {reporter?: 'text' | 'json'; quiet?: boolean; verbose?: boolean};

export function terminalHost(
  {cwd, env, signal}: Terminal,
  onEvent: Host['onEvent'] = () => undefined,
): Host {
  const toolsDir = path.join(cacheHome(env), 'dynobox', 'tools');
  return {
    cwd,
    ...splitEnvironment(env),
    signal,
    onEvent,
    toolsDir,
    repositoryRoot: findCheckout(cwd) ?? cwd,
    redactor: new Redactor(),
  };
}

export function usesColor(stream: Output, env: Environment): boolean {
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== '0';
  return Boolean(stream.isTTY) && !env.NO_COLOR && env.TERM !== 'dumb';
}

/** A path as a person in `cwd` would type it. */
export function shownPath(file: string, cwd: string): string {
  return isInside(cwd, file) ? path.relative(cwd, file) || '.' : file;
}
