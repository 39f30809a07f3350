import path from 'node:path';
import {findRealPathSync} from './inspect.js';

type Variables = Record<string, string | undefined>;

const FILE_VARIABLES = [
  ...['GOOGLE_APPLICATION_CREDENTIALS', 'GOOGLE_GHA_CREDS_PATH'],
  'CLOUDSDK_AUTH_CREDENTIAL_FILE_OVERRIDE',
  ...['AWS_SHARED_CREDENTIALS_FILE', 'AWS_WEB_IDENTITY_TOKEN_FILE'],
  'AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE',
  ...['AZURE_FEDERATED_TOKEN_FILE', 'AZURE_CLIENT_CERTIFICATE_PATH'],
  ...['ANTHROPIC_IDENTITY_TOKEN_FILE', 'CLAUDE_CODE_CLIENT_KEY'],
];

/** Google's login action writes such a file into the checkout, under a new name in each run, and may set no variable for it. */
export const GOOGLE_ACTION_FILE = /^gha-creds-.*\.json$/;

/** The real paths of the existing credential files that the environment names. */
export function listCredentialFiles(env: Variables): string[] {
  const named = FILE_VARIABLES.flatMap((name) => env[name]?.trim() || []);
  return [...new Set(named.flatMap((file) => findRealPathSync(file) ?? []))];
}

/**
 * Tells whether a path is a credential file. The default is this process's own environment, so
 * that no caller that copies a user's files can forget to pass it.
 */
export function credentialFileTest(env: Variables = process.env): (file: string) => boolean {
  const files = listCredentialFiles(env);
  const names = new Set(files.map((file) => path.basename(file)));
  return (file) => {
    const name = path.basename(file);
    return (
      GOOGLE_ACTION_FILE.test(name) ||
      (names.has(name) && files.includes(findRealPathSync(file) ?? ''))
    );
  };
}
