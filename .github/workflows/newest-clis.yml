# Tells us when a new release of an agent CLI changes what we can observe, before we move a pin.
name: Newest CLIs

on:
  schedule:
    - cron: '17 5 * * *'
  workflow_dispatch:

permissions: {}

jobs:
  verdicts:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - name: Let Codex's sandbox start
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm test -- __tests__/e2e/verdicts
        env:
          DYNOBOX_TEST_VERSIONS: claude-code@latest,codex@latest,gemini@latest,opencode@latest,pi@latest
