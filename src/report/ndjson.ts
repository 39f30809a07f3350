import type {JobDetail} from '../core/job-detail.js';
import type {JsonObject} from '../lib/json.js';
import {countJobs, jobsWithoutControls, type JobResult, type Report} from '../core/report.js';
import {sum} from '../lib/statistics.js';
import {readDetail} from './job-files.js';
import {deniedWords} from './wording/evidence.js';
import {jobWarnings} from './wording/ungraded-jobs.js';
import {groupList, present} from './wording/lists.js';

/** Dynobox's `--reporter json`: a line for each job that ran, then a summary. Ends in a line break. */
export async function renderNdjson(report: Report, resultsDir: string): Promise<string> {
  const ran = report.jobs.filter(({status}) => status !== 'skipped');
  const records: JsonObject[] = [];
  const counted = new Set(jobsWithoutControls(report));
  for (const job of ran) {
    const record = jobRecord(job, await readDetail(resultsDir, job));
    records.push(counted.has(job) ? record : {...record, control: true});
  }
  const has = (field: string): boolean => records.some((record) => record[field] !== undefined);
  const schema = `dynobox.report.v${has('turns') ? 4 : has('mcp') ? 3 : 2}`;
  return [...records, summaryRecord(report, ran)]
    .map((record) => `${JSON.stringify({schema, ...record})}\n`)
    .join('');
}

function jobRecord(job: JobResult, detail: JobDetail | undefined): JsonObject {
  const {setupMs = 0, agentMs = 0, gradeMs = 0, totalMs = 0} = job.timing ?? {};
  const status = recordStatus(job);
  const ranToItsEnd = job.timing && (status === 'passed' || status === 'assertion_failed');
  return {
    type: 'job',
    jobId: job.id,
    scenario: job.scenario,
    harness: {...harnessRecord(job), version: job.harness.version ?? null},
    iteration: job.iteration,
    status,
    passed: job.status === 'passed',
    source: job.source,
    score: job.score,
    timing: {setupMs, harnessMs: agentMs, assertionsMs: gradeMs, totalMs},
    diagnostics: present([job.reason, ...(job.hints ?? []), ...jobWarnings(job)]),
    warnings: (job.denied ?? []).map((denied) => {
      const call = detail?.toolCalls[denied.step - 1];
      const tool = call && {kind: call.kind, rawName: call.name, command: call.command};
      return {kind: 'permission_denied', message: deniedWords([denied])[0], tool};
    }),
    artifacts: detail?.workDir ? [{kind: 'work_dir', path: detail.workDir}] : [],
    setup: {success: job.cause !== 'setup', commands: detail?.setup ?? []},
    harnessOutput: ranToItsEnd ? {exitCode: 0, durationMs: agentMs} : undefined,
    observations: {
      toolEventCount: detail?.toolCalls.length ?? 0,
      httpEventCount: detail?.requests.length ?? 0,
      cliMockCallCount: detail?.cliCalls.length ?? 0,
      harnessCliMockCallCount: detail?.cliCalls.length ?? 0,
    },
    assertions: job.assertions.map(({id, label, type, status, message, matchedBranch}) => ({
      assertionId: id,
      label,
      type,
      passed: status === 'passed',
      message,
      matchedBranchIndex: matchedBranch,
    })),
    mcp: detail && mcpRecord(detail),
    turns: detail && turnRecords(detail),
  };
}

function recordStatus({status, cause}: JobResult): string {
  if (status === 'passed') return 'passed';
  if (cause === 'setup') return 'setup_failed';
  return status === 'failed' && cause !== 'limit' ? 'assertion_failed' : 'harness_failed';
}

function harnessRecord({harness: {id, model, permissionMode}}: JobResult): JsonObject {
  return {id, model, permissionMode};
}

function mcpRecord({mcpCalls}: JobDetail): JsonObject | undefined {
  const calls = mcpCalls.map(({server, tool}, index) => ({sequence: index + 1, server, tool}));
  return calls.length > 0 ? {callCount: calls.length, calls} : undefined;
}

function turnRecords({messages}: JobDetail): JsonObject[] | undefined {
  const turns: {prompt: string; finalMessage: string | null; durationMs: number}[] = [];
  let startedAt = 0;
  for (const {role, text, at} of messages) {
    const turn = turns.at(-1);
    if (role === 'user') {
      startedAt = at;
      turns.push({prompt: text, finalMessage: null, durationMs: 0});
    } else if (turn) {
      Object.assign(turn, {finalMessage: text, durationMs: at - startedAt});
    }
  }
  return turns.length > 1 ? turns : undefined;
}

function summaryRecord(report: Report, ran: JobResult[]): JsonObject {
  const notPassed = (jobs: JobResult[]): string[] =>
    jobs.filter(({status}) => status !== 'passed').map(({id}) => id);
  const counted = jobsWithoutControls(report);
  const {total, passed, skipped} = countJobs(counted);
  const failedJobs = notPassed(counted.filter(({status}) => status !== 'skipped'));
  const scenarios = groupList(ran, (job) => [job.config, job.scenario.id]).map(
    ([job]) => job.scenario,
  );
  const harnesses = groupList(ran, harnessRecord).map(([job]) => harnessRecord(job));
  const iterations = [...new Set(ran.map(({iteration}) => iteration))].sort((a, b) => a - b);
  const cells = groupList(ran, ({caseId}) => caseId).map((jobs) => {
    const [{scenario}] = jobs;
    const failed = notPassed(jobs);
    return {
      scenarioId: scenario.id,
      scenarioName: scenario.name,
      harness: harnessRecord(jobs[0]),
      passed: jobs.length - failed.length,
      failed: failed.length,
      total: jobs.length,
      failedJobs: failed,
    };
  });
  return {
    type: 'summary',
    status: ['failure', 'cancelled'].includes(report.conclusion) ? 'failed' : 'passed',
    conclusion: report.conclusion,
    totals: {
      jobs: total - skipped,
      passed,
      failed: failedJobs.length,
      skipped,
      configErrors: report.problems.filter(({level}) => level === 'error').length,
      warnings: sum(ran.map(({denied}) => denied?.length ?? 0)),
      durationMs: sum(ran.map(({timing}) => timing?.totalMs ?? 0)),
      elapsedMs: report.run.durationMs,
    },
    plan: {scenarios: scenarios.length, harnesses: harnesses.length, iterations: iterations.length},
    matrix: {scenarios, harnesses, iterations, cells},
    failedJobs,
    warningJobs: ran.filter(({denied}) => denied?.length).map(({id}) => id),
  };
}
