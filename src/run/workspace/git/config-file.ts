import type {Environment} from '../../../core/processes.js';
import {runGit} from '../../../process/git.js';
import type {Workspace} from '../workspace.js';

/** Runs git and gives its output. Throws if it exits with any code but 0 or one in `allowed`. */
export type Git = (args: string[], allowed?: number[]) => Promise<string>;

const NO_SUCH_KEY = 5;

export function gitIn({root, processes}: Workspace, env: Environment): Git {
  return async (args, allowed = []) => {
    const request = {processes, cwd: root, env, keepBytes: 2 ** 24, timeoutMs: 60_000};
    const {code = -1, stdout, stderr} = await runGit(args, request);
    if (code === 0 || allowed.includes(code)) return stdout;
    throw new Error(`git failed: ${stderr.trim()}`);
  };
}

/** One git config file, without those that it includes. */
export class ConfigFile {
  constructor(
    private readonly git: Git,
    private readonly file: string,
  ) {}

  async entries(): Promise<{key: string; value: string}[]> {
    return (await this.run('--list', '-z')).split('\0').flatMap((entry) => {
      const at = entry.indexOf('\n');
      return at < 0 ? [] : {key: entry.slice(0, at), value: entry.slice(at + 1)};
    });
  }

  async set(key: string, value: string): Promise<void> {
    await this.run('--replace-all', key, value);
  }

  async add(key: string, value: string): Promise<void> {
    await this.run('--add', key, value);
  }

  async replace(key: string, old: string, value: string): Promise<void> {
    await this.run('--fixed-value', '--replace-all', key, value, old);
  }

  async unset(key: string): Promise<void> {
    await this.git(['config', '--file', this.file, '--unset-all', key], [NO_SUCH_KEY]);
  }

  private run(...args: string[]): Promise<string> {
    return this.git(['config', '--file', this.file, ...args]);
  }
}
