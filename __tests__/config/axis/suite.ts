import {execFileSync} from 'node:child_process';
import path from 'node:path';
import {createAdapterKit} from '../../../src/harness/custom/kit.js';
import {baseEnv} from '../../support/base-env.js';
import {loadFiles} from '../../support/load-config.js';
import {tempDir, writeFiles} from '../../support/temp-dir.js';

export const WITH_KIT = {adapterKit: async () => createAdapterKit()};

export const json = (value) => JSON.stringify(value, null, 2);
export const scenario = (fields = {}) => json({name: 'N', prompt: 'P', judge: 'J', ...fields});
export const script = (command: string) => ({action: 'run_script', command});
export const keysOf = ({scenarios}) => scenarios.map(({key}) => key);

/** Loads `files` beside a JSON config, which has one agent unless `config` says otherwise. */
export function loadAxis(config = {}, files = {'scenarios/a.json': scenario()}, overrides = {}) {
  const own = {'axis.config.json': json({agents: ['claude-code'], ...config})};
  return loadFiles({...own, ...files}, {...WITH_KIT, ...overrides});
}

/** Local repositories that git finds at `https://git.test/` and `git@git.test:`. It may use no network. */
export function gitHost() {
  const root = tempDir();
  const env = {
    ...baseEnv(tempDir()),
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_ALLOW_PROTOCOL: 'file',
    GIT_CONFIG_COUNT: '3',
    ...Object.fromEntries(
      ['https://git.test/', 'git@git.test:', 'https://github.com/'].flatMap((prefix, n) => [
        [`GIT_CONFIG_KEY_${n}`, `url.file://${root}/.insteadOf`],
        [`GIT_CONFIG_VALUE_${n}`, prefix],
      ]),
    ),
  };
  const git = (name: string, ...args: string[]) =>
    execFileSync('git', args, {cwd: path.join(root, name), env})
      .toString()
      .trim();
  const commit = (name: string, files: Record<string, string>) => {
    writeFiles(path.join(root, name), files);
    git(name, '-c', 'init.defaultBranch=main', 'init', '-q');
    git(name, 'add', '.');
    git(name, '-c', 'user.name=t', '-c', 'user.email=t@example.com', 'commit', '-qm', 'c');
    return `https://git.test/${name}`;
  };
  return {root, env, git, commit};
}

/**
 * An agent that runs its prompt as a shell script. As a judge it gives every check the grade in
 * the workspace's `grade` file (default 10), and answers in prose when that is not a number.
 */
export const SHELL_ADAPTER = `
import {createAgentAdapter, type AgentAdapter} from '@netlify/axis';

const JUDGE = \`g=$(cat grade 2>/dev/null || echo 10)
echo '{"audits": [], "score": '$g', "rationale": "Read from the file."}'\`;

export default createAgentAdapter({
  name: 'shell',
  cliCommand: 'sh',
  buildArgs: ({prompt}) => ['-c', prompt.startsWith('Role: judge') ? JUDGE : prompt],
  initialState: () => ({said: ''}),
  streamConfig: {mode: 'aggregate', onChunk: (text, {state}) => (state.said += text)},
  getResult: ({state}) => ({
    result: state.said.trim() || 'Done.',
    metadata: {tokenUsage: {input: 70, output: 20, cacheReadInput: 10}, totalCostUsd: 0.5},
  }),
}) satisfies AgentAdapter;
`;
