import {CONFIG_OPTIONS} from './config-options.js';
import type {OptionSpec} from '../core/options.js';
import {PROVIDER_FACTS} from '../core/provider.js';

const text = (name: string, description: string, rest?: Partial<OptionSpec>): OptionSpec => ({
  name,
  description,
  kind: 'text',
  ...rest,
});
const list = (name: string, description: string, rest?: Partial<OptionSpec>): OptionSpec =>
  text(name, description, {kind: 'list', ...rest});
const boolean = (
  name: string,
  description: string,
  value: boolean,
  rest?: Partial<OptionSpec>,
): OptionSpec => text(name, description, {kind: 'boolean', default: String(value), ...rest});

/** The options that the action and the CLI share. `action.yml` and `--help` are made from them. */
export const OPTION_SPECS: OptionSpec[] = [
  list(
    'paths',
    "Config files, directories or globs (default: the whole repository). For merge, the shards' result directories.",
    {only: 'action'},
  ),
  text('command', 'run, plan or merge.', {default: 'run', only: 'action'}),
  text('name', 'Names the report, and on GitHub its check run, comment and artifact.', {
    default: 'dynobox',
  }),
  list('scenario', 'Run only the scenarios with these names or ids. * and ? are wildcards.'),
  list(
    'harness',
    "Run on these agents, such as claude-code or codex, instead of the configs' own.",
  ),
  list('model', 'A model for each harness, in the same order.'),
  text('permission-mode', 'default, unattended or dangerous, for every job.'),
  text('iterations', "Jobs per case (default: the config's, else 1)."),
  text('concurrency', "Jobs at once (default: the config's, else 4)."),
  text(
    'timeout',
    "Time for each job's agent, such as 90s or 10m (default: the config's, else 15m).",
  ),
  text('max-tokens', 'Budget for the whole run in billed tokens, such as 500k or 2m.'),
  text('min-pass-rate', "Share of a case's graded jobs that must pass, from 0 to 1.", {
    default: '1',
  }),
  text('min-score', 'Least rubric goal score, from 0 to 100.'),
  boolean('score', 'Judge and score rubrics.', true),
  text(
    'fail-on',
    'failure (any case), regression (only those that the baseline did not fail) or never.',
    {default: 'failure'},
  ),
  text(
    'baseline',
    "A report.json to compare with, or none (default in the action: the base branch's last run).",
  ),
  text(
    'mode',
    'live asks the model, record also writes a cassette, replay plays the cassette with no key, and auto is live where there is a key, else replay.',
    {
      default: 'live',
    },
  ),
  boolean(
    'reuse',
    "Carry over the baseline's pass for a case whose starting state is unchanged.",
    false,
  ),
  text('shard', 'The part of the plan to run, such as 2/8.'),
  text('shards', 'For plan: how many shards to list in the matrix (default: one per 20 jobs).'),
  list(
    'env',
    'Names of further variables that setup and agents may see. Their values are redacted.',
  ),
  boolean('install', 'Install the agent CLIs. Without an install, those on PATH are used.', true),
  list(
    'harness-versions',
    'Versions to install in place of the pinned ones, such as codex@latest.',
  ),
  text('output-dir', 'Where report.json and the other result files go.', {
    default: '.dynobox/results',
  }),
  boolean('debug', "Keep each job's work directory, unredacted.", false, {only: 'cli'}),
  ...Object.values(PROVIDER_FACTS).map(({input, keyVariables}) =>
    text(
      input,
      `Model API key (default: ${Object.keys(keyVariables).join(' or ')} from the environment).`,
      {only: 'action'},
    ),
  ),
  ...CONFIG_OPTIONS,
];
