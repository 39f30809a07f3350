/** The model APIs that the gateway speaks. */
export const PROVIDERS = ['anthropic', 'openai', 'google'] as const;
export type Provider = (typeof PROVIDERS)[number];

export type Credential = {kind: 'api-key' | 'bearer' | 'oauth'; secret: string};

/** Where live requests go. `baseUrl` is as users write it: OpenAI's ends in `/v1`, the others' do not. */
export type Upstream = {baseUrl: string; credential: Credential};

type ProviderFacts = {
  input: string;
  /** In order of preference. */
  keyVariables: Record<string, Credential['kind']>;
  urlVariable: string;
  defaultUrl: string;
};

export const PROVIDER_FACTS: Record<Provider, ProviderFacts> = {
  anthropic: {
    input: 'anthropic-api-key',
    keyVariables: {
      ANTHROPIC_API_KEY: 'api-key',
      ANTHROPIC_AUTH_TOKEN: 'bearer',
      CLAUDE_CODE_OAUTH_TOKEN: 'oauth',
    },
    urlVariable: 'ANTHROPIC_BASE_URL',
    defaultUrl: 'https://api.anthropic.com',
  },
  openai: {
    input: 'openai-api-key',
    keyVariables: {CODEX_API_KEY: 'api-key', OPENAI_API_KEY: 'api-key'},
    urlVariable: 'OPENAI_BASE_URL',
    defaultUrl: 'https://api.openai.com/v1',
  },
  google: {
    input: 'gemini-api-key',
    keyVariables: {GEMINI_API_KEY: 'api-key'},
    urlVariable: 'GOOGLE_GEMINI_BASE_URL',
    defaultUrl: 'https://generativelanguage.googleapis.com',
  },
};
