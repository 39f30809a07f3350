import {existsSync, readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {isRunning} from '../support/is-running.js';
import {runSuite} from '../support/run-suite.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {tempDir} from '../support/temp-dir.js';

const BOTH = ['claude-code', 'codex'];
const dangerous = (ids) => ids.map((id) => ({id, permissionMode: 'dangerous'}));
const dyno = (scenarios, harnesses = ['claude-code']) => ({
  'a.dyno.yaml': JSON.stringify({harnesses: dangerous(harnesses), scenarios}, null, 1),
});
const said = (text) => ({type: 'finalMessage.contains', text});

let model;
beforeAll(async () => (model = await startScriptedModel()));
afterAll(() => model.close());

describe('setup and teardown', () => {
  let run, outside;
  beforeAll(async () => {
    outside = tempDir();
    const server = `require('http').createServer((_, r) => r.end('from the server')).listen(0, '127.0.0.1', function () { require('fs').writeFileSync('port', '' + this.address().port) })`;
    run = await runSuite({
      model,
      files: dyno([
        {
          name: 'broken',
          prompt: 'Never sent.',
          setup: ['true', 'seq 5000; echo the reason >&2; exit 3', 'touch never'],
          teardown: [`touch ${outside}/torn-down`],
          assertions: [{type: 'tool.notCalled', tool: 'shell'}],
        },
        {name: 'dependent', prompt: 'Never sent.', needs: ['broken']},
        {
          name: 'server',
          prompt: model.script([
            {shell: 'curl -s 127.0.0.1:$(cat port) > got; rm old'},
            {say: 'Done.'},
          ]),
          setup: [
            `node -e "${server}" & echo $! > ${outside}/pid; until [ -s port ]; do sleep 0.05; done`,
            'touch old',
          ],
          teardown: ['echo bye > log.txt', 'exit 1'],
          artifacts: ['*.txt'],
          assertions: [{type: 'artifact.contains', path: 'got', text: 'from the server'}],
        },
      ]),
    });
  });

  it('errors the job whose setup failed, with the command, the end of its output and its line', () => {
    const job = run.job('broken');
    expect(job).toMatchObject({
      status: 'errored',
      cause: 'setup',
      assertions: [{status: 'errored'}],
    });
    expect(job.reason).toMatch(/`seq 5000; .*` exited with code 3[^]*5000\nthe reason$/);
    expect(
      readFileSync(`${run.dir}/a.dyno.yaml`, 'utf8').split('\n')[job.location.line - 1],
    ).toContain('seq 5000');
    expect(existsSync(`${outside}/torn-down`)).toBe(true);
  });

  it('blocks its dependent, and sends neither prompt', () => {
    expect(run.job('dependent')).toMatchObject({status: 'skipped', cause: 'blocked'});
    expect(JSON.stringify(model.requests)).not.toContain('Never sent.');
    expect(run.report.conclusion).toBe('failure');
  });

  it('keeps a server from setup alive for the job and no longer', () => {
    expect(run.job('server').status).toBe('passed');
    expect(isRunning(Number(readFileSync(`${outside}/pid`, 'utf8')))).toBe(false);
  });

  it('only warns of a failed teardown, and keeps artifacts from after it', () => {
    const job = run.job('server');
    expect(job.warnings).toEqual([expect.stringContaining('The teardown command `exit 1`')]);
    expect(run.fileOf(job, 'artifacts/log.txt')).toBe('bye\n');
    expect(run.detail(job).changedFiles).toEqual([
      {path: 'got', change: 'added'},
      {path: 'old', change: 'deleted'},
    ]);
  });
});

it('gives agents no key, token or command file, and redacts what env hands on', async () => {
  const secret = 'made-up-deploy-secret';
  const withheld = {
    'INPUT_GITHUB-TOKEN': 'made-up-github-token',
    GH_TOKEN: 'made-up-github-token',
    ACTIONS_RUNTIME_TOKEN: 'made-up-runtime-token',
    GITHUB_ENV: '/made/up/env',
    UNLISTED: 'made-up-unlisted',
  };
  const dump = tempDir();
  const shell = `env > ${dump}/$$; echo $DEPLOY; printf %s $DEPLOY | base64; echo $DEPLOY > out.txt`;
  const {report, outputDir} = await runSuite({
    model,
    env: {DEPLOY: secret, ...withheld},
    flags: {env: 'DEPLOY,GH_TOKEN,GITHUB_ENV,ANTHROPIC_API_KEY'},
    files: dyno(
      [
        {
          name: 'env',
          prompt: model.script([{shell}, {say: `It is ${secret}`}]),
          artifacts: ['out.txt'],
          assertions: [said('nothing')],
        },
      ],
      BOTH,
    ),
  });

  const seen = readdirSync(dump).map((name) => readFileSync(path.join(dump, name), 'utf8'));
  expect(seen).toEqual([
    expect.stringContaining(`DEPLOY=${secret}`),
    expect.stringContaining(`DEPLOY=${secret}`),
  ]);
  expect(seen.join().replaceAll(secret, '')).not.toMatch(/made.up/);
  expect(report.problems.map(({message}) => message.split(' ')[0])).toEqual([
    'GH_TOKEN',
    'GITHUB_ENV',
  ]);

  const files = readdirSync(outputDir, {recursive: true, withFileTypes: true}).filter((entry) =>
    entry.isFile(),
  );
  const written = files
    .map((entry) => readFileSync(path.join(entry.parentPath, entry.name), 'utf8'))
    .join();
  expect(written).toContain('It is [redacted]');
  expect(written).not.toContain(secret);
  expect(written).not.toContain(Buffer.from(secret).toString('base64'));
});

it('holds a conversation with scripted replies, and with a persona', async () => {
  model.when('A hurried baker', [{say: 'Rye, please.'}, {say: 'DONE'}]);
  const prompt = model.script([
    {shell: 'echo one'},
    {say: 'Which loaf?'},
    {shell: 'echo two'},
    {say: 'Baked.'},
  ]);
  const assertions = [
    {
      type: 'sequence.inOrder',
      steps: ['one', 'two'].map((includes) => ({
        type: 'tool.called',
        tool: 'shell',
        command: {includes},
      })),
    },
    said('Baked.'),
  ];
  const {report, detail} = await runSuite({
    model,
    files: dyno(
      [
        {name: 'replies', prompt, user: {replies: ['Rye, please.']}, assertions},
        {name: 'persona', prompt, user: {persona: 'A hurried baker'}, assertions},
      ],
      BOTH,
    ),
  });
  expect(report.jobs.map(({status, reason}) => reason ?? status)).toEqual(Array(4).fill('passed'));
  for (const job of report.jobs) {
    expect(detail(job).messages.map(({text}) => text)).toEqual([
      prompt,
      'Which loaf?',
      'Rye, please.',
      'Baked.',
    ]);
  }
  // Four replies a job and two for each persona, at 130 tokens each.
  expect(report.totals.tokens).toBe((4 * 4 + 2 * 2) * 130);
});

describe('limits', () => {
  it('stops at the budget, counting cached tokens once, and is red even though a job passed', async () => {
    const before = model.requests.length;
    const {report} = await runSuite({
      model,
      flags: {iterations: 3, concurrency: 1, 'max-tokens': 300},
      files: dyno([{name: 'a', prompt: model.script([{shell: 'true'}, {say: 'Done.'}])}]),
    });
    expect(report.jobs.map(({status, cause}) => cause ?? status)).toEqual([
      'passed',
      'budget',
      'budget',
    ]);
    expect(model.requests.length - before).toBe(3);
    expect(report).toMatchObject({conclusion: 'failure', totals: {tokens: 390}});
  });

  it("fails an agent that talks past its scenario's token limit", async () => {
    const prompt = model.script([{say: 'word '.repeat(200), shell: 'sleep 600'}]);
    const {job} = await runSuite({
      model,
      files: dyno([{name: 'a', prompt, limits: {tokens: 100}}]),
    });
    expect(job('a')).toMatchObject({status: 'failed', cause: 'limit'});
  });
});

it('names the missing key and starts nothing', async () => {
  const {report, events} = await runSuite({
    files: dyno([{name: 'a', prompt: 'Go.', setup: ['exit 1']}]),
  });
  expect(report.problems).toEqual([
    {level: 'error', message: expect.stringContaining('anthropic-api-key')},
  ]);
  expect(report.jobs).toMatchObject([{status: 'errored', cause: 'key'}]);
  expect(events.map(({type}) => type)).not.toContain('job-started');
});
