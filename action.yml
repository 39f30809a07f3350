# Made by `npm run build` from src/options/specs.ts and src/github/inputs.ts.
name: Dynobox
description: Test agent skills, instructions, MCP servers and CLIs against real coding agents, on
  every pull request.
branding:
  icon: activity
  color: purple
inputs:
  paths:
    description: "Config files, directories or globs (default: the whole repository). For merge, the
      shards' result directories."
  command:
    description: run, plan or merge.
    default: run
  scenario:
    description: Run only the scenarios with these names or ids. * and ? are wildcards.
  harness:
    description: Run on these agents, such as claude-code or codex, instead of the configs' own.
  model:
    description: A model for each harness, in the same order.
  failed:
    description:
      "Run only the cases that did not pass: in the output directory's last run (true), or in
      a named report.json or AXIS report id."
  only-changed:
    description:
      Run only the suites whose files differ from this git ref. In the action, true means the
      pull request's base.
  iterations:
    description: "Jobs per case (default: the config's, else 1)."
  shard:
    description: The part of the plan to run, such as 2/8.
  shards:
    description: 'For plan: how many shards to list in the matrix (default: one per 20 jobs).'
  anthropic-api-key:
    description: 'Model API key (default: ANTHROPIC_API_KEY or ANTHROPIC_AUTH_TOKEN or
      CLAUDE_CODE_OAUTH_TOKEN from the environment).'
  openai-api-key:
    description: 'Model API key (default: CODEX_API_KEY or OPENAI_API_KEY from the environment).'
  gemini-api-key:
    description: 'Model API key (default: GEMINI_API_KEY from the environment).'
  mode:
    description:
      live asks the model, record also writes a cassette, replay plays the cassette with no
      key, and auto is live where there is a key, else replay.
    default: live
  permission-mode:
    description: default, unattended or dangerous, for every job.
  concurrency:
    description: "Jobs at once (default: the config's, else 4)."
  timeout:
    description: "Time for each job's agent, such as 90s or 10m (default: the config's, else 15m)."
  max-tokens:
    description: Budget for the whole run in billed tokens, such as 500k or 2m.
  reuse:
    description: Carry over the baseline's pass for a case whose starting state is unchanged.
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
    description: Names of further variables that setup and agents may see. Their values are redacted.
  install:
    description: Install the agent CLIs. Without an install, those on PATH are used.
    default: 'true'
  harness-versions:
    description: Versions to install in place of the pinned ones, such as codex@latest.
  min-pass-rate:
    description: Share of a case's graded jobs that must pass, from 0 to 1.
    default: '1'
  min-score:
    description: Least rubric goal score, from 0 to 100.
  score:
    description: Judge and score rubrics.
    default: 'true'
  fail-on:
    description: failure (any case), regression (only those that the baseline did not fail) or never.
    default: failure
  baseline:
    description: "A report.json to compare with, or none (default in the action: the base branch's last run)."
  name:
    description: Names the report, and on GitHub its check run, comment and artifact.
    default: dynobox
  output-dir:
    description: Where report.json and the other result files go.
    default: .dynobox/results
  config:
    description: 'Path of the project settings file. Default: dyno.config.json, if there is one.'
  refresh-skills:
    description: Clone remote skills again instead of using the cached copies.
    default: 'false'
  profile:
    description: The profile to lay over each AXIS config.
  compare-baseline:
    description:
      'The file in .axis/baselines to compare scores with, without .json. Default: default,
      if there is one.'
  refresh-repos:
    description: Clone the repositories of AXIS copy actions again instead of using the cache.
    default: 'false'
  agent-type:
    description: 'For Zero QA: codex or claude_code.'
  agent-model:
    description: 'For Zero QA: the model of every suite.'
  executor-type:
    description: 'For Zero QA: web-executor, adb-executor or mobile-executor.'
  selected-suites:
    description: 'For Zero QA: run only these suites and those that they need.'
  run-base-dir:
    description:
      "For Zero QA: where run directories go (default: the config's, else zero-qa-runs in the
      temporary directory)."
  run-dir-ttl:
    description: "For Zero QA: how long run directories are kept (default: the config's, else 1d)."
  host-tools-auto-install:
    description: "For Zero QA: install a missing browser or adb (default: the config's, else false)."
  github-token:
    description: Token for the check run, the comment and another run's artifacts.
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
outputs:
  conclusion:
    description: '`success`, `failure`, `neutral` or `cancelled`.'
  total:
    description: Number of jobs. No count includes a marked control.
  passed:
    description: Jobs that passed.
  failed:
    description: Jobs in which the agent did the wrong thing.
  errored:
    description: Jobs that could not be judged.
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
