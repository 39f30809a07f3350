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

const DOCTOR: Partial<OptionSpec> = {commands: ['doctor']};
const MERGE: Partial<OptionSpec> = {commands: ['merge']};
const AFFECTS_RESULT = {affectsResult: true};

/** The options that config loading reads. Each format checks its own. */
export const CONFIG_OPTIONS = [
  ...group('Loading configs', [
    text('config', 'The project settings file. Defaults to dyno.config.json, if that file exists.'),
    boolean(
      'refresh-skills',
      'Clone remote skills again instead of using the cached copies.',
      false,
    ),
  ]),
  ...FORMATS.flatMap((format) => format.options ?? []),
].map((spec): OptionSpec => ({...spec, ...AFFECTS_RESULT, commands: ['validate', 'discover']}));

/** The options that the action and the CLI share. `action.yml`, `--help` and the docs list them in this order. */
export const OPTION_SPECS: OptionSpec[] = [
  ...group('What runs', [
    list(
      'paths',
      "Where the tests are: config files, directories or globs (default: the whole repository). For merge, the shards' result directories.",
      {only: 'action'},
    ),
    text(
      'command',
      'run runs the tests, plan only lists the jobs, and merge joins the results of shards.',
      {default: 'run', only: 'action'},
    ),
    list('scenario', 'Run only the scenarios with these names or ids. * and ? are wildcards.'),
    list(
      'harness',
      'Run on these agents, such as claude-code or codex, instead of those that the configs name.',
      DOCTOR,
    ),
    list(
      'model',
      'The model to use. With several harnesses, give one model for each, in the same order.',
      DOCTOR,
    ),
    text(
      'failed',
      "Run only the cases that did not pass in the output directory's last run. To read another run, give its report.json or AXIS report id in place of true.",
      {kind: 'optional'},
    ),
    text(
      'only-changed',
      "Run only the suites whose files differ from this git ref. In the action, true means the pull request's base.",
    ),
    text('iterations', 'How many times to run each case (default: as in the config, or 1).'),
    text('shard', 'Run one part of the jobs. 2/8 is the second of eight parts.'),
    text(
      'shards',
      'For plan: how many parts to split the jobs into (default: one for every 20 jobs).',
    ),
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
      'live asks the model. record also saves its replies in a cassette. replay plays the cassette, and needs no key. auto is live if there is a key, and replay if not.',
      {default: 'live', ...AFFECTS_RESULT},
    ),
    text(
      'permission-mode',
      "What every agent may do, in place of the configs' setting: default (the CLI's own rules), unattended (edit files and run commands) or dangerous (anything).",
      {...AFFECTS_RESULT, ...DOCTOR},
    ),
    text('concurrency', 'How many jobs run at once (default: as in the config, or 4).'),
    text(
      'timeout',
      'How long the agent may work in each job, such as 90s or 10m (default: as in the config, or 15m).',
      AFFECTS_RESULT,
    ),
    text('max-tokens', 'Stop the run once it has spent this many tokens, such as 500k or 2m.'),
    boolean(
      'reuse',
      'Skip the agent for a case that passed in the baseline, if nothing that the case depends on has changed.',
      false,
    ),
    boolean(
      'sandbox',
      'Keep the agent away from your files, other processes and private addresses. Linux only.',
      false,
      {...AFFECTS_RESULT, ...DOCTOR},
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
      'Names of environment variables to pass to setup commands and agents. Their values are redacted in the results.',
      AFFECTS_RESULT,
    ),
    boolean(
      'install',
      'Install the agent CLIs. If they are not installed, the ones on PATH are used.',
      true,
      {...AFFECTS_RESULT, ...DOCTOR},
    ),
    list(
      'harness-versions',
      'Agent CLI versions to install instead of the defaults, such as codex@latest.',
      AFFECTS_RESULT,
    ),
  ]),
  ...group('What fails the run', [
    text(
      'min-pass-rate',
      "The share of a case's jobs that must pass, from 0 to 1. Errored jobs are not counted.",
      {
        default: '1',
        ...MERGE,
      },
    ),
    text('min-score', "Fail a job whose rubric's goal score is below this number, from 0 to 100.", {
      ...MERGE,
      ...AFFECTS_RESULT,
    }),
    boolean('score', 'Ask a judge to score rubrics.', true, AFFECTS_RESULT),
    text(
      'fail-on',
      'Which cases fail the run. failure means every failing case, regression means only new failures, and never means none.',
      {default: 'failure', ...MERGE},
    ),
    text(
      'baseline',
      "The report.json of an earlier run to compare with, or none. The action defaults to the base branch's last run.",
      MERGE,
    ),
  ]),
  ...group(OUTPUT_GROUP, [
    text(
      'name',
      'The name of the report. On GitHub it also names the check run, the comment and the artifact.',
      {
        default: 'dynobox',
        ...MERGE,
      },
    ),
    text('output-dir', 'Where report.json and the other result files go.', {
      default: DEFAULT_OUTPUT_DIR,
      ...MERGE,
    }),
    boolean(
      'debug',
      "Keep each job's work directory, and print its path. Secrets in it are not redacted.",
      false,
      {only: 'cli'},
    ),
  ]),
  ...CONFIG_OPTIONS,
];
