// What a stored report must look like before it is used. Unknown fields are allowed: later releases add them.
import {manualUrl} from '../core/manual.js';

type Schema = Record<string, unknown>;

export const publishAs = 'report.schema.json';

const text = {type: 'string'};
const flag = {type: 'boolean'};
const amount = {type: 'number', minimum: 0};
const whole = {type: 'integer', minimum: 0};
const time = {type: 'string', pattern: '^\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?Z$'};
const oneOf = (...values: string[]): Schema => ({enum: values});
const list = (items: Schema): Schema => ({type: 'array', items});
const ref = (name: string): Schema => ({$ref: `#/definitions/${name}`});
const record = (
  required: Record<string, Schema>,
  optional: Record<string, Schema> = {},
): Schema => ({
  type: 'object',
  required: Object.keys(required),
  properties: {...required, ...optional},
});

const STATUSES = ['passed', 'failed', 'errored', 'skipped'];
const status = oneOf(...STATUSES);
const verdict = oneOf(...STATUSES, 'flaky');
const mode = oneOf('default', 'unattended', 'dangerous');
const location = ref('location');
const harness = ref('harness');
const usage = ref('usage');
const scores = {overall: amount, goal: amount, environment: amount, service: amount, agent: amount};
const identity = {
  id: text,
  config: text,
  scenario: record({id: text, key: text, name: text}, {location, keyFromName: flag}),
  harness,
};
const tally = {verdict, passes: whole, graded: whole};
const means = {tokens: amount, durationMs: amount};

const measured = record(
  {
    checks: list(
      record({type: text, passes: whole, graded: whole}, {label: text, title: text, location}),
    ),
  },
  means,
);

const run = record(
  {
    name: text,
    command: oneOf('run', 'plan', 'merge'),
    dynoboxVersion: text,
    startedAt: time,
    durationMs: {type: 'number'},
    finished: flag,
    gate: record(
      {failOn: oneOf('failure', 'regression', 'never'), minPassRate: amount},
      {minScore: amount},
    ),
  },
  {
    origin: record(
      {commit: text, repositoryUrl: text, runUrl: text, runId: text, attempt: whole},
      {branch: text, pullRequest: whole},
    ),
    neutralReason: text,
    shard: record({index: whole, count: {...whole, maximum: 256}, plan: text, cases: whole}),
    rerun: record({passed: whole, pending: list(record({...identity, reproduce: text}))}),
    onlyChanged: record({ref: text, leftOut: list(text)}, {whyAll: text}),
    estimate: record({...means, cases: whole}),
  },
);

const testCase = record(
  {...identity, ...tally, reproduce: text, blocking: flag, jobs: list(text)},
  {
    ...means,
    needs: list(text),
    variant: record({parent: text, name: text, control: flag}, {neverBlocks: flag}),
    measures: record(
      {skill: text, question: oneOf('help', 'should-trigger', 'should-not-trigger')},
      {dir: text},
    ),
    minPassRate: amount,
    lostChecks: list(text),
    change: oneOf('new', 'same', 'fixed', 'regressed'),
    interval: {...list(amount), minItems: 2, maxItems: 2},
    score: record(scores, {stdev: amount}),
    measured,
    was: record(tally, {
      ...means,
      measured,
      harnessVersion: text,
      score: record({overall: amount, goal: amount}, {stdev: amount}),
    }),
  },
);

const assertion = record(
  {id: text, type: text, status, message: text},
  {
    label: text,
    location,
    title: text,
    note: text,
    forbidden: flag,
    matchedBranch: whole,
    evidence: record(
      {
        kind: oneOf('steps', 'requests', 'text', 'diff'),
        lines: list(record({text}, {number: whole, tag: text, marked: flag})),
      },
      {caption: text},
    ),
  },
);

const job = record(
  {
    id: text,
    caseId: text,
    config: text,
    scenario: record({id: text, name: text}),
    harness,
    iteration: whole,
    status,
    source: oneOf('live', 'replayed', 'reused'),
    assertions: list(assertion),
  },
  {
    reason: text,
    cause: text,
    location,
    models: list(text),
    confirmation: flag,
    belowMinScore: flag,
    score: record(scores),
    checks: list(record({check: text, weight: amount, score: amount, rationale: text}, {location})),
    usage,
    supportUsage: usage,
    warnings: list(text),
    hints: list(text),
    denied: list(record({step: whole, tool: text, text}, {allowedBy: mode})),
    startedAt: time,
    timing: record({setupMs: amount, agentMs: amount, gradeMs: amount, totalMs: amount}),
    fingerprint: text,
    // One plain folder name, so that a report cannot point outside its own directory.
    dir: {type: 'string', pattern: '^jobs/[\\w-][\\w.-]*$'},
  },
);

export default {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'Dynobox report.json, version 1',
  description: `Later releases may add fields. Each field is explained at ${manualUrl('resultFiles')}`,
  ...record(
    {
      schemaVersion: {const: 1},
      conclusion: oneOf('success', 'failure', 'neutral', 'cancelled'),
      run,
      totals: record(
        {
          total: whole,
          passed: whole,
          failed: whole,
          errored: whole,
          skipped: whole,
          tokens: amount,
        },
        {costUsd: amount},
      ),
      problems: list(record({level: oneOf('error', 'warning'), message: text}, {location})),
      suites: list(record({config: text, name: text}, {target: text})),
      cases: list(ref('case')),
      jobs: list(ref('job')),
    },
    {
      unchanged: record({cases: list(ref('case')), jobs: list(ref('job'))}),
      baseline: {
        anyOf: [
          record({found: {const: false}, reason: text}),
          record(
            {found: {const: true}, startedAt: time, removed: list(record(identity))},
            {commit: text},
          ),
        ],
      },
    },
  ),
  definitions: {
    case: testCase,
    job,
    location: record({file: text, line: whole}, {column: whole}),
    harness: record({id: text}, {model: text, version: text, permissionMode: mode, name: text}),
    usage: record(
      {inputTokens: amount, cachedTokens: amount, outputTokens: amount},
      {costUsd: amount},
    ),
  },
};
