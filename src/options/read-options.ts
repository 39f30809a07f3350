import {existsSync, statSync} from 'node:fs';
import path from 'node:path';
import {OptionReader} from './option-reader.js';
import {MODES, type Options} from '../core/options.js';
import type {Environment} from '../core/processes.js';
import {MAX_SHARDS} from '../core/report.js';
import {PERMISSION_MODES} from '../core/scenario/permission-mode.js';
import {expandHome} from '../lib/paths.js';
import {CONFIG_OPTIONS, OPTION_SPECS} from './specs.js';
import {readUpstreams} from './upstreams/read-upstreams.js';

type OptionSource = {cwd: string; env: Environment; noun: 'input' | 'flag'};

/** Reads every option once. Throws one error that names each bad value. */
export function readOptions(
  get: (name: string) => string | undefined,
  {cwd, env, noun}: OptionSource,
): Options {
  const read = new OptionReader(get, OPTION_SPECS, noun);
  const resolve = (given: string): string => path.resolve(cwd, expandHome(given, env));
  const baseline = read.text('baseline');
  // `--scenario shop.yaml` names a file rather than a scenario.
  const isFile = (given: string): boolean =>
    /\.ya?ml$/i.test(given) &&
    (statSync(resolve(given), {throwIfNoEntry: false})?.isFile() ?? false);
  const exists = (given: string): boolean => existsSync(resolve(given));
  const paths = [...read.list('paths', exists), ...read.list('scenario').filter(isFile)].map(
    (given) => expandHome(given, env),
  );

  const failed = readFailed(read);

  const options: Options = {
    command: read.choice('command', ['run', 'plan', 'merge']) ?? 'run',
    paths: paths.length > 0 ? paths : ['.'],
    name:
      read.parse(
        'name',
        'one line of at most 80 characters',
        (text) => /^.{1,80}$/u.exec(text)?.[0],
      ) ?? '',
    // A name may hold commas, and only the plan knows the names, so lines are left whole for it.
    scenario: read
      .list('scenario', (line) => !line.split(',').some((part) => isFile(part.trim())))
      .filter((given) => !isFile(given) && /[^\s,]/.test(given)),
    harness: read.list('harness'),
    model: read.list('model'),
    permissionMode: read.choice('permission-mode', PERMISSION_MODES),
    failed: failed && expandHome(failed, env),
    onlyChanged: readOnlyChanged(read),
    iterations: read.count('iterations', 10_000),
    concurrency: read.count('concurrency', 1000),
    timeoutMs: read.duration('timeout'),
    maxTokens: read.parse('max-tokens', 'a number of tokens, such as 500000 or 500k', parseTokens),
    gate: {
      failOn: read.choice('fail-on', ['failure', 'regression', 'never']) ?? 'failure',
      minPassRate: read.number('min-pass-rate', 1) ?? 1,
      minScore: read.number('min-score', 100),
    },
    baseline: baseline === undefined || baseline === 'none' ? baseline : resolve(baseline),
    mode: read.choice('mode', MODES) ?? 'live',
    // An older pass must not stand in for a case that has failed since.
    reuse: read.boolean('reuse') && failed === undefined,
    shard: read.parse(
      'shard',
      `a part and a count of at most ${MAX_SHARDS}, such as 2/8`,
      parseShard,
    ),
    shards: read.count('shards', MAX_SHARDS),
    env: read.list('env'),
    install: read.boolean('install'),
    harnessVersions: readVersions(read),
    outputDir: resolve(read.text('output-dir') ?? ''),
    score: read.boolean('score'),
    trace: read.boolean('trace'),
    sandbox: read.boolean('sandbox'),
    sandboxPaths: read.list('sandbox-paths', exists).map(resolve),
    debug: read.boolean('debug'),
    ...readUpstreams((input) => read.given(input), env, cwd),
    configOptions: readConfigOptions(read),
    resultFlags: readResultFlags(read),
  };
  checkTogether(options, read);
  if (read.mistakes.length > 0) throw new Error(read.mistakes.join('\n'));
  return options;
}

function checkTogether(
  {command, harness, model, shard, shards, env, score, gate}: Options,
  read: OptionReader,
): void {
  if (model.length > 0 && model.length !== Math.max(1, harness.length)) {
    read.refuse(
      'model',
      `needs one value for each harness, but there are ${model.length} for ${harness.length}.`,
    );
  }
  if (shard && command === 'merge')
    read.refuse('shard', 'cannot be used with merge, which joins all the shards.');
  if (shards && command === 'run' && !shard)
    read.refuse('shards', 'works only with plan. To run one part, set shard, such as 2/8.');
  // The value is not repeated: `NAME=value` would put a secret in the log.
  if (env.some((name) => !/^[A-Za-z_]\w*$/.test(name)))
    read.refuse('env', 'takes the names of variables, without values.');
  if (!score && gate.minScore !== undefined)
    read.refuse('min-score', 'cannot be checked with scoring turned off.');
}

function readFailed(read: OptionReader): Options['failed'] {
  const given = read.given('failed');
  if (given?.toLowerCase() === 'false') return undefined;
  return given?.toLowerCase() === 'true' ? 'latest' : given;
}

function readOnlyChanged(read: OptionReader): Options['onlyChanged'] {
  const ref = read.parse(
    'only-changed',
    'a git ref, such as origin/main',
    (text) => /^[^-].*$/.exec(text)?.[0],
  );
  if (ref?.toLowerCase() === 'false') return undefined;
  return ref?.toLowerCase() === 'true' ? true : ref;
}

function parseTokens(text: string): number | undefined {
  const [, digits, unit = ''] =
    /^(\d+(?:\.\d+)?)([km]?)$/.exec(text.toLowerCase().replaceAll('_', '')) ?? [];
  const tokens = Number((Number(digits) * ({k: 1e3, m: 1e6}[unit] ?? 1)).toFixed(3));
  return Number.isSafeInteger(tokens) && tokens > 0 ? tokens : undefined;
}

function parseShard(text: string): Options['shard'] {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [];
  return index >= 1 && index <= count && count <= MAX_SHARDS ? {index, count} : undefined;
}

function readVersions(read: OptionReader): Options['harnessVersions'] {
  const versions: Options['harnessVersions'] = {};
  for (const entry of read.list('harness-versions')) {
    const [, name, version] = /^([\w-]+)@([\w^~<>=*][\w.+^~<>=* -]*)$/.exec(entry) ?? [];
    if (name && version) versions[name] = version;
    else read.refuse('harness-versions', `takes entries such as codex@latest, not "${entry}".`);
  }
  return versions;
}

/** Their formats check them, except that a boolean is always `true` or `false`. */
function readConfigOptions(read: OptionReader): Options['configOptions'] {
  const values: Options['configOptions'] = {};
  for (const {name, kind, default: byDefault} of CONFIG_OPTIONS) {
    const given = read.given(name);
    const value = given !== undefined && kind === 'boolean' ? String(read.boolean(name)) : given;
    if (value !== undefined && value !== byDefault) values[name] = value;
  }
  return values;
}

function readResultFlags(read: OptionReader): Options['resultFlags'] {
  return OPTION_SPECS.flatMap(({name, kind, affectsResult, default: byDefault}) => {
    const given = read.given(name);
    if (!affectsResult || given === undefined) return [];
    const value =
      kind === 'list' ? read.list(name).join() : kind === 'boolean' ? given.toLowerCase() : given;
    // Reproducing a failure must not overwrite the cassette, so `record` is repeated as plain `live`.
    if (value === byDefault || (name === 'mode' && value === 'record')) return [];
    if (kind === 'boolean') return [[value === 'true' ? `--${name}` : `--no-${name}`]];
    return [[`--${name}`, value]];
  });
}
