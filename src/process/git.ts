import {existsSync} from 'node:fs';
import path from 'node:path';
import type {CommandRequest, CommandResult, Environment, Processes} from '../core/processes.js';
import {filterKeys} from '../lib/record.js';
import {clip, oneLine} from '../lib/text.js';

/** Inside a git hook, these point every git command at the user's own repository. */
export const REPOSITORY_VARIABLE =
  /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|SHALLOW_FILE|CONFIG)$/;

/** The file mode under which git lists a submodule. */
export const SUBMODULE_MODE = '160000';

type GitRequest = Pick<CommandRequest, 'cwd' | 'env' | 'keepBytes'> & {
  timeoutMs: number;
  /** The job that git runs for. Without one, git gets a scope that ends when git does. */
  processes?: Processes;
};

/** Runs git with no stdin, on the repository that `cwd` or `args` give. Rejects only if git cannot be started. */
export async function runGit(
  args: string[],
  {processes, ...request}: GitRequest,
): Promise<CommandResult> {
  const env = filterKeys(request.env, (name) => !REPOSITORY_VARIABLE.test(name));
  if (processes) return processes.run({command: 'git', args, ...request, env});
  // Imported here because it loads execa, which a command that starts nothing must not wait for.
  const scope = new (await import('./scope.js')).ProcessScope();
  return runGit(args, {...request, processes: scope}).finally(() => scope.close());
}

/** Git's whole output. `undefined` if git failed, ran out of time or wrote more than `keepBytes`. */
export async function readGitOutput(
  args: string[],
  request: GitRequest,
): Promise<string | undefined> {
  const result = await runGit(args, request).catch(() => undefined);
  return result?.code === 0 && !result.clipped && !result.timedOut ? result.stdout : undefined;
}

export function isGitCheckout(dir: string): boolean {
  return existsSync(path.join(dir, '.git'));
}

/** In a container job the checkout belongs to another user, which git refuses without these flags. */
export function trustCheckoutFlags(dir: string): string[] {
  return ['-c', `safe.directory=${dir}`];
}

/** Runs git in one of the user's checkouts, and gives its output. Throws with git's own words. */
export async function readCheckout(
  dir: string,
  args: string[],
  env: Environment,
  processes?: Processes,
): Promise<string> {
  const settings = [
    ...trustCheckoutFlags(dir),
    '-c',
    'core.fsmonitor=false',
    '--no-optional-locks',
  ];
  const request = {cwd: dir, processes, keepBytes: 2 ** 27, timeoutMs: 120_000};
  const result = await runGit([...settings, ...args], {
    ...request,
    env: {...env, GIT_TERMINAL_PROMPT: '0'},
  });
  if (result.code === 0 && !result.clipped && !result.timedOut) return result.stdout;
  const why = result.timedOut
    ? 'it took too long'
    : result.clipped
      ? 'its output is too long'
      : result.stderr;
  throw new Error(`git ${args[0]} failed: ${clip(oneLine(why), 300)}`);
}

/** The paths that a git command prints with `-z`. */
export function splitPaths(output: string): string[] {
  return output.split('\0').filter(Boolean);
}
