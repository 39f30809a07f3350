import {runProgram} from './cli/program.js';
import {codeOf, messageOf} from './core/problem.js';
import type {Environment} from './core/processes.js';
import {abortOnSignals, exitCodeAfter} from './process/signals.js';

const {stdout, stderr} = process;

function complain(error: unknown): number {
  stderr.write(`dynobox: ${messageOf(error)}\n`);
  return 1;
}

async function main(): Promise<void> {
  // An exit that we did not ask for, such as from a config's code, must not look like a pass.
  process.exitCode = 1;
  // `dynobox plan | head` closes the pipe early, which is no fault of the run.
  stdout.on('error', (error) => codeOf(error) === 'EPIPE' || complain(error));
  process.on('uncaughtException', (error) => process.exit(complain(error)));

  const signal = abortOnSignals();
  const terminal = {
    cwd: process.cwd(),
    env: {...process.env} as Environment,
    stdout,
    stderr,
    signal,
  };
  const code = await runProgram(process.argv.slice(2), terminal).catch(complain);
  // Explicitly, because a config may have left a timer or a server behind.
  stdout.write('', () => process.exit(signal.aborted ? exitCodeAfter(signal) : code));
}

void main();
