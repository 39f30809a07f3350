import type {JobResult, PlannedCase, Report} from '../../../src/core/report.js';
import {Redactor} from '../../../src/core/redact.js';
import {compareWithBaseline} from '../../../src/gate/baseline.js';
import {ReportBuilder} from '../../../src/pipeline/report-builder.js';
import {SAMPLE_ORIGIN} from './sample-report.js';

/**
 * A job is a word with a mark for each check: `+` passed and `-` failed. `E` is a job that errored,
 * and `T` one that ran out of time. Jobs are separated by spaces.
 */
export type SkillSketch = {
  skill: string;
  dir?: string;
  harness?: string;
  evals?: [withSkill: string, without: string][];
  positives?: string[];
  negatives?: string[];
  checks?: string[];
  tokens?: number;
  /** Laid over every job of the controls, and of the other cases. */
  control?: Partial<JobResult>;
  job?: Partial<JobResult>;
};

const CHECKS = [
  'It names the oolong',
  'It gives the date on which the tin runs out',
  'It leaves tins.csv as it was',
  'It suggests how much to order',
];

/** A report on skills, decided by the real gate. */
export function skillReport(sketches: SkillSketch[], baseline?: Report): Report {
  const gate = {failOn: 'failure', minPassRate: 1} as const;
  const facts = {name: 'dynobox', command: 'run', gate, origin: SAMPLE_ORIGIN} as const;
  const builder = new ReportBuilder(facts, new Redactor());
  const cases = sketches.flatMap(skillCases);
  builder.cases = cases.map(({planned}) => planned);
  for (const job of cases.flatMap(({jobs}) => jobs)) builder.jobs.set(job.id, job);
  if (baseline) {
    const compared = compareWithBaseline(builder.cases, {report: baseline});
    builder.baselineFacts = compared.facts;
    builder.baseline = compared.byCase;
  }
  return builder.report('finished');
}

function skillCases(sketch: SkillSketch) {
  const {skill, evals = [], positives = [], negatives = [], checks = CHECKS} = sketch;
  const judged = checks.map((text) => ['judge.passes', `the judge to find that \`${text}\``]);
  const queries = (runs: string[], question, verb: string, type: string) =>
    runs.map((marks, index) =>
      buildCase(sketch, marks, [[type, `the skill \`${skill}\` to be used`]], question, {
        key: `${question}-${index}`,
        name: `${skill}: ${verb} on "how hot should the water be for tea ${index + 1}"`,
        minPassRate: question === 'should-trigger' ? 0.5 : 0.501,
      }),
    );
  return [
    ...evals.flatMap((sides, index) =>
      sides.map((marks, side) => {
        const name = side ? 'without-skill' : 'with-skill';
        return buildCase(
          sketch,
          marks,
          judged.slice(0, sides.join(' ').match(/[+-]+/)?.[0].length),
          'help',
          {
            key: `${index}@${name}`,
            name: `${skill}: eval ${index + 1} [${name}]`,
            variant: {parent: String(index), name, control: side === 1, neverBlocks: side === 1},
          },
        );
      }),
    ),
    ...queries(positives, 'should-trigger', 'triggers', 'skill.referenced'),
    ...queries(negatives, 'should-not-trigger', 'does not trigger', 'skill.notReferenced'),
  ];
}

function buildCase(sketch: SkillSketch, runs: string, checks, question, {key, name, ...fields}) {
  const {skill, dir = `skills/${skill}`, tokens = 42_000} = sketch;
  const config = `${dir}/evals/evals.json`;
  const harness = {id: sketch.harness ?? 'claude-code'};
  const scenario = {id: `${config}::${key}`, key, name};
  const id = `${scenario.id}.${harness.id}`;
  const measures = {skill, dir, question};
  const reproduce = `dynobox run ${config} --scenario ${key}`;
  const planned: PlannedCase = {id, config, scenario, harness, measures, reproduce, ...fields};
  const isControl = fields.variant?.control;
  const jobs = runs.split(' ').map((marks, run) => ({
    ...{id: `${id}.${run}`, caseId: id, config, scenario, harness, iteration: run + 1},
    source: 'live',
    status: marks === 'E' ? 'errored' : /[-T]/.test(marks) ? 'failed' : 'passed',
    ...(marks === 'E' && {cause: 'model', reason: 'The model API answered 529.'}),
    ...(marks === 'T' && {cause: 'limit', reason: 'The agent ran out of time.'}),
    assertions: checks.map(([type, title], index) => ({
      ...{id: `${key}.${index}`, type, title, location: {file: config, line: 7 + index}},
      status: {'+': 'passed', '-': 'failed', E: 'errored', T: 'skipped'}[marks[index] ?? marks],
      message: `Expected ${title}. That was not so.`,
    })),
    usage: {inputTokens: isControl ? 30_000 : tokens, cachedTokens: 0, outputTokens: 0},
    supportUsage: {inputTokens: 9000, cachedTokens: 0, outputTokens: 0},
    timing: {setupMs: 500, agentMs: isControl ? 20_000 : 25_000, gradeMs: 9000, totalMs: 35_000},
    ...(isControl ? sketch.control : sketch.job),
  }));
  return {planned, jobs};
}

/** `amount` skills on two harnesses, with 3 evals and 20 queries each. One in four has faults. */
export function marketplace(amount: number, isBroken = true): SkillSketch[] {
  return Array.from({length: amount}).flatMap((_, index) =>
    ['claude-code', 'codex'].map((harness): SkillSketch => {
      const fails = isBroken && index % 4 === 0 && harness === 'codex';
      return {
        skill: `${['brew', 'stock-report', 'supplier-emails', 'pdf'][index % 4]}${index > 3 ? `-${index}` : ''}`,
        harness,
        evals: [
          ['++++', '--+-'],
          [fails ? '+-+-' : '++++', '--+-'],
          ['++++', index % 2 ? '++++' : '----'],
        ],
        positives: [...Array(6).fill('+ + +'), ...Array(4).fill(fails ? '- - +' : '+ - +')],
        negatives: [...Array(9).fill('+ + +'), fails ? '- + -' : '+ + +'],
        tokens: fails ? 55_000 : 42_000,
      };
    }),
  );
}
