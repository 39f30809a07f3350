# Made by `npm run build` from src/options/specs.ts and src/github/inputs.ts.
name: Dynobox
description: Test agent skills, instructions, MCP servers and CLIs against real coding agents, on
  every pull request.
branding:
  icon: activity
  color: purple
inputs:
  paths:
    description: "Where the tests are: config files, directories or globs (default: the whole
      repository). For merge, the shards' result directories."
  command:
    description: run runs the tests, plan only lists the jobs, and merge joins the results of shards.
    default: run
  scenario:
    description: Run only the scenarios with these names or ids. * and ? are wildcards.
  harness:
    description: Run on these agents, such as claude-code or codex, instead of those that the configs name.
  model:
    description: The model to use. With several harnesses, give one model for each, in the same order.
  failed:
    description: Run only the cases that did not pass in the output directory's last run. To read
      another run, give its report.json or AXIS report id in place of true.
  only-changed:
    description:
      Run only the suites whose files differ from this git ref. In the action, true means the
      pull request's base.
  iterations:
    description: 'How many times to run each case (default: as in the config, or 1).'
  shard:
    description: Run one part of the jobs. 2/8 is the second of eight parts.
  shards:
    description: 'For plan: how many parts to split the jobs into (default: one for every 20 jobs).'
  anthropic-api-key:
    description: 'Model API key (default: ANTHROPIC_API_KEY or ANTHROPIC_AUTH_TOKEN or
      CLAUDE_CODE_OAUTH_TOKEN from the environment).'
  openai-api-key:
    description: 'Model API key (default: CODEX_API_KEY or OPENAI_API_KEY from the environment).'
  gemini-api-key:
    description: 'Model API key (default: GEMINI_API_KEY from the environment).'
  mode:
    description: live asks the model. record also saves its replies in a cassette. replay plays the
      cassette, and needs no key. auto is live if there is a key, and replay if not.
    default: live
  permission-mode:
    description: "What every agent may do, in place of the configs' setting: default (the CLI's own
      rules), unattended (edit files and run commands) or dangerous (anything)."
  concurrency:
    description: 'How many jobs run at once (default: as in the config, or 4).'
  timeout:
    description: 'How long the agent may work in each job, such as 90s or 10m (default: as in the
      config, or 15m).'
  max-tokens:
    description: Stop the run once it has spent this many tokens, such as 500k or 2m.
  reuse:
    description:
      Skip the agent for a case that passed in the baseline, if nothing that the case depends
      on has changed.
    default: 'false'
  sandbox:
    description: Keep the agent away from your files, other processes and private addresses. Linux only.
    default: 'false'
  sandbox-paths:
    description: More files and directories that an agent in the sandbox may read.
  trace:
    description: Run the agent under strace when an assertion asks which programs ran or which files were read.
    default: 'true'
  env:
    description:
      Names of environment variables to pass to setup commands and agents. Their values are
      redacted in the results.
  install:
    description: Install the agent CLIs. If they are not installed, the ones on PATH are used.
    default: 'true'
  harness-versions:
    description: Agent CLI versions to install instead of the defaults, such as codex@latest.
  min-pass-rate:
    description: The share of a case's jobs that must pass, from 0 to 1. Errored jobs are not counted.
    default: '1'
  min-score:
    description: Fail a job whose rubric's goal score is below this number, from 0 to 100.
  score:
    description: Ask a judge to score rubrics.
    default: 'true'
  fail-on:
    description:
      Which cases fail the run. failure means every failing case, regression means only new
      failures, and never means none.
    default: failure
  baseline:
    description:
      The report.json of an earlier run to compare with, or none. The action defaults to the
      base branch's last run.
  name:
    description: The name of the report. On GitHub it also names the check run, the comment and the artifact.
    default: dynobox
  output-dir:
    description: Where report.json and the other result files go.
    default: .dynobox/results
  config:
    description: The project settings file. Defaults to dyno.config.json, if that file exists.
  refresh-skills:
    description: Clone remote skills again instead of using the cached copies.
    default: 'false'
  github-token:
    description: The token that publishes the check run and the comment, and reads another run's artifacts.
    default: ${{ github.token }}
  comment:
    description:
      'When to comment on the pull request: `always`, `failure` or `never`. With `failure`,
      an existing comment is still updated.'
    default: always
  check:
    description: Publish a check run, with an annotation on each failing assertion.
    default: 'true'
  upload:
    description: Upload the result files as an artifact.
    default: 'true'
  baseline-branches:
    description:
      Long-lived branches, such as `develop, release/*`, whose pushes are compared with their
      own last run. Any other branch is compared with the default branch.
  pr-number:
    description: The pull request to report on, when the event names none.
  run-id:
    description: 'For `merge`: the workflow run whose artifacts to read. Default: the triggering run
      under `workflow_run`, else this run.'
  unsafe-allow-fork-checkout:
    description: "Load a fork's configs in a run that has secrets, such as `pull_request_target`,
      `workflow_run` or `issue_comment`. Configs are code: this hands the fork your secrets and
      write token."
    default: 'false'
  profile:
    description: Apply this profile to each AXIS config.
  compare-baseline:
    description:
      The file in .axis/baselines to compare scores with, named without .json. Defaults to
      .axis/baselines/default.json, if that file exists.
  refresh-repos:
    description: Clone the repositories of AXIS copy actions again instead of using the cache.
    default: 'false'
  agent-type:
    description: 'The agent of every Zero QA suite: codex or claude_code.'
  agent-model:
    description: The model of every Zero QA suite.
  executor-type:
    description: 'What the Zero QA agent drives: web-executor, adb-executor or mobile-executor.'
  selected-suites:
    description: Run only these Zero QA suites, and the suites that they need.
  run-base-dir:
    description:
      'Where Zero QA run directories go (default: as in the config, or zero-qa-runs in the
      temporary directory).'
  run-dir-ttl:
    description: 'How long Zero QA run directories are kept (default: as in the config, or 1d).'
  host-tools-auto-install:
    description: 'Install a missing browser or adb for Zero QA (default: as in the config, or false).'
outputs:
  conclusion:
    description: '`success`, `failure`, `neutral` or `cancelled`.'
  total:
    description: 'The number of jobs. This count and the next four leave out variants with `control: true`.'
  passed:
    description: Jobs that passed.
  failed:
    description: Jobs in which the agent did the wrong thing.
  errored:
    description: Jobs with no verdict, because something other than the agent broke.
  skipped:
    description: Jobs that did not run.
  tokens:
    description: Tokens billed to this run.
  report:
    description: Path of `report.json`.
  matrix:
    description: 'From `plan`: the shards, as JSON for `strategy.matrix`.'
  artifact-url:
    description: Address of the uploaded results.
runs:
  using: node20
  main: dist/action.js
  post: dist/post.js
