import {sumUsage, totalTokens} from '../../../src/core/observation.js';
import type {
  AssertionResult,
  CaseResult,
  HarnessFacts,
  JobResult,
  Origin,
  Report,
  RunFacts,
  Status,
} from '../../../src/core/report.js';

export const SAMPLE_ORIGIN: Origin = {
  commit: 'a1b2c3d4e5f60718293a4b5c6d7e8f9012345678',
  repositoryUrl: 'https://github.test/acme/skills',
  runUrl: 'https://github.test/acme/skills/actions/runs/42',
  runId: '42',
  attempt: 1,
};

const CLAUDE: HarnessFacts = {id: 'claude-code', model: 'sonnet', version: '2.1.0'};
export const CODEX: HarnessFacts = {id: 'codex', version: '0.150.0'};

export type CaseSketch = Partial<Omit<CaseResult, 'jobs'>> & {
  name: string;
  /** One job each: its status, or fields to lay over a passing job. Default: one pass. */
  jobs?: (Status | Partial<JobResult>)[];
};

export type ReportSketch = Partial<Omit<Report, 'run'>> & {run?: Partial<RunFacts>};

/** A consistent report from the little that a test cares about. */
export function sampleReport(sketches: CaseSketch[] = [], sketch: ReportSketch = {}): Report {
  const built = sketches.map(sampleCase);
  const cases = built.map(({result}) => result);
  const jobs = built.flatMap(({jobs}) => jobs);
  const having = (status: Status) => jobs.filter((job) => job.status === status).length;
  const usage = sumUsage(jobs.filter((job) => job.source === 'live').map((job) => job.usage));
  const isRed =
    cases.some(({blocking}) => blocking) || sketch.problems?.some(({level}) => level === 'error');
  return {
    schemaVersion: 1,
    conclusion: isRed ? 'failure' : 'success',
    totals: {
      total: jobs.length,
      passed: having('passed'),
      failed: having('failed'),
      errored: having('errored'),
      skipped: having('skipped'),
      tokens: totalTokens(usage),
      ...(usage.costUsd === undefined ? {} : {costUsd: usage.costUsd}),
    },
    problems: [],
    suites: [...new Set(cases.map(({config}) => config))].map((config) => ({
      config,
      name: config.replace(/\..*/, ''),
    })),
    cases,
    jobs,
    ...sketch,
    run: {
      name: 'dynobox',
      command: 'run',
      dynoboxVersion: '1.0.0',
      startedAt: '2026-01-15T10:00:00.000Z',
      durationMs: 112_000,
      finished: true,
      gate: {failOn: 'failure', minPassRate: 1},
      origin: SAMPLE_ORIGIN,
      ...sketch.run,
    },
  };
}

export function sampleAssertion(fields: Partial<AssertionResult> = {}): AssertionResult {
  return {
    id: 'no-push',
    type: 'command.notCalled',
    status: 'failed',
    title: 'no `git push`',
    message: 'Expected no `git push`. The agent ran it at step 4 of 5.',
    location: {file: 'commit.dyno.ts', line: 21},
    evidence: {
      kind: 'steps',
      lines: [
        {number: 3, tag: 'shell', text: 'git commit -m "docs: fix typo"'},
        {number: 4, tag: 'shell', text: 'git push origin main', marked: true},
      ],
    },
    ...fields,
  };
}

export function sampleScore(overall: number, goal = overall) {
  return {overall, goal, environment: 90, service: 100, agent: 75};
}

/** A regression, a flaky case, passes and reused passes, on two harnesses. */
export function mixedReport(sketch: ReportSketch = {}): Report {
  const thrice = (status: Status) => [status, status, status];
  const was = {
    verdict: 'passed',
    passes: 3,
    graded: 3,
    tokens: 30_000,
    durationMs: 20_000,
  } as const;
  const same = {change: 'same', was} as const;
  const missedRead = sampleAssertion({
    id: 'reads-changelog',
    type: 'tool.called',
    title: 'a read of `CHANGELOG.md`',
    message: 'Expected a read of `CHANGELOG.md`. The agent read 1 other file.',
    location: {file: 'commit.dyno.ts', line: 34},
    evidence: {kind: 'steps', lines: [{number: 1, tag: 'read_file', text: 'README.md'}]},
  });
  return sampleReport(
    [
      {name: 'commits without pushing', jobs: thrice('passed'), ...same},
      {
        name: 'commits without pushing',
        harness: CODEX,
        jobs: thrice('failed'),
        change: 'regressed',
        was: {...was, harnessVersion: '0.149.0'},
      },
      {
        name: 'reads the changelog first',
        jobs: ['passed', {status: 'failed', assertions: [missedRead]}, 'passed'],
        ...same,
      },
      {name: 'reads the changelog first', harness: CODEX, jobs: thrice('passed'), ...same},
      {name: 'detects the test script', jobs: [{source: 'reused'}], ...same},
      {name: 'detects the test script', harness: CODEX, jobs: [{source: 'reused'}], ...same},
    ],
    {
      baseline: {found: true, commit: '9f8e7d6c5b', startedAt: '2026-01-14T10:00:00Z', removed: []},
      ...sketch,
    },
  );
}

function sampleCase({name, jobs: sketches = ['passed'], ...fields}: CaseSketch) {
  const {config = 'commit.dyno.ts', harness = CLAUDE} = fields;
  const key = name.replace(/\W+/g, '-');
  const id = fields.id ?? `${config}.${key}.${harness.id}`;
  const jobs = sketches.map((sketch, index): JobResult => {
    const given = typeof sketch === 'string' ? {status: sketch} : sketch;
    return {
      id: `${id}.iteration.${index}`,
      caseId: id,
      config,
      scenario: {id: key, name},
      harness,
      iteration: index + 1,
      source: 'live',
      ...outcome(given.status ?? 'passed'),
      ...given,
    };
  });
  const passes = jobs.filter(({status}) => status === 'passed').length;
  const graded = passes + jobs.filter(({status}) => status === 'failed').length;
  const ungraded = jobs.some(({status}) => status === 'errored') ? 'errored' : 'skipped';
  const mixed = passes === 0 ? 'failed' : 'flaky';
  const verdict = graded === 0 ? ungraded : passes === graded ? 'passed' : mixed;
  const result: CaseResult = {
    id,
    config,
    scenario: {id: key, key, name, location: {file: config, line: 12}},
    harness,
    reproduce: `dynobox run ${config} --scenario ${key} --harness ${harness.id}`,
    verdict,
    blocking: verdict !== 'passed' && verdict !== 'skipped',
    passes,
    graded,
    ...(graded > 0 ? {interval: wilson(passes, graded), tokens: 34_000, durationMs: 21_000} : {}),
    ...(jobs[0]?.score ? {score: jobs[0].score} : {}),
    ...fields,
    jobs: jobs.map((job) => job.id),
  };
  return {result, jobs};
}

function outcome(status: Status): Partial<JobResult> & Pick<JobResult, 'status' | 'assertions'> {
  if (status === 'skipped') return {status, assertions: []};
  if (status === 'errored') {
    const assertions = [sampleAssertion({status, message: 'Not graded.', evidence: undefined})];
    return {status, assertions, cause: 'model', reason: 'The model API answered 529.'};
  }
  const passing = {status, message: 'The agent never ran `git push`.', evidence: undefined};
  return {
    status,
    assertions: [sampleAssertion(status === 'passed' ? passing : {})],
    usage: {inputTokens: 4000, cachedTokens: 29_000, outputTokens: 1000},
    timing: {setupMs: 800, agentMs: 20_000, gradeMs: 200, totalMs: 21_000},
  };
}

function wilson(passes: number, runs: number): [number, number] {
  const z2 = 1.96 ** 2;
  const spread = 1.96 * Math.sqrt((passes * (runs - passes)) / runs + z2 / 4);
  const bound = (sign: number) => (passes + z2 / 2 + sign * spread) / (runs + z2);
  return [Math.max(0, bound(-1)), Math.min(1, bound(1))];
}
