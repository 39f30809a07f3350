/** The model APIs that the gateway speaks. */
export declare const PROVIDERS: readonly ["anthropic", "openai", "google"];
export type Provider = (typeof PROVIDERS)[number];
export type Credential = {
    kind: 'api-key' | 'bearer' | 'oauth';
    secret: string;
};
/** Where live requests go. `baseUrl` is as users write it: OpenAI's ends in `/v1`, the others' do not. */
export type Upstream = {
    baseUrl: string;
    credential: Credential;
};
type ProviderFacts = {
    input: string;
    /** In order of preference. */
    keyVariables: Record<string, Credential['kind']>;
    urlVariable: string;
    defaultUrl: string;
};
export declare const PROVIDER_FACTS: Record<Provider, ProviderFacts>;
export {};
