import {copyFile, mkdir, readFile, rm, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {ARTIFACTS_DIR, DETAIL_FILE, type JobDetail} from '../../core/job-detail.js';
import {totalTokens} from '../../core/observation.js';
import type {AssertionResult, CaseResult, JobResult} from '../../core/report.js';
import type {StepFacts, SuiteResults} from '../../core/suite.js';
import {digest} from '../../lib/digest.js';
import {writeJson} from '../../lib/files/write-json.js';
import {groupBy} from '../../lib/group.js';
import {safeName} from '../../lib/text.js';
import {buildBenchmark, summarize, type ViewerRun} from './benchmark.js';

/** Writes the layout that skill-creator's viewer reads, once for each harness entry. */
export async function writeViewerFiles(results: SuiteResults): Promise<StepFacts> {
  const {suite, report, resultsDir, redactor, afterMs} = results;
  if (afterMs !== undefined) return {};
  const cases = report.cases.filter(({config, variant}) => config === suite.file && variant);
  const jobs = groupBy(
    report.jobs.filter(({config}) => config === suite.file),
    ({caseId}) => caseId,
  );
  const name = redactor.text(suite.name);
  const base = path.join(resultsDir, 'skill-evals', chooseFolder(name, results));

  const entryOf = ({id, scenario}: CaseResult): string => id.slice(scenario.id.length + 1);
  for (const [entry, ofEntry] of groupBy(cases, entryOf)) {
    const dir = path.join(base, safeName(entry), 'iteration-1');
    await rm(dir, {recursive: true, force: true});
    const runs: ViewerRun[] = [];
    const notes: string[] = [];
    for (const testCase of ofEntry) {
      for (const job of jobs.get(testCase.id) ?? []) {
        if (job.status === 'passed' || job.status === 'failed') {
          runs.push(await writeRun(dir, testCase, job, results));
        } else notes.push(`${job.scenario.name} is left out: ${job.reason ?? 'it did not run.'}`);
      }
    }
    if (runs.length === 0) continue;
    const benchmark = buildBenchmark(runs, {name, timestamp: report.run.startedAt, notes});
    await writeJson(path.join(dir, 'benchmark.json'), benchmark);
  }
  return {};
}

function chooseFolder(name: string, {suite, report}: SuiteResults): string {
  const toFolder = (text: string): string => safeName(text).replace(/^\.+/, '').toLowerCase();
  const folder = toFolder(name);
  const isShared = report.suites.filter((each) => toFolder(each.name) === folder).length > 1;
  return isShared || !folder ? `${folder}-${digest(suite.file).slice(0, 8)}` : folder;
}

async function writeRun(
  iterationDir: string,
  {scenario, variant}: CaseResult,
  job: JobResult,
  {suite, resultsDir, redactor}: SuiteResults,
): Promise<ViewerRun> {
  const key = variant?.parent ?? scenario.key;
  const [withSkill, control] = suite.scenarios.filter((each) => each.variant?.parent === key);
  // Checks that only the run with the skill has would tilt the comparison.
  const shared = control?.assertions.length ?? Infinity;
  const expectations = job.assertions.slice(0, shared).map((result, index) => {
    const check = control?.assertions[index];
    const text = check?.type === 'judge.passes' ? redactor.text(check.text) : result.label;
    return {
      text: text ?? result.title ?? result.type,
      passed: result.status === 'passed',
      evidence: describeEvidence(result),
    };
  });
  const detail = await readDetail(job, resultsDir);
  const run: ViewerRun = {
    eval_id: /^(0|[1-9]\d{0,8})$/.test(key) ? Number(key) : key,
    eval_name: scenario.name.replace(/ \[[\w-]+\]$/, ''),
    configuration: variant?.control ? 'without_skill' : 'with_skill',
    run_number: job.iteration,
    expectations,
    notes: [job.reason ?? [], job.assertions.slice(shared).map(({message}) => message)].flat(),
    result: {
      ...summarize(expectations),
      time_seconds: job.timing && job.timing.agentMs / 1000,
      tokens: job.usage && totalTokens(job.usage),
      tool_calls: detail?.toolCalls.length,
      errors: detail?.toolCalls.filter(({outcome}) => outcome !== 'ok').length,
    },
  };

  const evalDir = path.join(iterationDir, `eval-${safeName(key)}`);
  const dir = path.join(evalDir, run.configuration, `run-${job.iteration}`);
  const prompt = redactor.text(withSkill?.prompt ?? '');
  // The viewer looks for the prompt only in a run's directory and in its parent.
  for (const each of [evalDir, dir]) {
    const metadata = {eval_id: run.eval_id, eval_name: run.eval_name, prompt};
    await writeJson(path.join(each, 'eval_metadata.json'), metadata);
  }
  await writeJson(path.join(dir, 'grading.json'), {expectations, summary: summarize(expectations)});
  await writeJson(path.join(dir, 'timing.json'), {
    total_tokens: run.result.tokens,
    duration_ms: job.timing?.agentMs,
    total_duration_seconds: run.result.time_seconds,
  });
  await writeOutputs(path.join(dir, 'outputs'), detail, path.join(resultsDir, job.dir ?? ''));
  return run;
}

/** The viewer shows only the files that lie directly in `outputs`. */
async function writeOutputs(
  dir: string,
  detail: JobDetail | undefined,
  jobDir: string,
): Promise<void> {
  await mkdir(dir, {recursive: true});
  for (const file of detail?.artifacts ?? []) {
    const name = file.path.replaceAll('/', '__').slice(-120);
    await copyFile(path.join(jobDir, ARTIFACTS_DIR, file.path), path.join(dir, name));
  }
  if (detail?.finalMessage)
    await writeFile(path.join(dir, 'final-message.md'), detail.finalMessage);
}

/** A reused job has no files. */
async function readDetail({dir}: JobResult, resultsDir: string): Promise<JobDetail | undefined> {
  if (dir === undefined) return undefined;
  return JSON.parse(await readFile(path.join(resultsDir, dir, DETAIL_FILE), 'utf8')) as JobDetail;
}

function describeEvidence({message, evidence}: AssertionResult): string {
  return [message, ...(evidence?.lines.map(({text}) => text) ?? [])].join('\n');
}
