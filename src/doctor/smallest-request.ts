import type {Cloud, Provider, Upstream} from '../core/provider.js';
import type {HarnessEntry} from '../core/scenario/scenario.js';
import {pinnedModel} from '../harness/arrival/model.js';
import type {JsonObject} from '../lib/json.js';

/** The least that OpenAI accepts. */
const MAX_OUTPUT_TOKENS = 16;
const PROMPT = 'Say OK.';

/** Small models, for when only the CLI knows which model it would take. */
const SMALL_MODELS: Record<Provider, {default: string} & Partial<Record<Cloud, string>>> = {
  anthropic: {
    default: 'claude-haiku-4-5',
    bedrock: 'global.anthropic.claude-haiku-4-5-20251001-v1:0',
    vertex: 'claude-haiku-4-5@20251001',
  },
  openai: {default: 'gpt-5-nano', bedrock: 'openai.gpt-5.6-luna'},
  google: {default: 'gemini-flash-lite-latest'},
};

/** Names that only a CLI can resolve. */
const ALIAS = /^(default|best|opus|opusplan|sonnet|haiku|fable|pro|flash|flash-lite|auto(-.*)?)$/;

export function chooseModel(
  provider: Provider,
  {cloud, cliVariables = {}}: Upstream,
  entry: HarnessEntry,
): {model: string; isGuess: boolean} {
  const named = pinnedModel(entry) ?? cliVariables.ANTHROPIC_MODEL ?? cliVariables.GEMINI_MODEL;
  // OpenCode and Pi put the provider in front, and Claude Code a context size behind.
  const hasPrefix = /^(opencode|pi$)/.test(entry.id);
  const bare = (hasPrefix ? named?.replace(/^[^/]+\//, '') : named)?.replace(/\[.*\]$/, '');
  const aliased = cliVariables[`ANTHROPIC_DEFAULT_${bare?.toUpperCase()}_MODEL`];
  const model = bare && ALIAS.test(bare) ? aliased : bare;
  // Claude Code would turn one of Anthropic's own names into the cloud's.
  if (model)
    return {
      model,
      isGuess: (cloud === 'bedrock' || cloud === 'vertex') && model.startsWith('claude-'),
    };
  const small = SMALL_MODELS[provider];
  return {model: (cloud && small[cloud]) ?? small.default, isGuess: true};
}

/** A request for a few tokens, as a CLI would send it to the gateway. */
export function buildSmallestRequest(
  provider: Provider,
  {cloud, cliVariables = {}}: Upstream,
  model: string,
): {path: string; headers?: Record<string, string>; body: JsonObject} {
  if (provider === 'openai') {
    return {
      path: '/v1/responses',
      body: {model, input: PROMPT, max_output_tokens: MAX_OUTPUT_TOKENS, store: false},
    };
  }
  const inPath = encodeURIComponent(model).replace('%40', '@');
  if (provider === 'google') {
    return {
      path: `${cloud ? '/v1beta1/publishers/google' : '/v1beta'}/models/${inPath}:generateContent`,
      body: {
        contents: [{role: 'user', parts: [{text: PROMPT}]}],
        generationConfig: {maxOutputTokens: MAX_OUTPUT_TOKENS},
      },
    };
  }
  const body = {max_tokens: MAX_OUTPUT_TOKENS, messages: [{role: 'user', content: PROMPT}]};
  if (cloud === 'bedrock') {
    return {
      path: `/model/${inPath}/invoke`,
      body: {...body, anthropic_version: 'bedrock-2023-05-31'},
    };
  }
  if (cloud === 'vertex') {
    const {ANTHROPIC_VERTEX_PROJECT_ID: project, CLOUD_ML_REGION: region} = cliVariables;
    return {
      path: `/v1/projects/${project}/locations/${region}/publishers/anthropic/models/${inPath}:rawPredict`,
      body: {...body, anthropic_version: 'vertex-2023-10-16'},
    };
  }
  return {
    path: '/v1/messages',
    headers: {'anthropic-version': '2023-06-01'},
    body: {...body, model},
  };
}
