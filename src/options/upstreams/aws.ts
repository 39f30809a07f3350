import type {Upstream} from '../../core/provider.js';
import type {Variables} from './variables.js';

export const AWS_ADVICE =
  'Set AWS_BEARER_TOKEN_BEDROCK, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, as aws-actions/configure-aws-credentials does. Profiles and instance roles are not read: `aws configure export-credentials --format env` turns one into variables.';

export function readAwsRegion(variables: Variables): string {
  return (
    variables.hostLabel('AWS_REGION', 'us-east-1') ??
    variables.hostLabel('AWS_DEFAULT_REGION', 'us-east-1') ??
    'us-east-1'
  );
}

/** As in the CLIs, a Bedrock API key comes before AWS keys. */
export function readAwsCredential(
  variables: Variables,
  scope: {service: string; region: string},
): Pick<Upstream, 'credential' | 'credentialVariables'> | undefined {
  const key = variables.key({AWS_BEARER_TOKEN_BEDROCK: 'bearer'});
  if (key) return {credential: key, credentialVariables: ['AWS_BEARER_TOKEN_BEDROCK']};
  const names = ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', 'AWS_SESSION_TOKEN'];
  const [accessKeyId, secret, sessionToken] = names.map((name) => variables.text(name));
  if (!accessKeyId || !secret) return undefined;
  return {
    credential: {kind: 'aws', accessKeyId, secret, sessionToken, ...scope},
    credentialVariables: names,
  };
}
