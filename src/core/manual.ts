const MANUAL = 'https://github.com/dynobox/action/blob/v1/docs';
const TROUBLESHOOTING = 'guides/troubleshooting.md';

/** Every place in `docs/` that the program links to. Released versions keep these links, so the headings must stay. */
export const MANUAL_PAGES = {
  firstTest: 'first-test.md',
  skills: 'guides/test-a-skill.md',
  inputs: 'reference/inputs.md',
  resultFiles: 'reference/result-files.md',
  doctor: 'reference/cli.md#doctor',
  init: 'reference/cli.md#init',
  ui: 'reference/reports.md#dynobox-ui',
  shards: 'reference/github.md#shards',
  forks: 'reference/github.md#workflows-that-have-secrets',
  findingConfigs: 'reference/dynos.md#finding-dynos',
  mistakes: 'reference/dynos.md#mistakes',
  troubleshooting: TROUBLESHOOTING,
  setupFailed: `${TROUBLESHOOTING}#setup-failed`,
  installFailed: `${TROUBLESHOOTING}#the-install-failed`,
  noKey: `${TROUBLESHOOTING}#no-working-key`,
  modelFailed: `${TROUBLESHOOTING}#the-model-api-failed`,
  agentFailed: `${TROUBLESHOOTING}#the-agent-cli-failed`,
  mockFailed: `${TROUBLESHOOTING}#a-mock-failed`,
  judgeFailed: `${TROUBLESHOOTING}#the-judge-failed`,
  noCassette: `${TROUBLESHOOTING}#no-usable-cassette`,
  notObservable: `${TROUBLESHOOTING}#not-observable`,
  budgetSpent: `${TROUBLESHOOTING}#the-token-budget-ran-out`,
};

export type ManualPage = keyof typeof MANUAL_PAGES;

export function manualUrl(page: ManualPage): string {
  return `${MANUAL}/${MANUAL_PAGES[page]}`;
}
