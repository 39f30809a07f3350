// What the action and the CLI must do alike. Both are started from the bundle, with their own hosts.
import {readFileSync} from 'node:fs';
import path from 'node:path';
import {KEYS, saysDone, useRunner} from '../support/github/end-to-end.js';
import {push} from '../support/github/events.js';
import {TOKEN} from '../support/github/server.js';
import {runCli} from '../support/run-cli.js';
import {tempDir} from '../support/temp-dir.js';

const world = useRunner();

const ENTRY_POINTS = {
  async action(files, env = {}) {
    const request = {event: push('main'), files, env, inputs: KEYS, warm: ['claude-code']};
    const {code, report, outputs, log} = await world.run(request);
    return {code, report, dir: path.dirname(outputs.report), printed: log.text};
  },
  async CLI(files, env = {}) {
    const cwd = tempDir(files);
    const inWorkflow = {GITHUB_ACTIONS: 'true', GITHUB_TOKEN: TOKEN, ...env};
    const {code, report, stdout, stderr} = await runCli(['run'], {
      cwd,
      model: world.model,
      env: inWorkflow,
    });
    return {
      code,
      report: report(),
      dir: path.join(cwd, '.dynobox/results'),
      printed: stdout + stderr,
    };
  },
};

describe.each(Object.entries(ENTRY_POINTS))('the %s', (_, run) => {
  test("withholds the workflow's tokens under any name, and passes on others", async () => {
    const withheld = {
      GH_TOKEN: TOKEN,
      REMOTE: `https://x-access-token:${TOKEN}@example.com/a.git`,
      HEADER: `Basic ${btoa(`x-access-token:${TOKEN}`)}`,
      OIDC: 'made-up-oidc-token',
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'made-up-oidc-token',
    };
    const names = [...Object.keys(withheld), 'OWN_TOKEN'];
    const list = `echo "set:${names.map((name) => `\${${name}:+ ${name}}`).join('')}."`;
    const scenario = {
      name: 'n',
      setup: [`${list} > setup.txt`],
      prompt: world.model.script([{shell: `${list} > agent.txt`}]),
      assertions: ['setup.txt', 'agent.txt'].map((path) => ({
        type: 'artifact.contains',
        path,
        text: 'set: OWN_TOKEN.',
      })),
    };
    const harnesses = [{id: 'claude-code', permissionMode: 'dangerous'}];
    const files = {'a.dyno.yaml': JSON.stringify({env: names, harnesses, scenarios: [scenario]})};
    const {report} = await run(files, {...withheld, OWN_TOKEN: 'made-up-own-token'});
    expect(report.jobs).toMatchObject([{status: 'passed'}]);
    expect(
      report.problems.map(({message}) => /^(\w+) belongs to the runner/.exec(message)?.[1]),
    ).toEqual(Object.keys(withheld));
  });

  test.each([
    ['forgets an await', `(async () => { throw new Error('no such pull'); })()`, 'no such pull'],
    [
      'throws from a timer',
      `setTimeout(() => { throw new Error('no such pull'); })`,
      'no such pull',
    ],
    ['exits from a timer', `setTimeout(() => process.exit(0))`, 'process.exit(0)'],
  ])('finishes a red report when a mock handler %s', async (_, mistake, words) => {
    const config = `export default {
      harnesses: [{id: 'claude-code', permissionMode: 'dangerous'}],
      scenarios: [{name: 'n', prompt: '${world.model.script([{shell: 'gh pr view'}])}', cliMocks: {gh: {handler() {
        ${mistake};
        return {exitCode: 0};
      }}}}],
    };`;
    const {code, report, dir, printed} = await run({'a.dyno.mjs': config});
    expect(code).toBe(1);
    expect(report).toMatchObject({
      conclusion: 'failure',
      run: {finished: true},
      jobs: [{status: 'passed'}],
      problems: [
        {
          level: 'error',
          message: expect.stringContaining(words),
          location: {file: 'a.dyno.mjs', line: 4},
        },
      ],
    });
    expect(readFileSync(path.join(dir, 'junit.xml'), 'utf8')).toContain(words);
    expect(printed).toContain(words);
    expect(printed.length).toBeLessThan(3000);
  });
});

// Both wait out the same time limit, so they share a test.
test("a config that hangs inside a package is that file's error, and the others still run", async () => {
  const files = {
    'hangs.dyno.mjs': `import {wait} from 'stuck';\nwait();\nexport default {};`,
    'node_modules/stuck/index.js':
      'exports.wait = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);',
    ...saysDone({works: world.model.script([{say: 'done'}])}),
  };
  for (const {code, report} of await Promise.all(
    Object.values(ENTRY_POINTS).map((run) => run(files)),
  )) {
    expect(report).toMatchObject({
      conclusion: 'failure',
      jobs: [{status: 'passed'}],
      problems: [
        {
          message: expect.stringContaining('still running after 20s'),
          location: {file: 'hangs.dyno.mjs', line: 2},
        },
      ],
    });
    expect(code).toBe(1);
  }
  expect(world.github.checks).toMatchObject([{conclusion: 'failure'}]);
});
