import {type Command, Option} from 'commander';
import {CONFIG_OPTIONS} from '../options/config-options.js';
import type {OptionSpec} from '../core/options.js';
import {OPTION_SPECS} from '../options/specs.js';

export const FLAG_SPECS = OPTION_SPECS.filter(({only}) => only !== 'action');

const OUTPUT = 'Output:';
const HEADINGS: Record<string, string[]> = {
  'What runs:': ['scenario', 'harness', 'model', 'iterations', 'shard', 'shards'],
  'What fails the run:': ['min-pass-rate', 'min-score', 'score', 'fail-on', 'baseline'],
  [OUTPUT]: ['name', 'output-dir', 'debug'],
  'Loading configs:': CONFIG_OPTIONS.map(({name}) => name),
};
const OTHER_HEADING = 'How it runs:';
const HEADING_ORDER = ['What runs:', OTHER_HEADING, 'What fails the run:', OUTPUT];

/** Adds a flag for each spec, under headings that put the everyday ones first. */
export function addFlags(command: Command, specs: OptionSpec[]): void {
  for (const heading of new Set([...HEADING_ORDER, ...Object.keys(HEADINGS)])) {
    for (const spec of specs.filter((each) => headingOf(each) === heading))
      for (const option of flagsOf(spec)) command.addOption(option.helpGroup(heading));
  }
}

/** Without `hasResults`, `--quiet` and `--verbose` are accepted but have nothing to change. */
export function addDisplayFlags(command: Command, {hasResults}: {hasResults: boolean}): Command {
  const options = [
    new Option('--reporter <kind>', 'json prints one JSON object a line.').choices([
      'text',
      'json',
    ]),
    new Option('--quiet', 'Print no progress.').hideHelp(!hasResults),
    new Option('--verbose', 'List every assertion.').hideHelp(!hasResults),
  ];
  for (const option of options) command.addOption(option.helpGroup(OUTPUT));
  return command;
}

export function joinRepeats(value: string, earlier: string | undefined): string {
  return earlier === undefined ? value : `${earlier}\n${value}`;
}

function headingOf({name}: OptionSpec): string {
  return Object.keys(HEADINGS).find((key) => HEADINGS[key]?.includes(name)) ?? OTHER_HEADING;
}

function flagsOf({name, kind, description, default: byDefault}: OptionSpec): Option[] {
  if (kind === 'boolean') {
    const negated = `Do not ${description.charAt(0).toLowerCase()}${description.slice(1)}`;
    return [
      new Option(`--${name}`, description).hideHelp(byDefault === 'true'),
      new Option(`--no-${name}`, negated).hideHelp(byDefault !== 'true'),
    ];
  }
  const help = byDefault
    ? `${description.replace(/\.$/, '')} (default: ${byDefault}).`
    : description;
  return kind === 'list'
    ? [new Option(`--${name} <list>`, help).argParser(joinRepeats)]
    : [new Option(`--${name} <value>`, help)];
}

/** Inputs take `true` and `false`, so `--reuse true` and `--install=false` should work too. */
export function withBareBooleans(args: string[]): string[] {
  const bare = [...args];
  for (let index = 0; index < bare.length && bare[index] !== '--'; index++) {
    const [, name, joined] = /^--([\w-]+)(?:=(.*))?$/.exec(bare[index] ?? '') ?? [];
    const value = joined ?? bare[index + 1];
    const isBoolean = FLAG_SPECS.some((spec) => spec.name === name && spec.kind === 'boolean');
    if (!isBoolean || (value !== 'true' && value !== 'false')) continue;
    bare.splice(
      index,
      joined === undefined ? 2 : 1,
      value === 'true' ? `--${name}` : `--no-${name}`,
    );
  }
  return bare;
}
