import fc from 'fast-check';
import {renderComment, renderSummary} from '../../../src/report/markdown/layout.js';
import {type CaseSketch, mixedReport, sampleReport} from '../../support/samples/sample-report.js';

function run(passing: number, failing: number) {
  const sketches = Array.from({length: passing + failing}, (_, n): CaseSketch => ({
    name: `${n} 変更履歴を読む😀`,
    jobs: [n < passing ? 'passed' : 'failed'],
  }));
  return sampleReport(sketches);
}

describe.each([
  ['comment', renderComment, 65_000],
  ['summary', renderSummary, 1_048_576],
])('the %s', (_, render, limit) => {
  test('of 5,000 multi-byte jobs fills its budget and says what it left out', () => {
    const text = render(run(1000, 4000), {
      budgetBytes: limit,
      artifactUrl: 'https://github.test/files',
    });
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(limit);
    expect(Buffer.byteLength(text)).toBeGreaterThan(limit * 0.98);
    expect(text).toMatch(/^### ❌ dynobox: 4,000 of 5,000 cases failed/);
    expect(text).toMatch(
      /Left out to fit: .*`report.html` in \[the result files]\(https:\/\/github.test\/files\)/,
    );
    expect(text.split('<details>').length).toBe(text.split('</details>').length);
  });

  test('drops passes, then evidence, then rows', () => {
    const report = run(40, 8);
    const whole = Buffer.byteLength(render(report, {budgetBytes: limit}));
    const stages = new Set<string>();
    for (let budgetBytes = whole; budgetBytes > 1000; budgetBytes -= 100) {
      const text = render(report, {budgetBytes});
      const count = (part: string) => text.split(part).length - 1;
      const notice = /Left out.*/.exec(text)?.[0] ?? '';
      stages.add(
        ['passing row', 'evidence', 'other row'].findLast((part) => notice.includes(part)) ??
          'whole',
      );
      if (count('▶') < 8) expect(count('✅')).toBe(0);
      if (count('Reproduce') < 8) expect(count('▶')).toBe(0);
    }
    expect([...stages]).toEqual(['whole', 'passing row', 'evidence', 'other row']);
  });

  test('keeps within any budget and never cuts a character', () => {
    const report = mixedReport({run: {name: '😀界'.repeat(20)}});
    fc.assert(
      fc.property(fc.nat(3000), (budgetBytes) => {
        const text = render(report, {budgetBytes});
        expect(Buffer.byteLength(text)).toBeLessThanOrEqual(budgetBytes);
        expect(Buffer.from(text).toString()).toBe(text);
      }),
    );
  });
});
