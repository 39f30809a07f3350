import {OptionReader} from '../options/option-reader.js';
import type {OptionSpec} from '../core/options.js';
import type {Environment} from '../core/processes.js';

export const UNSAFE_INPUT = 'unsafe-allow-fork-checkout';

/** The inputs that the CLI has no flag for. */
export const GITHUB_INPUTS: OptionSpec[] = [
  {
    name: 'github-token',
    description:
      "The token that publishes the check run and the comment, and reads another run's artifacts.",
    kind: 'text',
    default: '${{ github.token }}',
  },
  {
    name: 'comment',
    description:
      'When to comment on the pull request: `always`, `failure` or `never`. With `failure`, an existing comment is still updated.',
    kind: 'text',
    default: 'always',
  },
  {
    name: 'check',
    description: 'Publish a check run, with an annotation on each failing assertion.',
    kind: 'boolean',
    default: 'true',
  },
  {
    name: 'upload',
    description: 'Upload the result files as an artifact.',
    kind: 'boolean',
    default: 'true',
  },
  {
    name: 'baseline-branches',
    description:
      'Long-lived branches, such as `develop, release/*`, whose pushes are compared with their own last run. Any other branch is compared with the default branch.',
    kind: 'list',
  },
  {
    name: 'pr-number',
    description: 'The pull request to report on, when the event names none.',
    kind: 'text',
  },
  {
    name: 'run-id',
    description:
      'For `merge`: the workflow run whose artifacts to read. Default: the triggering run under `workflow_run`, else this run.',
    kind: 'text',
  },
  {
    name: UNSAFE_INPUT,
    description:
      "Load a fork's configs in a run that has secrets, such as `pull_request_target`, `workflow_run` or `issue_comment`. Configs are code: this hands the fork your secrets and write token.",
    kind: 'boolean',
    default: 'false',
  },
];

export const OUTPUTS = {
  conclusion: '`success`, `failure`, `neutral` or `cancelled`.',
  total:
    'The number of jobs. This count and the next four leave out variants with `control: true`.',
  passed: 'Jobs that passed.',
  failed: 'Jobs in which the agent did the wrong thing.',
  errored: 'Jobs with no verdict, because something other than the agent broke.',
  skipped: 'Jobs that did not run.',
  tokens: 'Tokens billed to this run.',
  report: 'Path of `report.json`.',
  matrix: 'From `plan`: the shards, as JSON for `strategy.matrix`.',
  'artifact-url': 'Address of the uploaded results.',
} satisfies Record<string, string>;

const COMMENT_POLICIES = ['always', 'failure', 'never'] as const;

export type GitHubInputs = {
  token?: string;
  comment: (typeof COMMENT_POLICIES)[number];
  check: boolean;
  upload: boolean;
  /** Names and globs. */
  baselineBranches: string[];
  prNumber?: number;
  runId?: number;
  allowForkCheckout: boolean;
  /** A bad value is noted here and replaced by its default, so that it can still be reported. */
  mistakes: string[];
};

/** An input as the runner passes it. Empty means absent. */
export function readInput(env: Environment, name: string): string | undefined {
  return env[`INPUT_${name.toUpperCase()}`]?.trim() || undefined;
}

export function readGitHubInputs(env: Environment): GitHubInputs {
  const read = new OptionReader(
    (name) => (name === 'comment' ? readInput(env, name)?.toLowerCase() : readInput(env, name)),
    GITHUB_INPUTS,
    'input',
  );
  const id = (name: string): number | undefined =>
    read.parse(name, 'a whole number above 0', (text) =>
      /^[1-9]\d{0,14}$/.test(text) ? Number(text) : undefined,
    );

  const runId = id('run-id');
  const merges = readInput(env, 'command') === 'merge';
  if (runId !== undefined && !merges) read.refuse('run-id', 'needs `command: merge`.');
  return {
    token: readInput(env, 'github-token'),
    comment: read.choice('comment', COMMENT_POLICIES) ?? 'always',
    check: read.boolean('check', true),
    upload: read.boolean('upload', true),
    baselineBranches: read.list('baseline-branches'),
    prNumber: id('pr-number'),
    runId: merges ? runId : undefined,
    allowForkCheckout: read.boolean(UNSAFE_INPUT),
    mistakes: read.mistakes,
  };
}
