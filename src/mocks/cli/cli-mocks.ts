import path from 'node:path';
import {isObject} from '../../lib/json.js';
import type {CliInvocation, CliMock, CliOutput} from '../../core/scenario/mocks.js';
import type {CliMockCall, Observation} from '../../core/observation.js';
import {messageOf} from '../../core/problem.js';
import type {Environment} from '../../core/processes.js';
import {clip, shellWord} from '../../lib/text.js';
import {createAnswerer, invalidAnswer} from '../answers.js';
import {openChannel} from './channel.js';
import type {StandInCall} from './protocol.js';
import {putFirstOnPath} from './search-path.js';
import {startShims} from './shims.js';
import {writeStandIns} from './stand-in-scripts.js';

type CliMocksRequest = {
  mocks: Record<string, CliMock>;
  /** Programs that are not mocked, but whose calls are wanted. */
  shimmed: string[];
  /** A directory for the mocks' own files. */
  dir: string;
  homeDir: string;
  env: Environment;
  onFault: (message: string) => void;
};

export type CliMocks = {
  /** The variables that make shells find the stand-ins. */
  env: Environment;
  /** The calls so far. Later ones are still answered. */
  observe(): Pick<Observation, 'cliCalls' | 'shimCalls'>;
  close(): void;
};

const LOST_CALL =
  'A mocked command ran, but its call could not be recorded. If a sandbox blocked it, use a permission mode that allows more.';

export async function startCliMocks(request: CliMocksRequest): Promise<CliMocks> {
  const {mocks, shimmed, dir, onFault} = request;
  const answers = new Map(
    Object.entries(mocks).map(([name, mock]) => [
      name,
      createAnswerer<CliInvocation, CliOutput>(mock, checkOutput),
    ]),
  );
  const calls: CliMockCall[] = [];
  let closed = false;

  const onCall = async ({executable, ...invocation}: StandInCall): Promise<CliOutput> => {
    const call: CliMockCall = {executable, argv: [...invocation.argv], at: Date.now()};
    calls.push(call);
    const answer = answers.get(executable) ?? (() => Promise.reject(new Error('is not declared.')));
    const output = await answer(invocation).catch((error: unknown) => {
      const message = `The CLI mock of ${executable} ${messageOf(error)}`;
      if (!closed) onFault(`${message} The call was: ${commandLine(call)}`);
      return {exitCode: 1, stderr: `dynobox: ${message}\n`};
    });
    call.exitCode = output.exitCode;
    return output;
  };

  const [binDir, channelDir] = [path.join(dir, 'bin'), path.join(dir, 'channel')];
  await writeStandIns(Object.keys(mocks), {binDir, channelDir, searchPath: request.env.PATH});
  const env = await putFirstOnPath(binDir, request);
  const channel = await openChannel(channelDir, onCall);
  const shims = shimmed.length > 0 ? await startShims(shimmed, binDir) : undefined;

  return {
    env,
    observe() {
      if (channel.takeLostCall()) onFault(LOST_CALL);
      for (const call of calls.filter(({exitCode}) => exitCode === undefined)) {
        onFault(`The agent ended before its mock had answered: ${commandLine(call)}`);
      }
      return {cliCalls: calls.map((call) => ({...call})), shimCalls: shims?.calls() ?? []};
    },
    close() {
      if (closed) return;
      closed = true;
      channel.close();
      shims?.close();
    },
  };
}

function checkOutput(value: unknown): CliOutput {
  if (!isObject(value)) throw invalidAnswer('no {exitCode, stdout?, stderr?} object');
  const {exitCode, stdout = '', stderr = ''} = value;
  if (typeof exitCode !== 'number' || (exitCode & 0xff) !== exitCode) {
    throw invalidAnswer('an exitCode that is not a whole number from 0 to 255');
  }
  if (typeof stdout !== 'string' || typeof stderr !== 'string') {
    throw invalidAnswer('a stdout or stderr that is not a string');
  }
  return {exitCode, stdout, stderr};
}

function commandLine({executable, argv}: CliMockCall): string {
  return clip([executable, ...argv].map(shellWord).join(' '), 200);
}
