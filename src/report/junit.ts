import {formatLocation, type Problem} from '../core/problem.js';
import {
  allowsFailedJobs,
  neverBlocks,
  type CaseResult,
  type JobResult,
  type Report,
} from '../core/report.js';
import {sum} from '../lib/statistics.js';
import {clip, oneLine} from '../lib/text.js';
import {headline} from './headline.js';
import {type CaseView, caseViews} from './wording/cases.js';
import {denialsOf, evidenceLines} from './wording/evidence.js';
import {type Finding, jobFindings} from './wording/failures.js';
import {jobWarnings, ungradedReason} from './wording/ungraded-jobs.js';
import {groupList, present} from './wording/lists.js';
import {jobMarks} from './wording/names.js';
import {printable} from './wording/printable.js';

type Attributes = Record<string, string | number | undefined>;

type TestCase = {
  suite: string;
  name: string;
  file?: string;
  line?: number;
  ms: number;
  outcome?: {tag: 'failure' | 'error' | 'skipped'; type?: string; message: string; body?: string};
  output?: string;
};

/** One `testsuite` for each config and one `testcase` for each job. */
export function renderJUnit(report: Report): string {
  const tests = [
    ...report.problems
      .filter(({level}) => level === 'error')
      .map((error) => errorTest(error, report)),
    ...caseViews(report).flatMap((view) => view.jobs.map((job) => jobTest(job, view))),
  ];
  // A tool that reads only this file must not take a failed or cancelled run for a pass.
  const showsFailure = tests.some(({outcome}) => outcome && outcome.tag !== 'skipped');
  if (!showsFailure && ['failure', 'cancelled'].includes(report.conclusion)) {
    tests.push(errorTest({level: 'error', message: headline(report)}, report));
  }
  const suites = groupList(tests, ({suite}) => suite).map((group) => {
    const totals = summary(group[0].suite, group, sum(group.map(({ms}) => ms)));
    const attributes = {...totals, timestamp: report.run.startedAt};
    return element('testsuite', attributes, `\n${group.map(testCaseXml).join('\n')}\n`);
  });
  const attributes = summary(report.run.name, tests, report.run.durationMs);
  const root = element('testsuites', attributes, `\n${suites.join('\n')}\n`);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
}

function errorTest({message, location}: Problem, {run}: Report): TestCase {
  return {
    suite: run.name,
    name: location ? formatLocation(location) : clip(oneLine(message), 100),
    file: location?.file,
    line: location?.line,
    ms: 0,
    outcome: {tag: 'error', message, body: message},
  };
}

function jobTest(job: JobResult, view: CaseView): TestCase {
  const findings = job.status === 'failed' ? jobFindings(job) : [];
  const location = findings[0]?.location ?? view.result.scenario.location;
  const run = view.jobs.length > 1 ? ` run ${job.iteration}` : '';
  // Marks go in the output, not the name, because other tools track a test across runs by name.
  const output = present([
    ...jobMarks(job),
    job.models && job.source !== 'replayed' && `model ${job.models.join(', ')}`,
    job.score && `score ${job.score.overall}, goal ${job.score.goal}`,
    ...(job.checks ?? []).map(({check, score, rationale}) => `${score}/10 ${check}: ${rationale}`),
    ...jobWarnings(job),
    ...denialsOf(job),
  ]);
  return {
    suite: job.config,
    name: `${job.scenario.name} [${view.harness}]${run}`,
    file: location?.file ?? job.config,
    line: location?.line,
    ms: job.timing?.totalMs ?? 0,
    outcome: buildOutcome(job, findings, view.result),
    output: output.join('\n'),
  };
}

function buildOutcome(
  job: JobResult,
  findings: Finding[],
  result: CaseResult,
): TestCase['outcome'] {
  if (job.status === 'passed') return undefined;
  if (job.status === 'skipped') return {tag: 'skipped', message: job.reason ?? 'Not run.'};
  if (allowsFailedJobs(result)) {
    const why = neverBlocks(result) ? 'A control never blocks.' : 'The case met its pass rate.';
    const seen = job.status === 'errored' ? ungradedReason(job) : findings[0]?.message;
    return {tag: 'skipped', message: present([why, seen]).join(' ')};
  }
  if (job.status === 'errored') {
    const message = `Could not tell: ${ungradedReason(job)}`;
    return {tag: 'error', type: job.cause, message, body: message};
  }
  const paragraphs = findings.map(({location, label, message, evidence, note}) => {
    const lines = evidenceLines(evidence).map(({text}) => text);
    const place = location && formatLocation(location);
    return present([place, label, message, evidence?.caption, ...lines, note]).join('\n');
  });
  const body = [...paragraphs, `Reproduce: ${result.reproduce}`].join('\n\n');
  return {
    tag: 'failure',
    type: job.cause ?? 'assertion',
    message: findings[0]?.message ?? '',
    body,
  };
}

function testCaseXml({suite, name, file, line, ms, outcome, output}: TestCase): string {
  const children = present([
    outcome &&
      element(
        outcome.tag,
        {message: clip(outcome.message, 1000), type: outcome.type},
        escapeXml(outcome.body ?? ''),
      ),
    output && element('system-out', {}, escapeXml(output)),
  ]);
  const attributes = {classname: suite, name, file, line, time: seconds(ms)};
  return `  ${element('testcase', attributes, children.join(''))}`;
}

function summary(name: string, tests: TestCase[], ms: number): Attributes {
  const tally = (tag: string): number => tests.filter(({outcome}) => outcome?.tag === tag).length;
  const faults = {failures: tally('failure'), errors: tally('error')};
  return {name, tests: tests.length, ...faults, skipped: tally('skipped'), time: seconds(ms)};
}

function element(tag: string, attributes: Attributes, xml: string): string {
  const pairs = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeXml(oneLine(String(value)))}"`,
  );
  return xml === '' ? `<${tag}${pairs.join('')}/>` : `<${tag}${pairs.join('')}>${xml}</${tag}>`;
}

function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function seconds(ms: number): string {
  return (ms / 1000).toFixed(3);
}
