import {runProgram} from './cli/program.js';
import {codeOf, messageOf} from './core/problem.js';
import type {Environment} from './core/processes.js';
import {whenAborted} from './lib/abort.js';
import {Supervisor} from './pipeline/supervise.js';
import {abortOnSignals, exitCodeAfter} from './process/signals.js';

const {stdout, stderr} = process;

async function main(): Promise<void> {
  const signal = abortOnSignals();
  const supervisor = new Supervisor(signal, printError);
  whenAborted(signal, () => (supervisor.exitCode = exitCodeAfter(signal)));
  // `dynobox plan | head` closes the pipe early, which is no fault of the run.
  stdout.on('error', (error) => codeOf(error) === 'EPIPE' || printError(error));

  const env = {...process.env} as Environment;
  const terminal = {cwd: process.cwd(), env, stdout, stderr, signal, supervisor};
  let code = await runProgram(process.argv.slice(2), terminal).catch(printError);
  // A command that makes no report, such as `validate`, has left its stray errors with the supervisor.
  for (const error of supervisor.takeStrayErrors()) code = printError(error);

  if (!signal.aborted) supervisor.exitCode = code;
  stdout.write('', () => supervisor.exit());
}

/** Returns the exit code for an error. */
function printError(error: unknown): number {
  stderr.write(`dynobox: ${messageOf(error)}\n`);
  return 1;
}

void main();
