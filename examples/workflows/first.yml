name: Agent tests
on:
  pull_request:
  push: {branches: [main]} # stores the results that pull requests are compared with
permissions: {contents: read, checks: write, pull-requests: write}
jobs:
  agents:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with: {persist-credentials: false}
      # Only Codex and `sandbox: true` need this step.
      - run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - uses: dynobox/action@v1
        with:
          anthropic-api-key: ${{ secrets.ANTHROPIC_API_KEY }}
