import {execFileSync} from 'node:child_process';
import {createHash} from 'node:crypto';
import {readFileSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {findOnPath} from '../../../src/process/find-on-path.js';
import {SYSTEM_PATH} from '../../support/base-env.js';
import {saysDone, useRunner} from '../../support/github/end-to-end.js';
import {MAIN_SHA, openPull, pullRequest, push} from '../../support/github/events.js';
import {sampleReport} from '../../support/samples/sample-report.js';
import {tempDir} from '../../support/temp-dir.js';
import {PROJECT_ROOT} from '../../support/tools.js';

const world = useRunner();
const QUIET = {upload: false, check: false, comment: 'never'};

/** Gates one finished job, and stores it as a run would, without waiting for an agent. */
function publish(event, status: string, {inputs = {}, ...request} = {}) {
  const report = sampleReport([{name: 'one', jobs: [{status}]}]);
  delete report.run.origin;
  return world.run({
    event,
    files: {'part/report.json': JSON.stringify(report)},
    inputs: {...QUIET, command: 'merge', paths: 'part', 'fail-on': 'regression', ...inputs},
    ...request,
  });
}

async function findBaseline(request = {}) {
  const event = pullRequest(openPull(world.github));
  const files = saysDone({one: 'Say done.'});
  return (await world.run({event, files, inputs: {command: 'plan'}, ...request})).report.baseline;
}

function pathWithoutZstd() {
  const dir = tempDir();
  for (const name of ['tar', 'gzip'])
    symlinkSync(findOnPath(name, SYSTEM_PATH), path.join(dir, name));
  return dir;
}

test('a protected branch excuses its own failure only if the user names it', async () => {
  const env = {GITHUB_REF_PROTECTED: 'true'};
  const pushBroken = async (inputs = {}) =>
    (await publish(push('topic'), 'failed', {env, inputs})).code;
  await publish(push('main'), 'passed', {env});

  expect([await pushBroken(), await pushBroken()]).toEqual([1, 1]);
  expect(await pushBroken({'baseline-branches': 'release/*, topic'})).toBe(0);
});

test('a baseline is found whatever the paths and the compressors of the two machines', async () => {
  const stored = await publish(push(), 'passed', {machine: `my "own" runner [1]/it's here`});
  expect(stored.log.text).toContain('Stored the baseline of main.');

  const container = {machine: 'container', env: {PATH: pathWithoutZstd(), RUNNER_TEMP: tempDir()}};
  for (const request of [container, {machine: 'another runner'}])
    expect(await findBaseline(request)).toMatchObject({found: true, commit: MAIN_SHA});
});

describe.each([
  ['gzip', '--gzip', () => ({PATH: pathWithoutZstd()})],
  ...(findOnPath('zstd', SYSTEM_PATH) ? [['zstd-without-long', '--zstd', () => ({})]] : []),
])('a baseline that release 1.0.0 stored with %s', (method, flag, variables) => {
  test('is found until a later run stores its own', async () => {
    const frozen = readFileSync(
      path.join(PROJECT_ROOT, '__tests__/pipeline/frozen/version-1.json'),
    );
    const machine = tempDir({'_temp/dynobox-baseline/report.json': frozen, 'skills/skills/a': ''});
    const env = {...variables(), RUNNER_TEMP: path.join(machine, '_temp')};
    const identity = `${env.RUNNER_TEMP}/dynobox-baseline|${method}|1.0`;
    world.github.addCacheEntry({
      key: `dynobox-baseline-1-37f774c660ba80d15711fce0-${MAIN_SHA}-run-50-1`,
      version: createHash('sha256').update(identity).digest('hex'),
      ref: 'refs/heads/main',
      archive: execFileSync('tar', ['--posix', flag, '-cPf', '-', '../../_temp/dynobox-baseline'], {
        cwd: path.join(machine, 'skills/skills'),
      }),
    });

    const {startedAt} = JSON.parse(frozen.toString()).run;
    expect(await findBaseline({env})).toMatchObject({found: true, startedAt});
    const older = await publish(push(), 'passed', {env, runId: 49});
    expect(older.log.text).toContain('it is from a later run');

    const later = await publish(push(), 'passed', {env});
    expect(await findBaseline({env})).toMatchObject({startedAt: later.report.run.startedAt});
  });
});
