import {type Command, Option} from 'commander';
import type {OptionSpec} from '../core/options.js';
import {OPTION_SPECS, OUTPUT_GROUP} from '../options/specs.js';

const FLAG_SPECS = OPTION_SPECS.filter(({only}) => only !== 'action');

/** Adds the flags of the options that `command` takes. */
export function addFlags(command: Command): void {
  const name = command.name();
  for (const spec of FLAG_SPECS) {
    if (!['run', 'plan', ...(spec.commands ?? [])].includes(name)) continue;
    for (const option of buildFlags(spec)) command.addOption(option.helpGroup(`${spec.group}:`));
  }
}

/** Without `hasResults`, `--quiet` and `--verbose` are accepted but have nothing to change. */
export function addDisplayFlags(command: Command, {hasResults}: {hasResults: boolean}): Command {
  const options = [
    new Option(
      '--reporter <kind>',
      'With json, print one JSON object for each job, then a summary',
    ).choices(['text', 'json']),
    new Option('--quiet', 'Print no progress.').hideHelp(!hasResults),
    new Option('--verbose', 'List every assertion, including those that passed.').hideHelp(
      !hasResults,
    ),
  ];
  for (const option of options) command.addOption(option.helpGroup(`${OUTPUT_GROUP}:`));
  return command;
}

/** The key under which Commander stores a flag's value. */
export function attributeName(flag: string): string {
  return new Option(`--${flag}`).attributeName();
}

export function joinRepeats(value: string, earlier: string | undefined): string {
  return earlier === undefined ? value : `${earlier}\n${value}`;
}

function buildFlags({name, kind, description, default: byDefault}: OptionSpec): Option[] {
  if (kind === 'boolean') {
    const negated = `Do not ${description.charAt(0).toLowerCase()}${description.slice(1)}`;
    return [
      new Option(`--${name}`, description).hideHelp(byDefault === 'true'),
      new Option(`--no-${name}`, negated).hideHelp(byDefault !== 'true'),
    ];
  }
  if (kind === 'optional') return [new Option(`--${name} [value]`, description)];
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
