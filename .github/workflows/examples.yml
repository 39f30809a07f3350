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
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - name: Let Codex's sandbox start
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - uses: ./
        with:
          name: examples on ${{ matrix.os }}
          paths: examples
          mode: replay
          comment: failure
