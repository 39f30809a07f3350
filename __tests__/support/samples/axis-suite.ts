import {loadFiles} from '../load-config.js';

export const json = (value) => JSON.stringify(value, null, 2);
export const scenario = (fields = {}) => json({name: 'N', prompt: 'P', judge: 'J', ...fields});
export const script = (command: string) => ({action: 'run_script', command});
export const keysOf = ({scenarios}) => scenarios.map(({key}) => key);

/** Loads `files` beside a JSON config, which has one agent unless `config` says otherwise. */
export function loadAxis(config = {}, files = {'scenarios/a.json': scenario()}, overrides = {}) {
  const own = {'axis.config.json': json({agents: ['claude-code'], ...config})};
  return loadFiles({...own, ...files}, overrides);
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
