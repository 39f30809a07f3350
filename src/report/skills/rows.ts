import type {Report} from '../../core/report.js';
import {count} from '../../lib/text.js';
import {
  type CaseView,
  FINE,
  hasSource,
  NOT_RUN,
  scenarioName,
  worstFirst,
} from '../wording/cases.js';
import type {Tone} from '../wording/cell.js';
import {groupList, present} from '../wording/lists.js';
import type {Table} from '../wording/tables.js';
import type {Answer} from './answer.js';
import {answerChange} from './change.js';
import {checkText} from './checks.js';
import {answerCost} from './cost.js';
import {groupBySkill, type SkillGroup} from './groups.js';
import {answerHelp, compareWithControl, describeEval, passesWithoutSkill} from './help.js';
import {answerTriggers} from './triggers.js';

const WORST_FIRST: Tone[] = ['failed', 'errored', 'flaky', 'pending', 'passed', 'scored'];

type Question = {name: string; heading: string; note: string; answer(group: SkillGroup): Answer};

const QUESTIONS: Question[] = [
  {
    name: 'Helps',
    heading: 'Does it help?',
    note: 'A skill helps if more checks pass with it than without it. The 95% interval counts each eval once, however often it ran.',
    answer: ({evals}) => answerHelp(evals),
  },
  {
    name: 'Triggers',
    heading: 'Does it trigger?',
    note: 'Recall is how often the skill loaded when wanted. Precision is how many of its loads were wanted.',
    answer: ({queries}) => answerTriggers(queries),
  },
  {
    name: 'Costs',
    heading: 'Cost',
    note: "Cost is the agent's mean for a job, with the skill vs without.",
    answer: ({evals}) => answerCost(evals),
  },
  {
    name: 'Changed',
    heading: 'Change',
    note: 'Changes are measured from the baseline.',
    answer: answerChange,
  },
];

export type SkillRow = {
  skill: string;
  harness: string;
  /** `3 evals, 20 queries`. */
  scope: string;
  marks: string[];
  /** The tone and the rank are those of the row's worst case. */
  tone: Tone;
  rank: number;
  /** One for each of the table's `questions`. */
  answers: Answer[];
};

export type SkillTable = {
  questions: Pick<Question, 'name' | 'heading'>[];
  rows: SkillRow[];
  note: string;
};

/** A row for each skill and harness, worst first. A question that no row answers is left out. */
export function buildSkillTable({run}: Report, views: CaseView[]): SkillTable {
  const groups = run.command === 'plan' ? [] : groupBySkill(views).filter(hasRun);
  const columns = QUESTIONS.map((question) => ({
    ...question,
    answers: groups.map((group) => question.answer(group)),
  })).filter(({answers}) => answers.some(({lines}) => lines.length > 0));
  const rows = groups.map(({skill, harness, evals, queries, views: own}, index) => ({
    skill,
    harness,
    scope: present([
      evals.length > 0 && count(evals.length, 'eval'),
      queries.length > 0 && count(queries.length, 'query', 'queries'),
    ]).join(', '),
    marks: present([own.some(({jobs}) => hasSource(jobs, 'replayed')) && 'replayed']),
    tone: WORST_FIRST.find((tone) => own.some(({cell}) => cell.tone === tone)) ?? 'skipped',
    rank: own.reduce((worst, {rank}) => Math.min(worst, rank), FINE),
    answers: columns.flatMap(({answers}) => answers[index] ?? []),
  }));
  const notes = present([
    run.rerun && 'Only cases that had not passed ran again, so these figures understate the skill.',
    run.shard && 'These figures cover one shard.',
    ...columns.map(({note}) => note),
  ]);
  return {
    questions: columns.map(({name, heading}) => ({name, heading})),
    rows: worstFirst(rows.toSorted((a, b) => Number(hasNews(b)) - Number(hasNews(a)))),
    note: notes.join(' '),
  };
}

export function checksPassingWithoutSkill(views: CaseView[]): Table {
  const rows = groupBySkill(views).flatMap(({evals, harness}) =>
    evals.flatMap((each) =>
      compareWithControl(each)
        .filter(passesWithoutSkill)
        .map(([check]) => ({
          cells: [scenarioName(each.view), harness, checkText(check)],
          passing: true,
        })),
    ),
  );
  return {
    title: 'Checks that pass without the skill too',
    note: 'They cannot show that the skill helps. Keep those that guard against harm, and make the others stricter.',
    head: ['Scenario', 'Harness', 'Check'],
    rows,
  };
}

/** Each eval against its control. */
export function evalsTable(views: CaseView[]): Table {
  const rows = groupBySkill(views).flatMap(({evals, harness}) =>
    evals.flatMap((each) => {
      const pairs = compareWithControl(each);
      return pairs.length > 0
        ? [{cells: [each.view.name, harness, ...describeEval(pairs)], passing: true}]
        : [];
    }),
  );
  const head = ['Scenario', 'Harness', 'With', 'Without', 'Difference'];
  return {title: 'Checks passed in each eval', head, rows};
}

/**
 * The cases worth a line of their own in a page of text. A skill's row stands for its controls and
 * its trigger queries, unless something went wrong in them.
 */
export function listedCases({run}: Report, views: CaseView[]): CaseView[] {
  if (run.command === 'plan' || !views.some(({result}) => result.measures)) return views;
  // A scenario stays whole, since a gap under another harness would read as "not run".
  return groupList(views, ({result}) => [result.config, result.scenario.id])
    .filter((cases) =>
      cases.some(({result: {measures, variant}, rank}) => {
        const isSummed = measures && (measures.question !== 'help' || variant?.control);
        return !isSummed || rank < NOT_RUN;
      }),
    )
    .flat();
}

function hasNews({answers}: SkillRow): boolean {
  return answers.some(({isNews}) => isNews);
}

function hasRun({views}: SkillGroup): boolean {
  return views.some(({jobs}) => jobs.some(({status}) => status !== 'skipped'));
}
