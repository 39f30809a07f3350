import {existsSync, readFileSync, rmSync} from 'node:fs';
import path from 'node:path';
import {restoreBaseline, storeBaseline} from '../../src/github/storage/baseline-cache.js';
import {openRemoteCache} from '../../src/github/storage/cache.js';
import {findReportTarget} from '../../src/github/event/report-target.js';
import {
  MAIN_SHA,
  mergeGroup,
  openPull,
  pullRequest,
  push,
  runOf,
  workflowRun,
} from '../support/github/events.js';
import {useGitHub} from '../support/github/in-process.js';
import {sampleReport} from '../support/samples/sample-report.js';
import {tempDir} from '../support/temp-dir.js';

const world = useGitHub();
const onPull = (options = {}) => pullRequest(openPull(world.github, options));
const reportOf = (name: string) => sampleReport([{name}]);

async function store(event, report, request = {}) {
  const {context} = world.open(event, request);
  await storeBaseline(context, await findReportTarget(context), report);
}

/** The names of the baseline's cases, or why there is none. */
async function find(event, request = {}) {
  const {context} = world.open(event, request);
  const found = await restoreBaseline(context, await findReportTarget(context));
  return (
    found.missing ??
    JSON.parse(found.json)
      .cases.map(({scenario}) => scenario.name)
      .join()
  );
}

describe('the tool cache', () => {
  test.each([false, true])(
    'restores exactly the key asked for (Enterprise: %s)',
    async (enterprise) => {
      await world.start({enterprise});
      const {context, log} = world.open(push());
      const [cache, dir] = [openRemoteCache(context), tempDir({tool: '1.2.30'})];
      await cache.save('tool-1.2.30', dir);
      await cache.save('tool-1.2.30', dir);
      rmSync(dir, {recursive: true});

      expect(await cache.restore('tool-1.2.3', dir)).toBe(false);
      expect(existsSync(dir)).toBe(false);
      expect(await cache.restore('tool-1.2.30', dir)).toBe(true);
      expect(readFileSync(path.join(dir, 'tool'), 'utf8')).toBe('1.2.30');
      expect(log().text.trim()).toBe('');
      expect(log().masks.join()).toContain('signed-');
    },
  );

  test('respects the cache mode, and says so', async () => {
    const {context, log} = world.open(push(), {env: {ACTIONS_CACHE_MODE: 'read'}});
    await openRemoteCache(context).save('tool', tempDir({tool: ''}));

    expect(log().text).toContain('cache mode is "read"');
    expect(await find(push(), {env: {ACTIONS_CACHE_MODE: 'none'}})).toContain('mode is "none"');
    expect(world.github.requests).toEqual([]);
  });

  test('a fault is a miss and a warning', async () => {
    world.github.fail(/CacheService/, {status: 400, body: {msg: 'broken'}});
    const {context, log} = world.open(push());

    expect(await openRemoteCache(context).restore('tool', tempDir())).toBe(false);
    expect(log()).toMatchObject({errors: [], warnings: [expect.stringContaining('broken')]});
  });
});

describe('the baseline', () => {
  test("is the base branch's newest run of the same name", async () => {
    await store(push('main'), reportOf('old main'));
    await store({...push('main'), name: 'schedule'}, reportOf('new main'));
    await store(push('main-next'), reportOf('next'));
    await store(push('main-next,2'), reportOf('comma'));
    await store(push('main'), reportOf('other name'), {inputs: {name: 'dynobox-nightly'}});

    expect(await find(onPull())).toBe('new main');
    expect(await find(mergeGroup())).toBe('new main');
    expect(await find(workflowRun(runOf(openPull(world.github, {fork: true}), 9)))).toBe(
      'new main',
    );
    expect(await find(onPull({base: 'main-next'}))).toBe('next');
    expect(await find(onPull({base: 'main-next,2'}))).toBe('comma');
    expect(await find(onPull({base: 'mai'}))).toBe('No run of "dynobox" on mai is stored yet.');
  });

  test('holds a topic branch to the default branch, and only a named one to itself', async () => {
    await store(push('main'), reportOf('main'));
    await store(push('topic'), reportOf('topic'));

    expect(await find(push('topic'))).toBe('main');
    expect(await find(push('topic'), {inputs: {'baseline-branches': 'dev, top*'}})).toBe('topic');
    expect(await find(push('topic'), {inputs: {'baseline-branches': 'Topic'}})).toBe('main');
  });

  test('is missing, with the cause, when the branch to compare with is unknown or out of reach', async () => {
    await store(push('main'), reportOf('main'), {runId: 9});
    await store(push('release'), reportOf('release'));
    const pull = openPull(world.github, {fork: true, base: 'release'});
    const merge = {inputs: {command: 'merge'}};

    expect(await find(push('release', undefined, {repository: {}}))).toContain('not known');
    expect(await find(mergeGroup('release'))).toContain(
      '`merge_group` run read the cache of release',
    );
    const pushed = {id: 9, event: 'push', head_sha: MAIN_SHA, head_branch: 'main'};
    expect(await find(workflowRun(pushed), merge)).toContain('the one that is being merged');
    world.github.token.permissions['pull-requests'] = 'none';
    expect(await find(workflowRun(runOf(pull, 10)), merge)).toContain('not known');
  });

  test('is neither called absent nor replaced when the look-up fails', async () => {
    await store(push(), reportOf('newer'), {runId: 2});
    world.github.fail(/GetCacheEntry/, {status: 400, body: {msg: 'broken'}, times: 2});

    expect(await find(onPull())).toMatch(/could not be read.*broken/);
    const {log} = await world.publish(push(), reportOf('older'), {runId: 1});
    expect(log.warnings).toEqual([expect.stringMatching(/store the baseline.*broken/)]);
    expect(world.github.cacheEntries).toHaveLength(1);
  });

  test("is never a run's own earlier attempt", async () => {
    const [first, second] = ['1'.repeat(40), '2'.repeat(40)];
    await store(push('main', first), reportOf('first'), {runId: 1});
    expect(await find(push('main', first), {runId: 1, attempt: 2})).toContain('earlier attempt');

    const next = push('main', second, {before: first});
    await store(next, reportOf('second'), {runId: 2});
    expect(await find(next, {runId: 2, attempt: 2})).toBe('first');
  });

  test('is neither replaced by an older run, nor used to excuse one', async () => {
    const older = [push('main', '1'.repeat(40)), {runId: 1, attempt: 2}] as const;
    await store(push('main', '2'.repeat(40)), reportOf('newer'), {runId: 2});
    await store(older[0], reportOf('older'), older[1]);

    expect(await find(onPull(), {runId: 1})).toBe('newer');
    expect(await find(...older)).toContain('later than this one');
  });

  test("is stored only from a finished live run of a branch's own code", async () => {
    const report = reportOf('case');
    const fork = openPull(world.github, {fork: true});
    world.github.runs.push(runOf(fork, 9));
    await store(pullRequest(fork), report);
    await store(mergeGroup(), report);
    await store(workflowRun(runOf(fork, 9)), report, {inputs: {command: 'merge'}});
    await store({...push(), name: 'workflow_dispatch'}, report, {
      inputs: {command: 'merge', 'run-id': 9},
    });
    await store({...push(), ref: 'refs/tags/v1'}, report);
    await store(push(), {...report, conclusion: 'cancelled'});
    await store(push(), sampleReport([{name: 'case', jobs: [{source: 'replayed'}]}]));
    await world.publish(push(), report, {inputs: {shard: '1/2'}});
    await world.publish(push(), report, {inputs: {command: 'plan'}});

    expect(world.github.cacheEntries).toEqual([]);
    await world.publish(push(), report, {inputs: {command: 'merge'}});
    expect(world.github.cacheEntries).toHaveLength(1);
  });
});
