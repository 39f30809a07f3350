import type {JsonObject} from '../../lib/json.js';
import {anthropic} from './anthropic.js';
import type {Wire} from './wire.js';

const BEDROCK_INVOKE = /^\/model\/(.+)\/invoke(-with-response-stream)?$/;
const BEDROCK_OTHER = /^\/(model\/.+\/count-tokens|inference-profiles(\/.+)?)$/;
const VERTEX_PREDICT =
  /^\/v1\/projects\/[^/]+\/locations\/[^/]+\/publishers\/anthropic\/models\/([^/]+):(streamR|r)awPredict$/;

/** Claude Code asks a cloud for one token to learn whether the account may use a model. */
function isProbe(body: JsonObject): boolean {
  return body.max_tokens === 1;
}

/** Anthropic's API, with the model and the choice of a stream in the path. */
export const bedrock: Wire = {
  ...anthropic,
  isProbe,
  generates: (path) => BEDROCK_INVOKE.test(path),
  allows: (method, path) =>
    (BEDROCK_INVOKE.test(path) || BEDROCK_OTHER.test(path)) &&
    method === (path.startsWith('/model/') ? 'POST' : 'GET'),
  read(path, headers, body) {
    const [, model = '', stream] = BEDROCK_INVOKE.exec(path) ?? [];
    return anthropic.read(path, headers, {
      ...body,
      model: decodeURIComponent(model),
      stream: stream !== undefined,
    });
  },
};

/** Anthropic's API, with the model in the path. */
export const vertex: Wire = {
  ...anthropic,
  isProbe,
  basePath: '/v1',
  generates: (path) => VERTEX_PREDICT.test(path) && !path.includes('/count-tokens:'),
  allows: (method, path) => method === 'POST' && VERTEX_PREDICT.test(path),
  read(path, headers, body) {
    const [, model = ''] = VERTEX_PREDICT.exec(path) ?? [];
    return anthropic.read(path, headers, {...body, model: decodeURIComponent(model)});
  },
};

export const foundry: Wire = {
  ...anthropic,
  isProbe,
  allows: (method, path) => method === 'POST' && /^\/v1\/messages(\/count_tokens)?$/.test(path),
};
