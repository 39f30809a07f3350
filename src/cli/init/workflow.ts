const ANTHROPIC = 'ANTHROPIC_API_KEY';
const OPENAI = 'OPENAI_API_KEY';

const KEYS: Partial<Record<string, string[]>> = {
  'claude-code': [ANTHROPIC],
  codex: [OPENAI],
  gemini: ['GEMINI_API_KEY'],
  antigravity: ['GEMINI_API_KEY'],
  cursor: ['CURSOR_API_KEY'],
};

export function keyVariables(harnesses: string[]): string[] {
  return [...new Set(harnesses.flatMap((id) => KEYS[id] ?? [ANTHROPIC, OPENAI]))];
}

/** `namesHarnesses` is for configs that do not name their own. */
export function workflow(harnesses: string[], namesHarnesses: boolean): string {
  const harnessInput = `          # Every test runs on these agents, whichever ones its config names.
          harness: ${harnesses.join(', ')}
`;
  return `name: Agent tests

on:
  pull_request:
  # Runs on the default branch are the baseline that pull requests are compared with.
  push:
    branches: [main, master]

permissions:
  contents: read
  checks: write
  pull-requests: write

jobs:
  agents:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - name: Let the sandbox start
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - uses: dynobox/action@v1
        with:
          # Asks a live model if there is a key. With no key, as on a fork, it replays stored replies.
          mode: auto
          # Keeps the agent away from the checkout, the runner's files and this step's secrets.
          sandbox: true
${namesHarnesses ? harnessInput : ''}        env:
${keyVariables(harnesses)
  .map((key) => `          ${key}: \${{ secrets.${key} }}`)
  .join('\n')}
`;
}
