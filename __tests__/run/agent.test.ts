import {runAgent} from '../../src/run/job/agent.js';
import {Redactor} from '../../src/core/redact.js';
import {Workspace} from '../../src/run/workspace/workspace.js';
import {scenario, suite} from '../support/samples/builders.js';

/** A harness of the kind that a config can bring, whose `slow` role never answers. */
function harnessWith(slow) {
  const open = async ({role, signal}) => ({
    send: () =>
      new Promise((resolve) => {
        if (role === slow && !signal.aborted) signal.addEventListener('abort', () => resolve({}));
        else resolve({finalMessage: 'And then?'});
      }),
  });
  return {
    harness: {provider: () => undefined, supports: {}, blindSpots: {}, open},
    entry: {id: 'own'},
  };
}

it.each([
  ['agent', 'failed', 'The agent timed out after 300ms.'],
  ['user', 'errored', 'The job timed out after 300ms, waiting for the simulated user.'],
])('when the %s runs out the time, the job is %s', async (slow, status, message) => {
  const ready = harnessWith(slow);
  const user = {persona: 'A baker', harness: ready.entry, maxTurns: 5};
  const controller = new AbortController();
  const host = {env: {}, withheldValues: [], repositoryRoot: '/repo', redactor: new Redactor()};
  const job = {
    case: {suite: suite([]), scenario: scenario('a', {user}), harness: ready.entry},
    run: {host, options: {env: []}, installedTools: {ready: async () => ready}},
    ready,
    access: {kind: 'live'},
    workspace: new Workspace('/repo'),
    timeoutMs: 300,
    signal: controller.signal,
    stop: (stop) => controller.abort(stop),
    record: {supportUsage: [], tracks: {}, warnings: []},
  };
  await runAgent(
    job,
    {prompt: 'Go.'},
    {agentEnv: {}, observe: async () => ({})},
    {observe: async () => ({})},
  );
  await job.workspace.close();
  expect(controller.signal.reason).toMatchObject({status, message});
});
