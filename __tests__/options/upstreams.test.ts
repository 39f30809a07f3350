import fc from 'fast-check';
import {listSecrets} from '../../src/core/provider.js';
import {readUpstreams} from '../../src/options/upstreams/read-upstreams.js';
import {AWS_KEYS} from '../support/agents/cloud.js';

const read = (env) => readUpstreams(() => undefined, env, '/repo');
const BEDROCK = {CLAUDE_CODE_USE_BEDROCK: '1', ...AWS_KEYS};
const VERTEX = {
  CLAUDE_CODE_USE_VERTEX: '1',
  GOOGLE_APPLICATION_CREDENTIALS: 'key.json',
  ANTHROPIC_VERTEX_PROJECT_ID: 'p',
};
const FOUNDRY = {CLAUDE_CODE_USE_FOUNDRY: '1', ANTHROPIC_FOUNDRY_API_KEY: 'k'};
const KEY = {ANTHROPIC_API_KEY: 'first-key'};
const RULE = {ANTHROPIC_FEDERATION_RULE_ID: 'r', ANTHROPIC_ORGANIZATION_ID: 'o'};
const MANTLE = 'https://bedrock-mantle.us-west-2.api.aws/openai/v1';
const AZURE = 'https://mine.openai.azure.com';

test.each([
  [
    {...BEDROCK, ...KEY, AWS_DEFAULT_REGION: 'eu-west-1'},
    'claude-code',
    {
      baseUrl: 'https://bedrock-runtime.eu-west-1.amazonaws.com',
      otherHosts: [{baseUrl: 'https://bedrock.eu-west-1.amazonaws.com'}],
      credential: {kind: 'aws', region: 'eu-west-1', service: 'bedrock'},
    },
  ],
  [
    {...BEDROCK, AWS_BEARER_TOKEN_BEDROCK: 'b'},
    'claude-code',
    {credential: {kind: 'bearer', secret: 'b'}},
  ],
  [{...BEDROCK, CLAUDE_CODE_SKIP_BEDROCK_AUTH: '1'}, 'claude-code', {credential: {kind: 'none'}}],
  [{...BEDROCK, ...KEY}, 'anthropic', {baseUrl: 'https://api.anthropic.com'}],
  [
    {
      ...BEDROCK,
      ...KEY,
      CLAUDE_CODE_USE_BEDROCK: 'false',
      CLAUDE_CODE_USE_POWERSHELL_TOOL: '1',
      CLAUDE_CODE_USE_CCR_V2: '1',
    },
    'claude-code',
    {baseUrl: 'https://api.anthropic.com'},
  ],
  [
    {...VERTEX, CLOUD_ML_REGION: 'global', VERTEX_REGION_CLAUDE_HAIKU_4_5: 'us-east5'},
    'claude-code',
    {
      baseUrl: 'https://aiplatform.googleapis.com/v1',
      otherHosts: [{baseUrl: 'https://us-east5-aiplatform.googleapis.com/v1'}],
      credential: {file: '/repo/key.json'},
    },
  ],
  [
    {...VERTEX, CLOUD_ML_REGION: 'eu'},
    'claude-code',
    {baseUrl: 'https://aiplatform.eu.rep.googleapis.com/v1'},
  ],
  [
    {...FOUNDRY, ANTHROPIC_FOUNDRY_RESOURCE: 'mine'},
    'claude-code',
    {baseUrl: 'https://mine.services.ai.azure.com/anthropic'},
  ],
  [
    {...KEY, ...RULE, ANTHROPIC_AUTH_TOKEN: 't', ANTHROPIC_DEFAULT_OPUS_MODEL: 'm'},
    'claude-code',
    {
      credential: {kind: 'api-key'},
      headers: {authorization: 'Bearer t'},
      cliVariables: {ANTHROPIC_DEFAULT_OPUS_MODEL: 'm'},
    },
  ],
  [
    {OPENAI_API_KEY: 'k', OPENAI_ORGANIZATION: 'o', OPENAI_PROJECT: 'p'},
    'openai',
    {headers: {'openai-organization': 'o', 'openai-project': 'p'}},
  ],
  [
    {OPENAI_BASE_URL: AZURE, OPENAI_API_KEY: 'sk-1', AZURE_OPENAI_API_KEY: 'a'},
    'openai',
    {cloud: 'azure', baseUrl: `${AZURE}/openai/v1`, credential: {secret: 'a'}},
  ],
  [
    {OPENAI_BASE_URL: AZURE, OPENAI_API_KEY: 'k', AZURE_OPENAI_API_KEY: 'a'},
    'openai',
    {cloud: 'azure', credential: {secret: 'k'}},
  ],
  [
    {OPENAI_BASE_URL: MANTLE, OPENAI_API_KEY: 'sk-1', ...AWS_KEYS},
    'openai',
    {cloud: 'bedrock', credential: {region: 'us-west-2', service: 'bedrock-mantle'}},
  ],
  [
    {OPENAI_BASE_URL: MANTLE, OPENAI_API_KEY: 'ABSK1', ...AWS_KEYS},
    'openai',
    {credential: {secret: 'ABSK1'}},
  ],
  [
    {GOOGLE_GENAI_USE_VERTEXAI: 'true', GOOGLE_API_KEY: 'k'},
    'gemini-cli',
    {baseUrl: 'https://aiplatform.googleapis.com'},
  ],
  [
    {
      GEMINI_API_KEY: 'k',
      GEMINI_CLI_CUSTOM_HEADERS: 'A: 1,2, B:3',
      GEMINI_API_KEY_AUTH_MECHANISM: 'bearer',
    },
    'gemini-cli',
    {headers: {a: '1,2', b: '3', authorization: 'Bearer k'}},
  ],
])('row %# reads as the CLI would read it', (env, name, expected) => {
  expect(read(env).upstreams[name]).toMatchObject(expected);
});

test.each([
  {},
  {OPENAI_BASE_URL: 'https://other.test/openai/v1'},
  {OPENAI_BASE_URL: 'http://localhost:11434/v1'},
])("a cloud's keys choose no provider with %j", (more) => {
  const keys = {
    ...AWS_KEYS,
    AWS_BEARER_TOKEN_BEDROCK: 'b',
    AZURE_OPENAI_API_KEY: 'a',
    AZURE_OPENAI_ENDPOINT: AZURE,
    ANTHROPIC_FOUNDRY_API_KEY: 'f',
    GOOGLE_APPLICATION_CREDENTIALS: 'key.json',
    GOOGLE_API_KEY: 'g',
  };
  expect(read({...keys, ...more})).toEqual({upstreams: {}, upstreamFaults: {}});
});

test.each(
  [
    ['invalid', 'CLAUDE_CODE_USE_ANTHROPIC_AWS', {CLAUDE_CODE_USE_ANTHROPIC_AWS: '1'}],
    ['invalid', 'CLAUDE_CODE_USE_NEW_CLOUD', {CLAUDE_CODE_USE_NEW_CLOUD: 'true'}],
    ['invalid', 'Set only one', {...BEDROCK, ...VERTEX}],
    ['invalid', 'true or false', {CLAUDE_CODE_USE_BEDROCK: 'enabled'}],
    ['invalid', 'AWS_REGION', {...BEDROCK, AWS_REGION: 'other.test/'}],
    [
      'invalid',
      'FAST_MODEL_AWS_REGION',
      {...BEDROCK, ANTHROPIC_SMALL_FAST_MODEL_AWS_REGION: 'eu-west-1'},
    ],
    ['invalid', 'ANTHROPIC_UNIX_SOCKET', {ANTHROPIC_UNIX_SOCKET: 'socket'}],
    ['invalid', 'ANTHROPIC_BASE_URL', {ANTHROPIC_BASE_URL: 'relay.test'}],
    [
      'invalid',
      'Entry 2 of ANTHROPIC_CUSTOM_HEADERS',
      {ANTHROPIC_CUSTOM_HEADERS: 'A: 1\nmade-up-SECRET'},
    ],
    ['invalid', 'sets host', {ANTHROPIC_CUSTOM_HEADERS: 'Host: other.test'}],
    ['invalid', 'CLAUDE_CODE_CLIENT_KEY', {CLAUDE_CODE_CLIENT_CERT: 'cert.pem'}],
    ['invalid', 'GOOGLE_GENAI_USE_GCA', {GOOGLE_GENAI_USE_GCA: 'true'}, 'gemini-cli'],
    [
      'missing',
      'Profiles and instance roles are not read',
      {CLAUDE_CODE_USE_BEDROCK: '1', AWS_PROFILE: 'p'},
    ],
    ['missing', 'GOOGLE_APPLICATION_CREDENTIALS', {...VERTEX, GOOGLE_APPLICATION_CREDENTIALS: ''}],
    ['missing', 'ANTHROPIC_VERTEX_PROJECT_ID', {...VERTEX, ANTHROPIC_VERTEX_PROJECT_ID: ' '}],
    ['missing', 'ANTHROPIC_FOUNDRY_RESOURCE', FOUNDRY],
    ['missing', 'id-token: write', {...RULE, ANTHROPIC_API_KEY: ''}],
    ['missing', 'AZURE_OPENAI_API_KEY', {OPENAI_BASE_URL: AZURE}, 'openai'],
    [
      'missing',
      'GOOGLE_API_KEY',
      {GOOGLE_GENAI_USE_VERTEXAI: 'true', GEMINI_API_KEY: 'k'},
      'gemini-cli',
    ],
  ].map(([kind, words, env, name = 'claude-code']) => ({kind, words, env, name})),
)('$kind, and no other key is used: $words', ({kind, words, env, name}) => {
  const {upstreams, upstreamFaults} = read({...KEY, ...env});
  expect(upstreams[name]).toBeUndefined();
  expect(upstreamFaults[name]).toEqual({kind, message: expect.stringContaining(words)});
  expect(upstreamFaults[name].message).not.toContain('-SECRET');
});

test('a header is a secret if its name or its value says so', () => {
  const ANTHROPIC_CUSTOM_HEADERS = 'X-Team: platform\nX-Api-Token: second\nX-Who: Bearer third';
  const {upstreams} = read({...KEY, ANTHROPIC_CUSTOM_HEADERS});
  expect(listSecrets(upstreams['claude-code'])).toEqual(['first-key', 'second', 'third']);
});

test('no region can name another host', () => {
  fc.assert(
    fc.property(fc.string({unit: fc.constantFrom(...'ab1-./@:#?\\ ')}), (CLOUD_ML_REGION) => {
      const {upstreams, upstreamFaults} = read({...VERTEX, CLOUD_ML_REGION});
      const found = upstreamFaults['claude-code']?.kind ?? upstreams['claude-code'].baseUrl;
      expect(found).toMatch(/^(invalid|https:\/\/[\w-]+\.googleapis\.com\/v1)$/);
    }),
  );
});
