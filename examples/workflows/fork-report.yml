# Publishes the results of fork.yml. It has a write token, so it checks nothing out and runs
# nothing from the pull request. GitHub starts it only once it is on the default branch.
name: Agent test report

on:
  workflow_run:
    workflows: ['Agent tests, open to forks']
    types: [completed]

permissions: {}

jobs:
  report:
    if: ${{ contains(fromJSON('["success", "failure"]'), github.event.workflow_run.conclusion) }}
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      actions: read
      checks: write
      pull-requests: write
    steps:
      - uses: dynobox/action@v1
        with:
          command: merge
