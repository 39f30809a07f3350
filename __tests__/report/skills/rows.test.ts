import MarkdownIt from 'markdown-it';
import {differenceInterval} from '../../../src/lib/statistics.js';
import {renderComment, renderSummary} from '../../../src/report/markdown/layout.js';
import {buildSkillTable, checksPassingWithoutSkill} from '../../../src/report/skills/rows.js';
import {failureBlocks} from '../../../src/report/terminal/failures.js';
import {renderTerminalSummary} from '../../../src/report/terminal/summary.js';
import {caseViews} from '../../../src/report/wording/cases.js';
import {marketplace, skillReport, type SkillSketch} from '../../support/samples/skill-report.js';

type Sketch = Partial<SkillSketch>;

const brew = (sketch: Sketch, baseline?) => skillReport([{skill: 'brew', ...sketch}], baseline);
const tableOf = (report) => buildSkillTable(report, caseViews(report));
const times = <T>(amount: number, item: T): T[] => Array(amount).fill(item);

function answer(name: string, report): string | undefined {
  const {questions, rows} = tableOf(report);
  const found = rows[0].answers[questions.findIndex((each) => each.name === name)];
  return found && [...found.lines, ...found.details].join(' | ');
}

describe('does it help', () => {
  test.each<[string, Sketch['evals'], string | RegExp]>([
    [
      'one eval has no interval, however often it runs',
      [[times(20, '++').join(' '), times(20, '--').join(' ')]],
      'Unclear: +100 points | 100% with, 0% without | 1 eval: too few for an interval',
    ],
    [
      'many evals that agree',
      times(8, ['++', '+-']),
      /^Yes: \+50 points \| 100% with, 50% without \| interval \+\d+ to \+\d+, 8 evals \| 8 of 16 checks pass anyway$/,
    ],
    [
      'a skill that does harm',
      times(6, ['--', '++']),
      /^It hurts: −100 points \| 0% with, 100% without \| interval −100 to −\d+, 6 evals$/,
    ],
    [
      'three equal evals do not give a sure answer',
      times(3, ['++', '+-']),
      /^Unclear: \+50 points.*−\d+ to \+\d+, 3 evals/,
    ],
    ['an errored run is not counted', [['++ E', '+- E E']], /100% with, 50% without/],
    [
      'an eval whose control errored is left out of both sides',
      [
        ['++', '--'],
        ['--', 'E'],
      ],
      /100% with, 0% without.*1 more eval not compared/,
    ],
    ['running out of time fails the checks', [['++ T', '-- --']], /50% with, 0% without/],
    ['no control was graded', [['+-', 'E']], 'Could not tell | 50% with, no result without'],
    ['nothing was graded with the skill', [['E', '++']], 'Could not tell | no check was graded'],
  ])('%s', (_, evals, expected) => {
    expect(answer('Helps', brew({evals}))).toMatch(expected);
  });

  test('repeating the same results does not narrow the interval', () => {
    const evals = (repeats: number): Sketch['evals'] =>
      ['--', '+-', '++', '--'].map((without) => [
        times(repeats, '++').join(' '),
        times(repeats, without).join(' '),
      ]);
    expect(answer('Helps', brew({evals: evals(10)}))).toBe(
      answer('Helps', brew({evals: evals(1)})),
    );
  });

  test('the interval holds the true difference at least 9 times in 10, even for 3 evals', () => {
    let state = 7;
    const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
    // Each eval has its own difficulty, and with `together` all its checks pass or fail as one.
    for (const size of [3, 5, 10, 40])
      for (const gain of [0, 0.3, 0.7])
        for (const together of [true, false]) {
          const rate = (chance: number, checks: number) =>
            together
              ? Number(random() < chance)
              : times(checks, 0).filter(() => random() < chance).length / checks;
          const covered = times(1000, 0).filter(() => {
            const [low, high] = differenceInterval(
              times(size, 0).map(() => {
                const [base, weight] = [random() * (1 - gain), 2 + Math.floor(random() * 4)];
                return {value: rate(base + gain, weight) - rate(base, weight), weight};
              }),
            );
            return low <= gain && gain <= high;
          });
          expect([size, gain, together, Math.min(900, covered.length)]).toEqual([
            size,
            gain,
            together,
            900,
          ]);
        }
  });

  test('only checks that always pass in the control are pointed out', () => {
    const {rows} = checksPassingWithoutSkill(caseViews(brew({evals: [['+++ +++', '++- +--']]})));
    expect(rows.map(({cells}) => cells)).toEqual([
      ['brew: eval 1', 'claude-code', 'It names the oolong'],
    ]);
  });
});

test.each<[Sketch, string]>([
  [
    {positives: ['+ + -', '+ + +'], negatives: ['+ + -']},
    'recall 83% | precision 83% | 5/6 wanted | 1/3 unwanted',
  ],
  [
    {positives: ['+ E T'], negatives: ['- E T']},
    'recall 100% | precision 50% | 1/1 wanted | 1/1 unwanted | 4 runs not counted',
  ],
  [{positives: ['+ + +'], negatives: ['E E E']}, 'recall 100% | 3/3 wanted | 3 runs not counted'],
  [{positives: ['- - -'], negatives: ['+ + +']}, 'recall 0% | 0/3 wanted | 0/3 unwanted'],
  [{negatives: ['+ + -']}, 'unwanted 33% | 1/3 unwanted'],
  [{positives: ['E'], negatives: ['T']}, 'Could not tell | 2 runs not counted'],
])('triggers: %j', (sketch, expected) => {
  expect(answer('Triggers', brew(sketch))).toBe(expected);
});

test("cost is the agent's alone, lasts through reuse, and is absent from a replay", () => {
  const evals: Sketch['evals'] = [['++', '--']];
  const expected = 'tokens +40% | time +25% | 42k vs 30k | 25s vs 20s';
  const control = {source: 'reused', usage: undefined, timing: undefined} as const;
  const first = brew({evals});
  const third = brew({evals, control}, brew({evals, control}, first));
  expect([first, third].map((report) => answer('Costs', report))).toEqual([expected, expected]);
  const replayed = {source: 'replayed'} as const;
  const replay = brew({evals, control: replayed, job: replayed}, first);
  expect(tableOf(replay)).toMatchObject({
    questions: [{name: 'Helps'}],
    rows: [{marks: ['replayed']}],
  });
});

describe('what changed', () => {
  const before: Sketch = {evals: [['++', '--']], positives: ['+ + +'], negatives: ['+ + +']};
  test.each<[Sketch, string]>([
    [{}, 'same rates'],
    [{tokens: 63_000}, 'same rates | tokens +50%'],
    [{evals: [['+-', '--']]}, '1 regressed | checks 100%→50%'],
    [{positives: ['+ + -'], negatives: ['+ + -']}, 'recall 100%→67% | precision 100%→67%'],
    [
      {
        evals: [
          ['++', '--'],
          ['--', '--'],
        ],
      },
      'same rates | 1 new case',
    ],
    [{checks: ['It is new', 'It names the oolong']}, 'same rates | 1 new check'],
    [{skill: 'other'}, 'new'],
  ])('%j', (now, expected) => {
    expect(answer('Changed', brew({...before, ...now}, brew(before)))).toBe(expected);
  });

  test('a baseline from before skills were measured gives only verdicts', () => {
    const old = brew(before);
    for (const each of old.cases) delete each.measured;
    expect(answer('Changed', brew(before, old))).toBe('same verdicts');
  });
});

test('skills of one name stay apart, and the one that changed comes first', () => {
  const both = (positives: string[]) => [
    {skill: 'brew', dir: 'a', positives: ['+ + -']},
    {skill: 'brew', dir: 'b', positives},
  ];
  const {rows} = tableOf(skillReport(both(['+ + +']), skillReport(both(['+ + -']))));
  expect(rows.map(({skill}) => skill)).toEqual(['brew (b)', 'brew (a)']);
});

test('names and checks stay text', async () => {
  const hostile = '<img src=x> | [a](https://evil.test) **b** @team \u001b[2J\n::error::x';
  const report = brew({
    skill: hostile,
    checks: [hostile],
    evals: [['+', '+']],
    positives: times(5, '-'),
  });
  const html = new MarkdownIt({html: true, linkify: true}).render(
    renderComment(report, {budgetBytes: 65_000}),
  );
  expect(html).not.toMatch(/<img|href="https:\/\/evil|<strong>b</);
  expect(html.match(/<td>.*?&lt;img src=x&gt; \| \[a\]/g).length).toBeGreaterThan(2);
  const text = await renderTerminalSummary(report, {color: false, columns: 100});
  expect(text).toContain('<img src=x>');
  expect(text).not.toMatch(/\p{Cc}\[2J|^\s*::/mu);
});

test('fifty skills keep every row and every failure within a comment', () => {
  const report = skillReport(marketplace(50), skillReport(marketplace(50, false)));
  const comment = renderComment(report, {budgetBytes: 65_000});
  expect(Buffer.byteLength(comment)).toBeLessThanOrEqual(65_000);
  expect(comment.match(/recall \d+%<br>/g)).toHaveLength(100);
  expect(comment).not.toMatch(/other rows? (and|or) failure|without-skill/);
  expect(comment.replace(/<details>[^]*?<\/details>/g, '').split('\n').length).toBeLessThan(70);
  expect(comment).toContain('62 more trigger queries failed');
  expect(renderSummary(report, {budgetBytes: 1_000_000})).not.toMatch(/Left out|tea 1"/);
  expect(failureBlocks(report, {color: false})).toHaveLength(13 + 3 + 1);
  const tight = renderComment(report, {budgetBytes: 5000});
  expect(Buffer.byteLength(tight)).toBeLessThanOrEqual(5000);
  expect(tight).toMatch(/Does it help[^]*\d+ skill rows/);
});
