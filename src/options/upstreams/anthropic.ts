import {PROVIDER_FACTS, type Federation, type Key, type Upstream} from '../../core/provider.js';
import {UpstreamError, type Variables} from './variables.js';

const {urlVariable, defaultUrl} = PROVIDER_FACTS.anthropic;

/** Anthropic's own API. As in its SDKs, a key comes before federation. */
export function readAnthropic(variables: Variables, key: Key | undefined): Upstream | undefined {
  const credential = key ?? readFederation(variables);
  if (!credential) return undefined;
  return {
    baseUrl: variables.url(urlVariable) ?? defaultUrl,
    credential,
    credentialVariables: key
      ? undefined
      : Object.keys(
          variables.matching(
            /^ANTHROPIC_(IDENTITY_TOKEN.*|(FEDERATION_RULE|ORGANIZATION|SERVICE_ACCOUNT|WORKSPACE)_ID)$/,
          ),
        ),
  };
}

function readFederation(variables: Variables): Federation | undefined {
  const ids = {
    federation_rule_id: variables.text('ANTHROPIC_FEDERATION_RULE_ID'),
    organization_id: variables.text('ANTHROPIC_ORGANIZATION_ID'),
    service_account_id: variables.text('ANTHROPIC_SERVICE_ACCOUNT_ID'),
    workspace_id: variables.text('ANTHROPIC_WORKSPACE_ID'),
  };
  if (!ids.federation_rule_id) return undefined;
  if (!ids.organization_id) {
    throw new UpstreamError(
      'missing',
      'ANTHROPIC_FEDERATION_RULE_ID is set. Set ANTHROPIC_ORGANIZATION_ID too.',
    );
  }
  const url = variables.url('ACTIONS_ID_TOKEN_REQUEST_URL');
  const token = variables.text('ACTIONS_ID_TOKEN_REQUEST_TOKEN');
  const sources = {
    identityToken: variables.text('ANTHROPIC_IDENTITY_TOKEN'),
    identityFile: variables.file('ANTHROPIC_IDENTITY_TOKEN_FILE'),
    github: url && token ? {url, token} : undefined,
  };
  if (Object.values(sources).some(Boolean)) return {kind: 'federation', ids, ...sources};
  throw new UpstreamError(
    'missing',
    'ANTHROPIC_FEDERATION_RULE_ID is set, but there is no identity token. Give the workflow the permission `id-token: write`, or set ANTHROPIC_IDENTITY_TOKEN_FILE.',
  );
}
