import type {Options} from '../../core/options.js';
import type {Environment} from '../../core/processes.js';
import {
  PROVIDER_FACTS,
  type Key,
  type Provider,
  type Upstream,
  type UpstreamName,
} from '../../core/provider.js';
import {readAnthropic} from './anthropic.js';
import {readClaudeCode} from './claude-code.js';
import {readGeminiCli, readGoogle} from './google.js';
import {readOpenAi} from './openai.js';
import {UpstreamError, Variables} from './variables.js';

type Upstreams = Pick<Options, 'upstreams' | 'upstreamFaults'>;

/** Never throws: a fault in one CLI's variables matters only to a run that needs that CLI's model. */
export function readUpstreams(
  readInput: (name: string) => string | undefined,
  env: Environment,
  cwd: string,
): Upstreams {
  const variables = new Variables(env, cwd);
  const readKey = (provider: Provider): Key | undefined => {
    const {input, keyVariables} = PROVIDER_FACTS[provider];
    const secret = readInput(input);
    if (!secret) return variables.key(keyVariables);
    // A subscription's token is what many put in the key input, and it needs another header.
    return {kind: secret.startsWith('sk-ant-oat') ? 'oauth' : 'api-key', secret};
  };
  const readers: [UpstreamName, () => Upstream | undefined][] = [
    ['anthropic', () => readAnthropic(variables, readKey('anthropic'))],
    ['claude-code', () => readClaudeCode(variables, readKey('anthropic'))],
    ['openai', () => readOpenAi(variables, readKey('openai'))],
    ['google', () => readGoogle(variables, readKey('google'))],
    ['gemini-cli', () => readGeminiCli(variables, readKey('google'))],
  ];
  const found: Upstreams = {upstreams: {}, upstreamFaults: {}};
  for (const [name, read] of readers) {
    try {
      const upstream = read();
      if (upstream) found.upstreams[name] = upstream;
    } catch (error) {
      if (!(error instanceof UpstreamError)) throw error;
      found.upstreamFaults[name] = {kind: error.kind, message: error.message};
    }
  }
  return found;
}
