import type {Report} from '../../src/core/report.js';
import {renderNdjson} from '../../src/report/ndjson.js';
import {sampleReport} from '../support/samples/sample-report.js';
import {type JobFiles, writeResults} from '../support/samples/sample-results.js';
import {skillReport} from '../support/samples/skill-report.js';
import {tempDir} from '../support/temp-dir.js';

async function records(report: Report, files: JobFiles = {}) {
  const text = await renderNdjson(
    report,
    writeResults(tempDir(), report, () => files),
  );
  return text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

test('marks the line of a control, and leaves it out of the counts', async () => {
  const [own, control, summary] = await records(
    skillReport([{skill: 'brew', evals: [['+', '-']]}]),
  );
  expect([own.control, control.control, control.passed]).toEqual([undefined, true, false]);
  expect(summary).toMatchObject({
    status: 'passed',
    totals: {jobs: 1, passed: 1, failed: 0},
    failedJobs: [],
  });
});

test('gives a line for each job that ran, then the summary', async () => {
  const denied = [{step: 1, tool: 'Bash', text: 'git status'}];
  const report = sampleReport([
    {
      name: 'a',
      jobs: [{denied}, 'failed', 'errored', {status: 'errored', cause: 'setup'}, 'skipped'],
    },
  ]);
  const ids = report.jobs.map(({id}) => id);
  const lines = await records(report);
  expect(lines.map(({status}) => status)).toEqual([
    'passed',
    'assertion_failed',
    'harness_failed',
    'setup_failed',
    'failed',
  ]);
  expect(lines[0]).toMatchObject({
    schema: 'dynobox.report.v2',
    type: 'job',
    jobId: ids[0],
    harness: {id: 'claude-code', model: 'sonnet', version: '2.1.0'},
    iteration: 1,
    passed: true,
    timing: {setupMs: 800, harnessMs: 20_000, assertionsMs: 200, totalMs: 21_000},
    warnings: [
      {kind: 'permission_denied', tool: {kind: 'shell', rawName: 'Bash', command: 'git status'}},
    ],
    setup: {success: true, commands: [{command: 'git init', exitCode: 0, durationMs: 40}]},
    observations: {toolEventCount: 4, httpEventCount: 1},
    assertions: [{assertionId: 'no-push', type: 'command.notCalled', passed: true}],
  });
  expect(lines.at(-1)).toMatchObject({
    type: 'summary',
    totals: {jobs: 4, passed: 1, failed: 3, warnings: 1, durationMs: 42_000, elapsedMs: 112_000},
    plan: {scenarios: 1, harnesses: 1, iterations: 4},
    matrix: {cells: [{scenarioName: 'a', passed: 1, failed: 3, total: 4}]},
    failedJobs: ids.slice(1, 4),
    warningJobs: [ids[0]],
  });
});

test('MCP mocks and further turns raise the schema of every line', async () => {
  const mcpCalls = [{server: 'linear', tool: 'get', input: {}, at: 1}];
  expect(await records(sampleReport([{name: 'a'}]), {mcpCalls})).toMatchObject([
    {schema: 'dynobox.report.v3', mcp: {callCount: 1}},
    {schema: 'dynobox.report.v3'},
  ]);
  const messages = [
    {role: 'user', text: 'Start.', at: 10},
    {role: 'assistant', text: 'Which?', at: 15},
    {role: 'user', text: 'Both.', at: 20},
  ] as const;
  const [job] = await records(sampleReport([{name: 'a'}]), {messages: [...messages]});
  expect(job).toMatchObject({
    schema: 'dynobox.report.v4',
    turns: [
      {prompt: 'Start.', finalMessage: 'Which?', durationMs: 5},
      {prompt: 'Both.', finalMessage: null},
    ],
  });
});

test('a config error alone is a failed summary', async () => {
  const report = sampleReport([], {problems: [{level: 'error', message: 'Bad.'}]});
  expect(await records(report)).toMatchObject([
    {status: 'failed', totals: {jobs: 0, configErrors: 1}},
  ]);
});
