# Runs the committed bundle on its own examples, from cassettes.
name: Examples

on:
  pull_request:
  push:
    branches: [main]

permissions: {}

jobs:
  examples:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    permissions:
      contents: read
      checks: write
      pull-requests: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - name: Let Codex's sandbox start
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Put the example CLI on PATH
        run: echo "$PWD/examples/cli/bin" >> "$GITHUB_PATH"
      - uses: ./
        with:
          name: examples on ${{ matrix.os }}
          # A search that finds dynos passes over skill evals, so those are named too.
          paths: |
            examples
            examples/skill/brew
          mode: replay
          comment: failure
