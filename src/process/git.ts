import type {CommandRequest, CommandResult, Processes} from '../core/processes.js';

type GitRequest = Pick<CommandRequest, 'cwd' | 'env' | 'keepBytes'> & {
  timeoutMs: number;
  /** The job that git runs for. Without one, git gets a scope that ends when git does. */
  processes?: Processes;
};

/** Runs git with no stdin. Rejects only if git cannot be started. */
export async function runGit(
  args: string[],
  {processes, ...request}: GitRequest,
): Promise<CommandResult> {
  if (processes) return processes.run({command: 'git', args, ...request});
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
