import {Command, CommanderError, Option} from 'commander';
import {FORMATS} from '../formats/index.js';
import {type ManualPage, manualUrl} from '../core/manual.js';
import {MODES, type Options} from '../core/options.js';
import {VERSION} from '../core/version.js';
import {readOptions} from '../options/read-options.js';
import {addDisplayFlags, addFlags, attributeName, joinRepeats, withBareBooleans} from './flags.js';
import type {InitFlags} from './commands/init.js';
import type {UiFlags} from './commands/ui.js';
import {withDefaultConfig} from './default-config.js';
import type {Display, Terminal} from './terminal.js';

const FIRST_STEPS = `
To start:
  npx dynobox init               Write a first test and a workflow
  npx dynobox run --mode replay  Run it with no API key

A first test:     ${manualUrl('firstTest')}
Testing a skill:  ${manualUrl('skills')}
Error messages:   ${manualUrl('troubleshooting')}`;

const COMMAND_PAGES: Record<string, ManualPage> = {
  run: 'inputs',
  plan: 'inputs',
  merge: 'shards',
  validate: 'mistakes',
  discover: 'findingConfigs',
  doctor: 'doctor',
  init: 'init',
  ui: 'ui',
};

/** Parses the command line and runs its command. Returns the exit code. */
export async function runProgram(args: string[], terminal: Terminal): Promise<number> {
  let exitCode = 0;
  let usageErrorCode = 0;
  const program = new Command('dynobox')
    .description(
      'Test agent skills, plugins, instructions, MCP servers and CLIs on real coding agents.',
    )
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('To list the commands, run: npx dynobox --help')
    .addHelpText('after', FIRST_STEPS)
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => {
        usageErrorCode = 1;
        terminal.stderr.write(text);
      },
    });
  const define = (
    name: string,
    description: string,
    act: (options: Options, display: Display) => Promise<number>,
  ): Command => {
    const what =
      name === 'merge' ? "The shards' result directories" : 'Config files, directories or globs';
    const command = program
      .command(name)
      .description(description)
      .argument('[paths...]', `${what} (default: the current directory).`);
    addFlags(command);
    return command.action(async (paths: string[], display: Display) => {
      const options = readFlags(command, paths, terminal);
      exitCode = await act(
        paths.length > 0 ? options : await withDefaultConfig(options, terminal),
        display,
      );
    });
  };

  const run = async (options: Options, display: Display): Promise<number> =>
    (await import('./commands/run.js')).runCommand(options, display, terminal);
  addDisplayFlags(define('run', 'Run the tests on real agents.', run), {hasResults: true})
    .addOption(new Option('--save-run').hideHelp())
    .on('option:save-run', () =>
      terminal.stderr.write(
        '--save-run does nothing here: results stay in the output directory.\n',
      ),
    );
  addDisplayFlags(define('plan', 'List the jobs that would run, without running them.', run), {
    hasResults: false,
  });
  addDisplayFlags(define('merge', 'Join the results of several shards into one report.', run), {
    hasResults: true,
  });
  addDisplayFlags(
    define('validate', 'Check the configs, without running an agent.', async (options, display) =>
      (await import('./commands/validate.js')).validateCommand(options, display, terminal),
    ),
    {hasResults: false},
  );
  define('discover', 'List the config files that would be loaded.', async (options) =>
    (await import('./commands/validate.js')).discoverCommand(options, terminal),
  );
  define(
    'doctor',
    'Check that this machine can run the tests: agent CLIs, keys, strace, sandbox and proxy.',
    async (options) => (await import('./commands/doctor.js')).doctorCommand(options, terminal),
  );
  const init = program
    .command('init')
    .description('Write first tests, scripted model replies and a workflow.');
  const starterFlags = FORMATS.flatMap(({starters = []}) =>
    starters.flatMap(({flag}) => flag ?? []),
  );
  for (const {name, description} of starterFlags) {
    const others = starterFlags.map((flag) => flag.name).filter((other) => other !== name);
    init.addOption(new Option(`--${name}`, description).conflicts(others));
  }
  init
    .option('--harness <ids>', 'The agents to test (default: claude-code).', joinRepeats)
    .option('--force', 'Overwrite files that exist.')
    .action(async (flags: InitFlags) => {
      exitCode = await (await import('./commands/init.js')).initCommand(flags, terminal);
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
      const {outputDir} = readFlags(ui, [], terminal);
      exitCode = await (await import('./commands/ui.js')).uiCommand(flags, outputDir, terminal);
    });

  for (const command of program.commands) {
    const page = COMMAND_PAGES[command.name()];
    if (page) command.addHelpText('after', `\nManual: ${manualUrl(page)}`);
    command.showHelpAfterError(usageHint(command, args));
  }

  try {
    await program.parseAsync(withBareBooleans(args), {from: 'user'});
  } catch (error) {
    // Commander's own code for `help` is `process.exitCode`, which is 1 until we are done.
    if (error instanceof CommanderError) return usageErrorCode;
    throw error;
  }
  return exitCode;
}

/** What to print after a usage error. A mode is easily mistaken for a flag of its own. */
function usageHint(command: Command, args: string[]): string {
  const takesMode = command.options.some(({long}) => long === '--mode');
  const mode = MODES.find((each) => args.includes(`--${each}`));
  return takesMode && mode
    ? `Did you mean --mode ${mode}?`
    : `To list the flags, run: npx dynobox ${command.name()} --help`;
}

function readFlags(command: Command, paths: string[], {cwd, env}: Terminal): Options {
  const flags = command.opts<Record<string, string | boolean | undefined>>();
  const get = (name: string): string | undefined => {
    if (name === 'paths') return paths.join('\n');
    if (name === 'command')
      return ['run', 'merge'].includes(command.name()) ? command.name() : 'plan';
    return flags[attributeName(name)]?.toString();
  };
  return readOptions(get, {cwd, env, noun: 'flag'});
}
