import type {CommandRequest, CommandResult, Processes} from '../core/processes.js';
import {filterKeys} from '../lib/record.js';

/** Inside a git hook, these point every git command at the user's own repository. */
export const REPOSITORY_VARIABLE =
  /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|SHALLOW_FILE|CONFIG)$/;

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
