import type {OptionSpec} from '../core/options.js';
import {PROVIDER_FACTS} from '../core/provider.js';
import {FORMATS} from '../formats/index.js';

export const OUTPUT_GROUP = 'Output';
export const DEFAULT_OUTPUT_DIR = '.dynobox/results';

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

const group = (name: string, specs: OptionSpec[]): OptionSpec[] =>
  specs.map((spec) => ({...spec, group: name}));

const MERGE: Partial<OptionSpec> = {commands: ['merge']};
const AFFECTS_RESULT = {affectsResult: true};

/** The options that config loading reads. Each format checks its own. */
export const CONFIG_OPTIONS = group('Loading configs', [
  text('config', 'Path of the project settings file. Default: dyno.config.json, if there is one.'),
  boolean('refresh-skills', 'Clone remote skills again instead of using the cached copies.', false),
  ...FORMATS.flatMap((format) => format.options ?? []),
]).map((spec): OptionSpec => ({...spec, ...AFFECTS_RESULT, commands: ['validate', 'discover']}));

/** The options that the action and the CLI share. `action.yml`, `--help` and the docs list them in this order. */
export const OPTION_SPECS: OptionSpec[] = [
  ...group('What runs', [
    list(
      'paths',
      "Config files, directories or globs (default: the whole repository). For merge, the shards' result directories.",
      {only: 'action'},
    ),
    text('command', 'run, plan or merge.', {default: 'run', only: 'action'}),
    list('scenario', 'Run only the scenarios with these names or ids. * and ? are wildcards.'),
    list(
      'harness',
      "Run on these agents, such as claude-code or codex, instead of the configs' own.",
    ),
    list('model', 'A model for each harness, in the same order.'),
    text(
      'failed',
      "Run only the cases that did not pass: in the output directory's last run (true), or in a named report.json or AXIS report id.",
      {kind: 'optional'},
    ),
    text(
      'only-changed',
      "Run only the suites whose files differ from this git ref. In the action, true means the pull request's base.",
    ),
    text('iterations', "Jobs per case (default: the config's, else 1)."),
    text('shard', 'The part of the plan to run, such as 2/8.'),
    text('shards', 'For plan: how many shards to list in the matrix (default: one per 20 jobs).'),
  ]),
  ...group(
    'Model keys',
    Object.values(PROVIDER_FACTS).map(({input, keyVariables}) =>
      text(
        input,
        `Model API key (default: ${Object.keys(keyVariables).join(' or ')} from the environment).`,
        {only: 'action'},
      ),
    ),
  ),
  ...group('How it runs', [
    text(
      'mode',
      'live asks the model, record also writes a cassette, replay plays the cassette with no key, and auto is live where there is a key, else replay.',
      {default: 'live', ...AFFECTS_RESULT},
    ),
    text('permission-mode', 'default, unattended or dangerous, for every job.', AFFECTS_RESULT),
    text('concurrency', "Jobs at once (default: the config's, else 4)."),
    text(
      'timeout',
      "Time for each job's agent, such as 90s or 10m (default: the config's, else 15m).",
      AFFECTS_RESULT,
    ),
    text('max-tokens', 'Budget for the whole run in billed tokens, such as 500k or 2m.'),
    boolean(
      'reuse',
      "Carry over the baseline's pass for a case whose starting state is unchanged.",
      false,
    ),
    boolean(
      'sandbox',
      'Keep the agent away from your files, other processes and private addresses. Linux only.',
      false,
      AFFECTS_RESULT,
    ),
    list(
      'sandbox-paths',
      'More files and directories that an agent in the sandbox may read.',
      AFFECTS_RESULT,
    ),
    boolean(
      'trace',
      'Run the agent under strace when an assertion asks which programs ran or which files were read.',
      true,
      AFFECTS_RESULT,
    ),
    list(
      'env',
      'Names of further variables that setup and agents may see. Their values are redacted.',
      AFFECTS_RESULT,
    ),
    boolean(
      'install',
      'Install the agent CLIs. Without an install, those on PATH are used.',
      true,
      AFFECTS_RESULT,
    ),
    list(
      'harness-versions',
      'Versions to install in place of the pinned ones, such as codex@latest.',
      AFFECTS_RESULT,
    ),
  ]),
  ...group('What fails the run', [
    text('min-pass-rate', "Share of a case's graded jobs that must pass, from 0 to 1.", {
      default: '1',
      ...MERGE,
    }),
    text('min-score', 'Least rubric goal score, from 0 to 100.', {...MERGE, ...AFFECTS_RESULT}),
    boolean('score', 'Judge and score rubrics.', true, AFFECTS_RESULT),
    text(
      'fail-on',
      'failure (any case), regression (only those that the baseline did not fail) or never.',
      {default: 'failure', ...MERGE},
    ),
    text(
      'baseline',
      "A report.json to compare with, or none (default in the action: the base branch's last run).",
      MERGE,
    ),
  ]),
  ...group(OUTPUT_GROUP, [
    text('name', 'Names the report, and on GitHub its check run, comment and artifact.', {
      default: 'dynobox',
      ...MERGE,
    }),
    text('output-dir', 'Where report.json and the other result files go.', {
      default: DEFAULT_OUTPUT_DIR,
      ...MERGE,
    }),
    boolean('debug', "Keep each job's work directory, unredacted.", false, {only: 'cli'}),
  ]),
  ...CONFIG_OPTIONS,
];
