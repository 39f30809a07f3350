# Finds what changes under an unchanged repository: new CLI releases, model drift and flaky cases.
name: Agent tests, nightly

on:
  schedule:
    - cron: '23 3 * * *'
  workflow_dispatch:

permissions: {}

jobs:
  agents:
    runs-on: ubuntu-latest
    timeout-minutes: 180
    permissions:
      contents: read
      checks: write
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - name: Let Codex's sandbox start
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - uses: dynobox/action@v1
        with:
          # Its own name gives it its own baseline: last night's run.
          name: dynobox-nightly
          harness-versions: claude-code@latest, codex@latest
          iterations: 5
          min-pass-rate: 0.8
          max-tokens: 20m
          comment: never
          anthropic-api-key: ${{ secrets.ANTHROPIC_API_KEY }}
          openai-api-key: ${{ secrets.OPENAI_API_KEY }}
