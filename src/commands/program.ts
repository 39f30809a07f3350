import {Command, CommanderError, Option} from 'commander';
import {CONFIG_OPTIONS} from '../config/options.js';
import type {UiFlags} from '../config/zero-qa/machine-settings.js';
import type {Options, OptionSpec} from '../core/options.js';
import {VERSION} from '../core/version.js';
import {readOptions} from '../options/read-options.js';
import {OPTION_SPECS} from '../options/specs.js';
import type {InitFlags} from './init.js';
import {withPreferredScenario} from './preferred-scenario.js';
import type {Display, Terminal} from './terminal.js';

const FLAG_SPECS = OPTION_SPECS.filter(({only}) => only !== 'action');
const MERGE_FLAGS = ['name', 'min-pass-rate', 'min-score', 'fail-on', 'baseline', 'output-dir'];

/** Parses the command line and runs its command. Gives the exit code. */
export async function runProgram(args: string[], terminal: Terminal): Promise<number> {
  let exitCode = 0;
  const program = new Command('dynobox')
    .description(
      'Test agent skills, instructions, MCP servers and CLIs against real coding agents.',
    )
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
    });
  const define = (
    name: string,
    description: string,
    specs: OptionSpec[],
    act: (options: Options, display: Display) => Promise<number>,
  ): Command => {
    const command = program
      .command(name)
      .description(description)
      .argument('[paths...]', 'files, directories or globs (default: .)');
    for (const spec of specs) addFlag(command, spec);
    return command.action(async (paths: string[], display: Display) => {
      exitCode = await act(
        await withPreferredScenario(optionsOf(command, paths, terminal), paths, terminal),
        display,
      );
    });
  };

  const run = async (options: Options, display: Display): Promise<number> =>
    (await import('./run.js')).runCommand(options, display, terminal);
  addDisplayFlags(define('run', 'Run the scenarios.', FLAG_SPECS, run))
    .addOption(new Option('--save-run').hideHelp())
    .on('option:save-run', () =>
      terminal.stderr.write(
        '--save-run does nothing here: results stay in the output directory.\n',
      ),
    );
  addDisplayFlags(define('plan', 'List the jobs that run would start.', FLAG_SPECS, run));
  addDisplayFlags(
    define(
      'merge',
      "Join shards' results into one report.",
      FLAG_SPECS.filter(({name}) => MERGE_FLAGS.includes(name)),
      run,
    ),
  );
  addDisplayFlags(
    define('validate', 'Check the configs.', CONFIG_OPTIONS, async (options, display) =>
      (await import('./validate.js')).validateCommand(options, display, terminal),
    ),
  );
  define('discover', 'List the config files.', CONFIG_OPTIONS, async (options) =>
    (await import('./validate.js')).discoverCommand(options, terminal),
  );
  program
    .command('init')
    .description('Write a first config, its cassette and a workflow.')
    .option('--yaml', 'Write the dyno in YAML.')
    .addOption(new Option('--axis', 'Write an AXIS config instead.').conflicts('yaml'))
    .option('--harness <ids>', 'The harnesses to run on (default: claude-code).', joinRepeats)
    .option('--force', 'Overwrite files that exist.')
    .action(async (flags: InitFlags) => {
      exitCode = await (await import('./init.js')).initCommand(flags, terminal);
    });
  const ui: Command = program
    .command('ui')
    .description('Browse runs in a web page that updates live.')
    .option('--ui-host <host>', 'The address to listen on (default: 127.0.0.1).')
    .option('--ui-port <port>', 'The port, or 0 for any free one (default: 8555).')
    .option(
      '--run-base-dir <dir>',
      'Where Zero QA run directories are (default: zero-qa-runs in the temporary directory).',
    )
    .option('--output-dir <dir>', 'Where runs write their results (default: .dynobox/results).')
    .action(async (flags: UiFlags) => {
      const {outputDir} = optionsOf(ui, [], terminal);
      exitCode = await (await import('./ui.js')).uiCommand(flags, outputDir, terminal);
    });

  try {
    await program.parseAsync(withBareBooleans(args), {from: 'user'});
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    throw error;
  }
  return exitCode;
}

function addFlag(
  command: Command,
  {name, kind, description, default: byDefault}: OptionSpec,
): void {
  if (kind === 'boolean') {
    const [on, off] = [
      new Option(`--${name}`, description),
      new Option(`--no-${name}`, `Turn off: ${description}`),
    ];
    command
      .addOption(on.hideHelp(byDefault === 'true'))
      .addOption(off.hideHelp(byDefault !== 'true'));
    return;
  }
  const help = byDefault ? `${description} Default: ${byDefault}.` : description;
  if (kind === 'list') command.option(`--${name} <list>`, help, joinRepeats);
  else command.option(`--${name} <value>`, help);
}

function addDisplayFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--reporter <kind>', 'json prints one JSON object a line.').choices([
        'text',
        'json',
      ]),
    )
    .option('--quiet', 'Print no progress.')
    .option('--verbose', 'List every assertion.');
}

function joinRepeats(value: string, earlier: string | undefined): string {
  return earlier === undefined ? value : `${earlier}\n${value}`;
}

/** Inputs take `true` and `false`, so `--reuse true` and `--install=false` should work too. */
function withBareBooleans(args: string[]): string[] {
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

function optionsOf(command: Command, paths: string[], {cwd, env}: Terminal): Options {
  const flags = command.opts<Record<string, string | boolean | undefined>>();
  const get = (name: string): string | undefined => {
    if (name === 'paths') return paths.join('\n');
    if (name === 'command')
      return ['run', 'merge'].includes(command.name()) ? command.name() : 'plan';
    return flags[name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())]?.toString();
  };
  return readOptions(get, {cwd, env, noun: 'flag'});
}
