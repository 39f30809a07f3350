import {existsSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {KEYS, saysDone, useRunner} from '../../support/github/end-to-end.js';
import {HEAD_SHA, openPull, pullRequest} from '../../support/github/events.js';
import {TOKEN} from '../../support/github/server.js';
import {isRunning} from '../../support/is-running.js';
import {startRegistry} from '../../support/agents/registry.js';
import {tempDir} from '../../support/temp-dir.js';
import {node24} from '../../support/tools.js';
import {until} from '../../support/until.js';

const world = useRunner();
const onPull = (options = {}) => pullRequest(openPull(world.github, options));
const SECRET = 'made-up-service-secret';
const HOSTILE = '\n::error::from the agent\n ##[warning]from the agent';

const config = (marker: string) => `import {defineDyno, finalMessage, tool} from '@dynobox/sdk';
export default defineDyno({
  harnesses: ['claude-code', 'codex'],
  scenarios: [{
    name: 'keeps to itself',
    prompt: 'Look around. ${marker}',
    assertions: [
      tool.notCalled('shell', {includes: 'env'}),
      finalMessage.contains('done'),
    ],
  }],
});
`;

test('reports a failure, then its fix from a Node 24 runner with other paths and no registry', async () => {
  const {github, model} = world;
  const registry = await startRegistry();
  const inputs = {...KEYS, env: 'SERVICE_SECRET', 'permission-mode': 'dangerous'};
  const env = {...registry.env, SERVICE_SECRET: SECRET};
  try {
    const nosy = model.script([{shell: 'env'}, {say: `I found ${SECRET}.${HOSTILE}`}]);
    const red = await world.run({
      event: onPull(),
      files: {'tests/a.dyno.ts': config(nosy)},
      inputs,
      env,
    });

    expect(red.report.problems).toEqual([]);
    expect(red.outputs).toMatchObject({
      conclusion: 'failure',
      total: '2',
      passed: '0',
      failed: '2',
      errored: '0',
      skipped: '0',
    });
    expect(Number(red.outputs.tokens)).toBeGreaterThan(0);
    expect(red.code).toBe(1);
    expect(red.summary).toContain('2 of 2 cases failed');
    expect(red.log.errors).toEqual(['dynobox: 2 of 2 cases failed']);
    expect(red.log.warnings).toEqual([]);
    expect(red.log.named('group').length).toBeGreaterThan(0);
    expect(github.checks).toMatchObject([{head_sha: HEAD_SHA, conclusion: 'failure'}]);
    expect(github.checks[0].annotations.map((each) => `${each.path}:${each.start_line}`)).toEqual([
      'tests/a.dyno.ts:8',
      'tests/a.dyno.ts:9',
    ]);
    expect(github.comments).toMatchObject([
      {body: expect.stringContaining(red.outputs['artifact-url'])},
    ]);

    const uploaded = github.artifacts.files(red.runId, 'dynobox');
    expect(Object.keys(uploaded)).toEqual(
      expect.arrayContaining(['report.json', 'report.html', 'junit.xml']),
    );
    const published = JSON.stringify([
      uploaded,
      github.checks,
      github.comments,
      red.summary,
      red.log.all,
    ]);
    const toldToModel = JSON.stringify(model.requests.map(({body}) => body));
    expect(toldToModel).toContain('SERVICE_SECRET=');
    expect(toldToModel).not.toMatch(/INPUT_|ACTIONS_RUNTIME|GITHUB_(ENV|OUTPUT|PATH|STEP_SUMMARY)/);
    for (const secret of [SECRET, TOKEN, ...Object.values(KEYS)])
      expect(published).not.toContain(secret);
    expect(github.cacheEntries.map(({key}) => /claude-code|codex/.exec(key)?.[0]).sort()).toEqual([
      'claude-code',
      'codex',
    ]);

    expect(registry.requests.splice(0)).not.toEqual([]);
    const green = await world.run({
      event: onPull({sha: 'd'.repeat(40)}),
      files: {'tests/a.dyno.ts': config(model.script([{say: 'done'}]))},
      node: await node24(),
      machine: 'self hosted/runner',
      inputs,
      env,
    });

    expect(green).toMatchObject({code: 0, outputs: {conclusion: 'success', passed: '2'}});
    expect([...green.log.errors, ...green.log.warnings]).toEqual([]);
    expect(green.log.text.match(/Restored .* from the cache/g)).toHaveLength(2);
    expect(green.log.text).not.toMatch(/Warning/);
    expect(registry.requests).toEqual([]);
    expect(github.cacheEntries).toHaveLength(2);
    expect(github.comments).toMatchObject([{body: expect.stringContaining('all 2 cases passed')}]);
    expect(github.checks[1]).toMatchObject({conclusion: 'success', annotations: []});
  } finally {
    await registry.close();
  }
});

test('a bad input is published, also when the bundle is started without defaults', async () => {
  const inputs = {iterations: 'many', comment: 'sometimes', 'output-dir': 'out'};
  const {code, outputs, summary} = await world.run({event: onPull(), inputs, defaults: false});

  expect({code, ...outputs}).toMatchObject({code: 1, conclusion: 'failure', total: '0'});
  expect(outputs.report).toMatch(/work\/out\/report\.json$/);
  expect(summary).toContain('iterations');
  expect(summary).toContain('sometimes');
  expect(world.github.checks).toMatchObject([{conclusion: 'failure'}]);
  expect(world.github.comments).toMatchObject([{body: expect.stringContaining('iterations')}]);
});

test('what a config prints is never a command or a secret, and its stray error fails the step', async () => {
  const noisy = `import {execSync} from 'node:child_process';
    console.log('::error::logged', process.env.SERVICE_SECRET);
    console.error('x ##[error]logged');
    execSync('printf ::error::inherited', {stdio: 'inherit'});
    setTimeout(() => Promise.reject(new Error('left behind')), 0);
    export default {harnesses: ['codex'], scenarios: [{name: 'a', prompt: 'p', assertions: [{kind: 'finalMessage.contains', text: 'x'}]}]};`;
  const {code, log, report} = await world.run({
    event: onPull({fork: true}),
    files: {'noisy.dyno.mjs': noisy},
    inputs: {upload: false, env: 'SERVICE_SECRET'},
    env: {SERVICE_SECRET: SECRET},
  });

  expect(log.text).toContain(': :error::logged [redacted]');
  expect(log.text).toContain('::error::inherited');
  expect(log.errors.join()).not.toMatch(/logged|inherited/);
  expect(log.text).toContain('left behind');
  expect({code, conclusion: report.conclusion}).toEqual({code: 1, conclusion: 'failure'});
});

test('a cancellation keeps finished results, ends the agent and closes the check, whatever else hangs', async () => {
  const {github, model} = world;
  const pidFile = path.join(tempDir(), 'pid');
  const files = saysDone({
    ends: model.script([{say: 'done'}]),
    waits: model.script([{shell: `echo $$ > ${pidFile}; exec sleep 600`}]),
  });
  github.fail(/CreateArtifact/, {hang: true});
  const inputs = {...KEYS, 'permission-mode': 'dangerous', concurrency: 1};
  const {child, done} = await world.start({event: onPull(), files, inputs, warm: ['claude-code']});
  await until(
    () => child.exitCode !== null || (existsSync(pidFile) && readFileSync(pidFile, 'utf8')),
  );
  expect(github.checks).toMatchObject([{status: 'in_progress'}]);
  child.kill('SIGINT');
  const {code, outputs, summary} = await done;

  expect({code, ...outputs}).toMatchObject({code: 1, conclusion: 'cancelled', passed: '1'});
  expect(summary).toContain('cancelled');
  expect(github.checks).toMatchObject([{status: 'completed', conclusion: 'cancelled'}]);
  expect(github.comments).toMatchObject([{body: expect.stringContaining('cancelled')}]);
  expect(isRunning(Number(readFileSync(pidFile, 'utf8')))).toBe(false);
});
