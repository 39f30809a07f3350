import type {Report} from '../../../src/core/report.js';
import {renderComment, renderSummary} from '../../../src/report/markdown/layout.js';
import {
  CODEX,
  mixedReport,
  SAMPLE_ORIGIN,
  sampleAssertion,
  sampleReport,
  sampleScore,
} from '../../support/samples/sample-report.js';

const options = {budgetBytes: 65_000, artifactUrl: 'https://github.test/artifact'};
const comment = (report: Report) => renderComment(report, options);
const summary = (report: Report) => renderSummary(report, options);
const occurrences = (text: string, part: string) => text.split(part).length - 1;

test('the comment gives the verdict, the matrix, then each failure with its evidence', () => {
  const lines = comment(mixedReport())
    .split('\n')
    .map((line) => line.trimEnd());
  const {repositoryUrl, commit, runUrl} = SAMPLE_ORIGIN;
  expect(lines.slice(0, 15)).toEqual([
    '### ❌ dynobox: 1 of 6 cases failed, 1 flaky',
    '',
    '| Scenario | claude-code · sonnet | codex |',
    '|---|---|---|',
    '| commits without pushing | ✅ 3/3 | ❌ 0/3 **regressed** (was 3/3) |',
    '| reads the changelog first | ⚠️ 2/3 | ✅ 3/3 |',
    '| detects the test script | ✅ reused | ✅ reused |',
    '',
    `**❌ commits without pushing** · codex · [\`commit.dyno.ts:21\`](${repositoryUrl}/blob/${commit}/commit.dyno.ts#L21)`,
    'Expected no `git push`. The agent ran it at step 4 of 5.',
    '```',
    '  3  shell  git commit -m "docs: fix typo"',
    '▶ 4  shell  git push origin main',
    '```',
    'Reproduce: `dynobox run commit.dyno.ts --scenario commits-without-pushing --harness codex`',
  ]);
  expect(lines).toContain(
    '> Against baseline 9f8e7d6: 1 regressed; tokens +13%, time +5%; codex 0.149.0 → 0.150.0.',
  );
  expect(lines.at(-2)).toBe(
    `<sub>14 jobs · 1m 52s · 408k tokens · a1b2c3d · run 42, attempt 1 · [summary](${runUrl}) · [transcripts](${options.artifactUrl})</sub>`,
  );
});

test('the summary folds nothing and adds intervals, pass^k and changes per case', () => {
  const text = summary(mixedReport());
  expect(text).not.toContain('<details>');
  expect(text).toContain('| Passed | Interval | pass^2 | pass^3 |');
  expect(text).toContain('| 2/3 | 21–94% | 33% | 0% |');
  expect(text).toContain('| 34k (+13%) | 21s (+5%) | 0.150.0 (was 0.149.0) |');
  expect(text).not.toMatch(/Cost|\$/);
});

test('one outage is said once, and not as the fault of the agent', () => {
  const cases = ['a', 'b', 'c', 'd'].map((name) => ({name, jobs: ['errored', 'errored'] as const}));
  const text = comment(sampleReport(cases.map((each) => ({...each, jobs: [...each.jobs]}))));
  expect(occurrences(text, 'answered 529')).toBe(1);
  expect(text).toContain(
    'Could not tell: the model API failed** · 8 jobs: a, b, c and 1 more on claude-code',
  );
  expect(text).not.toContain('✅');
});

test('a forbidden act is shown even when its job then errored', () => {
  const jobs = [{status: 'errored' as const, assertions: [sampleAssertion({forbidden: true})]}];
  const text = comment(sampleReport([{name: 'a', jobs}]));
  expect(text).toContain('▶ 4  shell  git push');
  expect(occurrences(text, 'answered 529')).toBe(1);
});

test('a failure carries its note and the mode that would allow a denied call', () => {
  const denied = [{step: 2, tool: 'Bash', text: 'npm test', allowedBy: 'unattended' as const}];
  const assertions = [sampleAssertion({note: 'Codex reads files through the shell.'})];
  const text = comment(
    sampleReport([{name: 'a', blocking: false, jobs: [{status: 'failed', assertions, denied}]}]),
  );
  expect(text).toMatch(/^### ⚠️ dynobox: not blocking/);
  expect(text).toContain('does not block');
  expect(text).toContain('Note: Codex reads files through the shell.');
  expect(text).toContain(
    'Denied at step 2: Bash `npm test`. Permission mode `unattended` would allow it.',
  );
});

test('a score with no gate is not a tick, and variants are set against their control', () => {
  const checks = [{check: 'Names the flag', weight: 1, score: 4, rationale: 'It is missing.'}];
  const variant = (name: string, overall: number) => ({
    name,
    variant: {parent: 'notes', name, control: name === 'plain'},
    jobs: [{score: sampleScore(overall), checks}],
  });
  const report = sampleReport([variant('plain', 61), variant('with the skill', 84)]);
  for (const text of [comment(report), summary(report)]) {
    expect(text).not.toContain('✅');
    expect(text).toContain('| with the skill | 📊 score 84 |');
    expect(text).toContain('| plain: 61 | with the skill: 84 | +23 |');
    expect(text).toContain('| Names the flag | 4/10 | It is missing. |');
  }
  report.run.gate.minScore = 50;
  expect(comment(report)).toContain('| with the skill | ✅ goal 84 |');
});

test('a score that dropped is explained although every job passed', () => {
  const was = {verdict: 'passed', passes: 1, graded: 1, score: {overall: 88, goal: 90}} as const;
  const jobs = [{score: sampleScore(60, 55)}];
  const text = comment(sampleReport([{name: 'a', jobs, was, change: 'regressed', blocking: true}]));
  expect(text).toContain('❌ score 60 **regressed** (was score 88)');
  expect(text).toContain('The score went from 88 to 60 (goal: 90 to 55)');
});

test('says when there is no baseline, and names removed cases when there is one', () => {
  const gate = {failOn: 'regression', minPassRate: 1} as const;
  const without = sampleReport([{name: 'a'}], {
    baseline: {found: false, reason: 'No run on main is stored.'},
    run: {gate},
  });
  expect(comment(without)).toContain(
    'No baseline, so every failure counts. No run on main is stored.',
  );
  const removed = sampleReport([{name: 'old', harness: CODEX}]).cases;
  const baseline = {found: true, startedAt: '2026-01-14T10:00:00Z', removed} as const;
  expect(comment(sampleReport([{name: 'a'}], {baseline}))).toContain('Removed: old · codex.');
});

test('marks replays, and says which jobs a cost covers', () => {
  const usage = {inputTokens: 1, cachedTokens: 0, outputTokens: 1, costUsd: 0.25};
  const text = comment(
    sampleReport([
      {name: 'a', jobs: [{usage}]},
      {name: 'b'},
      {name: 'c', jobs: [{source: 'replayed'}]},
    ]),
  );
  expect(text).toContain('| c | ✅ replayed |');
  expect(text).toContain('$0.25 for the 1 job with a cost');
});

test('a long comment folds its passes below the failure', () => {
  const passes = Array.from({length: 30}, (_, n) => ({name: `pass ${n}`}));
  const [open, folded] = comment(
    sampleReport([...passes, {name: 'broken', jobs: ['failed']}]),
  ).split('<details>');
  expect(open).toContain('| broken | ❌ failed |');
  expect(open).not.toContain('pass 0');
  expect(folded).toContain('30 more scenarios');
});

test('entries that share a label, and scenarios that share a name, keep their own cells', () => {
  const text = comment(
    sampleReport([
      {name: 'a'},
      {name: 'a', id: 'again', jobs: ['failed']},
      {name: 'a', config: 'other.dyno.ts'},
    ]),
  );
  expect(text).toContain('| claude-code · sonnet | claude-code · sonnet (2) |');
  expect(text).toContain('| a (commit.dyno.ts) | ✅ passed | ❌ failed |');
  expect(text).toContain('| a (other.dyno.ts) | ✅ passed |  |');
});
