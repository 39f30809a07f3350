import {stripVTControlCharacters} from 'node:util';
import fc from 'fast-check';
import type {Job} from '../../src/core/job.js';
import type {Report} from '../../src/core/report.js';
import {failureBlocks} from '../../src/report/terminal/failures.js';
import {jobLine} from '../../src/report/terminal/job-line.js';
import {createProgress} from '../../src/report/terminal/progress.js';
import {renderTerminalSummary} from '../../src/report/terminal/summary.js';
import {hostileText, reportSaying} from '../support/samples/hostile-report.js';
import {CODEX, mixedReport, sampleReport, sampleScore} from '../support/samples/sample-report.js';

const plain = {color: false, columns: 100};

async function everything(report: Report, color: boolean) {
  return [
    ...report.jobs.map((job) => jobLine(job, {color})),
    ...failureBlocks(report, {color}).flatMap(({title, text}) => [title, text]),
    await renderTerminalSummary(report, {color, columns: 100}),
  ].join('\n');
}

test('each job is one line', () => {
  const {jobs} = sampleReport([
    {
      name: 'a',
      harness: CODEX,
      jobs: [{source: 'replayed'}, 'failed', 'errored', {score: sampleScore(84)}, 'skipped'],
    },
  ]);
  expect(jobs.map((job) => jobLine(job, plain))).toEqual([
    '✓ a · codex (21s, 34k tokens, replayed)',
    '✗ a · codex · run 2 (21s, 34k tokens) failed: expected no `git push`',
    '? a · codex · run 3 could not tell: The model API answered 529.',
    '◆ a · codex · run 4 (21s, 34k tokens) score 84',
    '- a · codex · run 5 not run',
  ]);
});

test('a failure block has the place, the evidence and the command', () => {
  const [{title, text}] = failureBlocks(mixedReport(), plain);
  expect(title).toBe('✗ commits without pushing · codex');
  expect(text).toMatch(
    /commit.dyno.ts:21\n.*Expected no.*\n.*\n +▶ 4 {2}shell {2}git push.*\n\n +Reproduce: dynobox run/,
  );
});

test('the matrix lines up, wide characters included, and the verdict comes last', async () => {
  const report = sampleReport([
    {name: '変更履歴を読む'},
    {name: 'a', jobs: ['failed']},
    {name: 'a', harness: CODEX},
  ]);
  const lines = (await renderTerminalSummary(report, plain)).split('\n');
  expect(lines.slice(0, 3)).toEqual([
    'Scenario        claude-code · sonnet  codex',
    '変更履歴を読む  ✓ passed',
    'a               ✗ failed              ✓ passed',
  ]);
  expect(lines.at(-2)).toBe('✗ dynobox: 1 of 3 cases failed');
  expect(await renderTerminalSummary(report, {...plain, columns: 40})).toMatch(
    /^a · codex +✓ passed$/m,
  );
});

test('a plan lists its jobs and their order', async () => {
  const report = sampleReport(
    [
      {name: 'sign in', id: 'first', jobs: ['skipped', 'skipped']},
      {name: 'order', needs: ['first'], jobs: ['skipped']},
    ],
    {run: {command: 'plan'}},
  );
  expect((await renderTerminalSummary(report, plain)).split('\n').slice(0, 3)).toEqual([
    'commit.dyno.ts',
    '  sign in  claude-code · sonnet  2 jobs',
    '  order    claude-code · sonnet  1 job, after sign in',
  ]);
});

test('colour changes nothing but colour', async () => {
  const coloured = await everything(mixedReport(), true);
  expect(coloured).toContain('\x1b[31m');
  expect(stripVTControlCharacters(coloured)).toBe(await everything(mixedReport(), false));
});

test('supplied text cannot drive the terminal or command a runner', async () => {
  await fc.assert(
    fc.asyncProperty(hostileText, async (supplied) => {
      const report = reportSaying(supplied);
      const text = await everything(report, false);
      expect(text.replace(/[\n\t]/g, '')).not.toMatch(/[\p{Cc}\u202e\u2028]|##\[/u);
      expect(text).not.toMatch(/^\s*::/m);
      expect(report.jobs.map((job) => jobLine(job, plain)).join('')).not.toContain('\n');
    }),
    {numRuns: 300},
  );
});

describe('progress', () => {
  function play(live: boolean) {
    const report = sampleReport([{name: 'first'}, {name: 'second'}]);
    const writes: string[] = [];
    const progress = createProgress({write: (text) => writes.push(text)}, {color: false, live});
    progress.onEvent({type: 'planned', report});
    for (const {id, caseId} of report.jobs) {
      const job = {id, iteration: 1, case: {id: caseId, scenario: {name: 'unredacted'}}} as Job;
      progress.onEvent({type: 'job-started', job});
    }
    progress.onEvent({type: 'job-ended', result: report.jobs[0]});
    progress.stop();
    return writes;
  }

  test('is plain lines away from a terminal', () => {
    expect(play(false)).toEqual([
      'Running 2 jobs in 2 cases\n',
      '✓ first · claude-code · sonnet (21s, 34k tokens)\n',
    ]);
  });

  test('redraws the running jobs in a terminal, and clears them when it stops', () => {
    const writes = play(true);
    expect(writes.at(-2)?.startsWith('\x1b[3F\x1b[J✓ first')).toBe(true);
    expect(writes.at(-2)).toMatch(/second · claude-code.*\n {2}1 of 2 done, 1 running\n/);
    expect(writes.at(-1)).toBe('\x1b[2F\x1b[J');
    expect(writes.join('')).not.toContain('unredacted');
  });
});

test('a long reason is cut at a sentence on its job line, and is said in full once', async () => {
  const reason = `codex has no API key. ${'Set it. '.repeat(30).trim()}`;
  const report = sampleReport([{name: 'a', jobs: [{status: 'errored', reason}]}]);
  report.problems.push({level: 'error', message: reason});
  expect(jobLine(report.jobs[0], plain)).toMatch(/could not tell: codex has no API key.*Set it\.$/);
  expect((await everything(report, false)).split(reason)).toHaveLength(2);
});
