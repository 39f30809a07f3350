import {readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {Publisher} from '../../../src/github/publish/publish.js';
import {openActionContext} from '../../../src/github/action-context.js';
import {findReportTarget} from '../../../src/github/event/report-target.js';
import {baseEnv} from '../base-env.js';
import {tempDir} from '../temp-dir.js';
import {payloadOf, runnerVariables, type WorkflowEvent} from './events.js';
import {readLog} from './runner-log.js';
import {startGitHub, type GitHub} from './server.js';

type StepRequest = {
  inputs?: object;
  env?: Record<string, string>;
  runId?: number;
  attempt?: number;
  workspace?: string;
  signal?: AbortSignal;
};

/**
 * Gives each test of a file its own GitHub, and opens steps against it in this process. The toolkit
 * reads `process.env` and prints to `process.stdout`, so a step takes both over until the test ends.
 */
export function useGitHub() {
  const original = {env: {...process.env}, out: process.stdout.write, err: process.stderr.write};
  const runner = tempDir({'temp/.keep': '', 'work/.keep': ''});
  const servers: GitHub[] = [];
  let lastRunId = 100;

  const world = {
    github: undefined as unknown as GitHub,
    async start(options = {}) {
      servers.push((world.github = await startGitHub(options)));
    },
    open(event: WorkflowEvent, request: StepRequest = {}) {
      const files = tempDir({'event.json': payloadOf(event), summary: ''});
      setEnv({
        ...baseEnv(files),
        ...runnerVariables(world.github, event, {runId: ++lastRunId, ...request}),
        GITHUB_EVENT_PATH: path.join(files, 'event.json'),
        GITHUB_STEP_SUMMARY: path.join(files, 'summary'),
        GITHUB_WORKSPACE: request.workspace ?? path.join(runner, 'work'),
        RUNNER_TEMP: path.join(runner, 'temp'),
        ...request.env,
      });
      let output = '';
      process.stdout.write = (text, done?) => {
        output += text;
        done?.();
        return true;
      };
      return {
        context: openActionContext(process.env, request.signal ?? new AbortController().signal),
        log: () => readLog(output),
        summary: () => readFileSync(path.join(files, 'summary'), 'utf8'),
      };
    },
    /** Everything that the action does with a report. Uploading is off unless asked for. */
    async publish(event: WorkflowEvent, report, request: StepRequest & {dir?: string} = {}) {
      const inputs = {upload: false, ...request.inputs};
      const {context, log, summary} = world.open(event, {...request, inputs});
      const dir = request.dir ?? tempDir();
      writeFileSync(path.join(dir, 'report.json'), JSON.stringify(report));
      const published = await new Publisher(context, await findReportTarget(context)).publish({
        report,
        dir,
      });
      return {...published, log: log(), summary: summary()};
    },
  };

  beforeEach(() => world.start());
  afterEach(async () => {
    [process.stdout.write, process.stderr.write] = [original.out, original.err];
    setEnv(original.env);
    await Promise.all(servers.splice(0).map((server) => server.close()));
  });
  return world;
}

function setEnv(env: object) {
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
}
