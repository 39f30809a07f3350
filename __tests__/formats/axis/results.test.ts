import {existsSync, readdirSync, readFileSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {Redactor} from '../../../src/core/redact.js';
import {writeResults} from '../../../src/formats/axis/results/write.js';
import {mimeTypeOf} from '../../../src/formats/axis/results/mime-types.js';
import {json, scenario, script, SHELL_ADAPTER} from '../../support/samples/axis-suite.js';
import {gitHost} from '../../support/git-host.js';
import {runSuite} from '../../support/run-suite.js';
import {tempDir, writeFiles} from '../../support/temp-dir.js';

async function runAxis(config, files, options = {}) {
  const own = {agents: ['shell'], adapters: {shell: './shell.ts'}, ...config};
  const run = await runSuite({
    files: {'axis.config.json': json(own), 'shell.ts': SHELL_ADAPTER, ...files},
    ...options,
  });
  const reports = path.join(run.dir, '.axis/reports');
  const reportDir = () => path.join(reports, readdirSync(reports).sort().at(-1));
  const text = (file) => readFileSync(path.resolve(reportDir(), file), 'utf8');
  return {...run, reports, reportDir, text, read: (file) => JSON.parse(text(file))};
}

const variablesIn = (text) =>
  Object.fromEntries(
    text
      .trim()
      .split('\n')
      .map((line) => line.split('=')),
  );
const SHOW = `env | grep -E '^(AXIS_|HOME=|PWD=)'`;

describe('a whole run', () => {
  const SECRET = 'made-up-service-secret';
  let run;
  beforeAll(async () => {
    run = await runAxis(
      {
        name: 'Suite',
        agents: [{agent: 'shell', model: 'a/b', flags: {fast: true}}],
        env: ['TOKEN'],
        artifacts: ['*.md'],
        profiles: {ci: {settings: {concurrency: 2}}},
        mcp_servers: {
          api: {
            type: 'http',
            url: 'https://u:pw@mcp.test/?k=literal-one',
            headers: {X: 'literal-two'},
          },
          local: {type: 'stdio', command: 'x', env: {Y: 'literal-three', Z: '${TOKEN}'}},
        },
        beforeAll: [script(`${SHOW} > before.env; echo Started > "$AXIS_OUTPUT"`)],
        afterAll: [script(`${SHOW} > after.env; cp -R "$AXIS_REPORT_DIR" seen`)],
      },
      {
        'scenarios/cms/good.json': scenario({
          prompt: 'echo 6 > grade; echo "$TOKEN" > out.md; echo Wrote it.',
          setup: [script(`${SHOW} >> "$AXIS_OUTPUT"`)],
          teardown: [script('echo "$AXIS_PHASE" | tee late.md > "$AXIS_OUTPUT"; exit 1')],
          variants: [{name: 'v'}],
        }),
        'scenarios/asserted.json': scenario({
          prompt: 'true',
          assertions: [{type: 'artifact.exists', path: 'x'}],
        }),
        'scenarios/prose.json': scenario({prompt: 'echo fine > grade'}),
        'scenarios/no-setup.json': scenario({
          setup: [script('exit 3')],
          teardown: [script('echo Cleaned > "$AXIS_OUTPUT"')],
        }),
        'scenarios/slow.json': scenario({prompt: 'sleep 60', limits: {time_minutes: 0.005}}),
        'scenarios/wordy.json': scenario({prompt: 'seq 1000; sleep 60', limits: {tokens: 10}}),
        'scenarios/skipped.json': scenario({skip: true}),
        'scenarios/broken.json': '{',
      },
      {env: {TOKEN: SECRET}, flags: {profile: 'ci'}},
    );
  });

  test('the manifest counts and describes every pair', () => {
    const {results, ...head} = run.read('report.json');
    const good = results.find(({scenarioKey}) => scenarioKey === 'cms/good@v');
    expect(head).toMatchObject({
      version: '0.1.0',
      reportId: expect.stringMatching(/^\d{4}-\d\d-\d\d-\d{6}$/),
      name: 'Suite',
      profile: 'ci',
      summary: {total: 6, completed: 1, failed: 5, skipped: 1, loadFailed: 1, averageAxisScore: 84},
      loadFailures: [{path: 'scenarios/broken.json'}],
    });
    expect(good).toMatchObject({
      scenarioName: 'N [v]',
      agentName: 'shell|a-b',
      agentConfig: {agent: 'shell', model: 'a/b', flags: {fast: true}},
      judge: 'J',
      failed: false,
      exitCode: 0,
      file: 'scenarios/cms/good@v/shell|a-b.json',
      tokenUsage: {input: 70, output: 20, cacheReadInput: 10},
      totalCostUsd: 0.5,
      teardownOutput: 'teardown',
      resolvedConfig: {
        limits: {time_minutes: 15},
        artifacts: ['*.md'],
        setup: [{action: 'run_script'}],
      },
      score: {
        axisScore: 84,
        goalAchievement: {
          score: 60,
          criteria: [{check: 'J', weight: 1, score: 6, rationale: 'Read from the file.'}],
        },
        agent: {score: 100, dimensions: {necessity: 100}},
        weights: {goal_achievement: 0.4},
        sparseIndex: {stats: {totalInteractions: 1}},
      },
      artifacts: [
        {path: 'late.md', size: 9, mimeType: 'text/markdown', content: btoa('teardown\n')},
        {path: 'out.md'},
      ],
    });
    expect(
      results
        .filter(({failed}) => failed)
        .map(({scenarioKey, error}) => `${scenarioKey}: ${error}`),
    ).toEqual([
      expect.stringMatching(/^asserted: .*`x`/),
      expect.stringMatching(/^no-setup: .*exited with code 3/),
      expect.stringMatching(/^prose: Score withheld: /),
      expect.stringMatching(/^slow: .*300ms/),
      expect.stringMatching(/^wordy: .*10 tokens/),
    ]);
    expect(results[2].teardownOutput).toBe('Cleaned');
    expect(results[3].score).toBeUndefined();
  });

  test("each pair's files are there before afterAll, with no secret", () => {
    const stem = 'scenarios/cms/good@v/shell|a-b';
    const full = run.read(`${stem}.json`);
    expect(full.output).toMatchObject({
      result: 'Wrote it.',
      transcript: [{type: 'assistant', content: {text: 'Wrote it.'}}],
      metadata: {exitCode: 0, startTime: expect.any(String)},
    });
    expect(full.score.sparseIndex).toBeUndefined();
    expect(run.text(`${stem}.sparse-index.txt`)).toMatch(/^#1 .*Wrote it/);
    expect(run.text(`${stem}.raw.ndjson`)).toContain('Wrote it.');
    expect(run.text(`${stem}/artifacts/out.md`)).toBe('[redacted]\n');
    const listing = (dir) => readdirSync(dir, {recursive: true}).sort();
    const files = listing(run.reportDir());
    expect(listing(path.join(run.dir, 'seen'))).toEqual(files);
    expect(files).toContain('report.html');
    for (const file of files.filter((name) => /\.\w+$/.test(name))) {
      expect(run.text(file)).not.toMatch(new RegExp(`${SECRET}|literal-(one|two|three)|u:pw`));
    }
  });

  test('every phase gets its variables', () => {
    const shared = {
      AXIS_CONFIG_DIR: run.dir,
      AXIS_OUTPUT: expect.any(String),
      HOME: expect.any(String),
    };
    const hooks = {...shared, AXIS_WORKSPACE: run.dir, PWD: run.dir};
    expect(variablesIn(run.text(`${run.dir}/before.env`))).toEqual({
      ...hooks,
      AXIS_PHASE: 'beforeAll',
    });
    expect(variablesIn(run.text(`${run.dir}/after.env`))).toEqual({
      ...hooks,
      AXIS_PHASE: 'afterAll',
      AXIS_REPORT_DIR: run.reportDir(),
      AXIS_TOTAL: '6',
      AXIS_COMPLETED: '1',
      AXIS_FAILED: '5',
      AXIS_DURATION_MS: String(run.read('report.json').durationMs),
    });
    const setup = variablesIn(run.read('report.json').results[1].setupOutput);
    expect(setup).toEqual({
      ...shared,
      PWD: setup.AXIS_WORKSPACE,
      AXIS_WORKSPACE: expect.not.stringContaining(setup.HOME),
      AXIS_PHASE: 'setup',
      AXIS_AGENT: 'shell',
      AXIS_MODEL: 'a/b',
      AXIS_SCENARIO: 'cms/good@v',
      AXIS_VARIANT: 'v',
      AXIS_RUN_INDEX: '1',
      AXIS_RUN_COUNT: '1',
    });
    expect(run.events).toContainEqual({type: 'info', message: 'beforeAll notes:\nStarted'});
  });

  test('two runs of the same second get a directory each', async () => {
    const dir = tempDir();
    const settings = {dir, agents: {}, skills: [], loadFailures: []};
    const request = {
      suite: {file: 'axis.config.json', scenarios: []},
      report: {...run.report, run: {...run.report.run, startedAt: '2026-01-02T03:04:59.900Z'}},
      resultsDir: run.outputDir,
      redactor: new Redactor(),
    };
    await Promise.all([writeResults(settings, request), writeResults(settings, request)]);
    expect(readdirSync(dir)).toEqual(['2026-01-02-030459', '2026-01-02-030500']);
  });
});

test('repeats give one entry, which describes the median run', async () => {
  const grade = 'echo 10 2 prose 5 7 | cut -d" " -f$AXIS_RUN_INDEX > grade';
  const {read, text, dir} = await runAxis(
    {artifacts: ['grade'], afterAll: [script('echo $AXIS_COMPLETED/$AXIS_TOTAL > counts')]},
    {'scenarios/a.json': scenario({prompt: 'true', runs: 5, setup: [script(grade)]})},
  );
  const {summary, results} = read('report.json');
  expect(summary).toEqual({
    total: 1,
    completed: 1,
    failed: 0,
    averageAxisScore: 80,
    runsTotal: 5,
    runsFailed: 1,
  });
  expect(results).toMatchObject([
    {
      file: 'scenarios/a/shell/run-4/result.json',
      runCount: 5,
      reliability: {succeeded: 4, total: 4, withheld: 1},
      spread: {
        n: 4,
        axisScore: {median: 84, min: 68, max: 100, mean: 84, stdev: 13.47},
        representativeRunIndex: 4,
      },
      runs: [
        {runIndex: 1, axisScore: 100, dimensionScores: {goalAchievement: 100}},
        {axisScore: 68},
        {failed: true, withheld: true},
        {representative: true},
        {axisScore: 88},
      ],
    },
  ]);
  expect(read(results[0].file).score.axisScore).toBe(80);
  expect(text('scenarios/a/shell/run-2/artifacts/grade')).toBe('2\n');
  expect(text(`${dir}/counts`)).toBe('1/1\n');
});

test('a failed beforeAll leaves no report, and a failed afterAll keeps it', async () => {
  const files = {'scenarios/a.json': scenario({prompt: 'true'})};
  const before = await runAxis(
    {beforeAll: [script('false')], afterAll: [script('touch ran')]},
    files,
  );
  expect(before.report.conclusion).toBe('failure');
  expect([before.reports, `${before.dir}/ran`].filter(existsSync)).toEqual([]);
  const after = await runAxis({afterAll: [script('false')]}, files, {flags: {score: false}});
  expect(after.report.conclusion).toBe('failure');
  expect(after.read('report.json').summary).toEqual({total: 1, completed: 1, failed: 0});
});

test('a drop beyond the noise of a committed baseline is a regression', async () => {
  const was = (stdev) => ({shell: {axisScore: 90, goalAchievement: 80, stdev}});
  const dropped = scenario({prompt: 'echo 6 > grade'});
  const {report} = await runAxis(
    {},
    {
      'scenarios/noisy.json': dropped,
      'scenarios/steady.json': dropped,
      '.axis/baselines/default.json': json({results: {noisy: was(3), steady: was(undefined)}}),
    },
    {flags: {'fail-on': 'regression'}},
  );
  expect(report.cases.map(({change, blocking}) => [change, blocking])).toEqual([
    ['same', false],
    ['regressed', true],
  ]);
});

test('copy takes files, directories, globs and repositories', async () => {
  const {commit, git, env, root} = gitHost();
  writeFiles(root, {'o/app/src/main.js': 'old'});
  symlinkSync('src/main.js', path.join(root, 'o/app/link'));
  const url = commit('o/app', {});
  git('o/app', 'tag', 'v1');
  commit('o/app', {'src/main.js': 'new'});
  const copy = (match, destination, more = {}) => ({action: 'copy', match, destination, ...more});
  const {job, detail} = await runAxis(
    {},
    {
      'fx/a.txt': '',
      'fx/.deep/b.txt': '',
      'fx/[id]/c.md': '',
      'scenarios/missing.json': scenario({setup: [copy('gone', '.')]}),
      'scenarios/a.json': scenario({
        name: 'copies',
        prompt: `find . -name .git -prune -print -o ! -type d -print | LC_ALL=C sort
          cat */src/main.js; git -C whole status --short && echo ' clean'`,
        setup: [
          copy('fx/a.txt', 'file'),
          copy('./fx/[id]', 'dir'),
          copy('fx/**/*.txt', 'glob'),
          copy('nowhere/*.none', 'none'),
          copy(`${url}#main`, 'whole', {ref: 'v1'}),
          copy('git@git.test:o/app', 'bare', {include_git: false}),
          copy(`${url}/tree/main/src`, 'part'),
        ],
      }),
    },
    {env, flags: {score: false}},
  );
  expect(job('copies').reason).toBeUndefined();
  expect(detail(job('copies')).finalMessage.split('\n')).toEqual([
    './bare/src/main.js',
    './dir/c.md',
    './file/a.txt',
    './glob/.deep/b.txt',
    './glob/a.txt',
    './part/main.js',
    './whole/.git',
    './whole/link',
    './whole/src/main.js',
    'newold clean',
  ]);
  expect(job('N')).toMatchObject({
    status: 'errored',
    location: {file: 'scenarios/missing.json', line: 6},
  });
});

test.each([
  ['text/plain', 'txt log ndjson jsonl ts mts cts tsx py sh toml yaml yml diff patch'],
  ['text/javascript', 'js mjs cjs jsx'],
  ['text/markdown', 'md mdx'],
  ['image/jpeg', 'jpg JPEG'],
  ['application/octet-stream', 'unknown'],
])('an artifact is %s for: %s', (type, extensions) => {
  for (const extension of extensions.split(' ')) expect(mimeTypeOf(`a/b.${extension}`)).toBe(type);
});
