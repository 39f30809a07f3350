import {parseReport} from '../../src/report/parse-report.js';
import {runSuite} from '../support/run-suite.js';

const run = (dyno, options = {}) =>
  runSuite({files: {'a.dyno.yaml': JSON.stringify(dyno)}, ...options});

it('counts a job whose name holds a secret that was only learnt during the run', async () => {
  const {report} = await run(
    {
      scenarios: [
        {
          name: 'keeps the secret',
          prompt: 'Go.',
          setup: ['exit 1'],
          mcpServers: {vault: {type: 'stdio', command: 'true', env: {API_KEY: 'secret'}}},
        },
      ],
    },
    {model: {url: 'http://127.0.0.1:1'}},
  );
  expect(report).toMatchObject({conclusion: 'failure', jobs: [{status: 'errored'}]});
});

it('keeps cases apart whose names differ only in a secret', async () => {
  const scenarios = [
    {name: 'to staging', prompt: 'Go.'},
    {name: 'to sandbox', prompt: 'Go.', needs: ['to staging']},
  ];
  const {report} = await run(
    {env: ['ONE', 'TWO'], scenarios},
    {env: {ONE: 'staging', TWO: 'sandbox'}, flags: {command: 'plan'}},
  );
  expect(new Set(report.jobs.map(({id}) => id)).size).toBe(2);
  expect(report.cases[1].needs).toEqual([report.cases[0].id]);
  expect(JSON.stringify(report)).not.toMatch(/staging|sandbox/);
});

it.each(['default', 'errored', 'status', 'config'])(
  'writes a sound report when a variable that is handed on has the value "%s"',
  async (value) => {
    const {report} = await run(
      {env: ['PROFILE'], scenarios: [{name: 'n', prompt: 'Go.'}]},
      {env: {PROFILE: value}, flags: {'permission-mode': 'default'}},
    );
    expect(parseReport(JSON.stringify(report), 'It').jobs).toMatchObject([
      {config: 'a.dyno.yaml', status: 'errored', harness: {permissionMode: 'default'}},
    ]);
  },
);
