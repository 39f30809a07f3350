import {stringify} from 'yaml';
import {hostedRunner} from '../run-action.js';
import {startScriptedModel} from '../agents/scripted-model.js';
import {startGitHub} from './server.js';

export const KEYS = {
  'anthropic-api-key': 'sk-ant-made-up-key',
  'openai-api-key': 'sk-made-up-openai-key',
};

/** Gives each test of a file its own GitHub, runner and scripted model. */
export function useRunner() {
  const world = {} as Awaited<ReturnType<typeof open>>;
  beforeEach(async () => void Object.assign(world, await open()));
  afterEach(() => Promise.all([world.github.close(), world.model.close()]));
  return world;
}

async function open() {
  const [github, model] = await Promise.all([startGitHub(), startScriptedModel()]);
  const runner = hostedRunner(github);
  const aimed = (request) => ({
    ...request,
    env: {ANTHROPIC_BASE_URL: model.url, OPENAI_BASE_URL: `${model.url}/v1`, ...request.env},
  });
  return {
    github,
    model,
    start: (request) => runner.start(aimed(request)),
    run: (request) => runner.run(aimed(request)),
  };
}

/** A checkout with one scenario for each prompt. Each passes when the agent says "done". */
export function saysDone(prompts: Record<string, string>, harnesses = ['claude-code']) {
  const scenarios = Object.entries(prompts).map(([name, prompt]) => ({
    name,
    prompt,
    assertions: [{kind: 'finalMessage.contains', text: 'done'}],
  }));
  return {'agent.dyno.yaml': stringify({name: 'agent', harnesses, scenarios})};
}
