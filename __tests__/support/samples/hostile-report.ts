import fc from 'fast-check';
import {sampleAssertion, sampleReport, sampleScore} from './sample-report.js';

const PIECES = [
  ...'`|\\*_[]()<>!#&~$-=:+ \t\n\r"\'',
  ...['``', '```', '~~~', '\n\n', '    ', '\n---\n', '\n|-|-|\n', '1. ', '&#64;', ']]>', 'a', '1'],
  ...['<img src=x>', '</details>', '</script>', '<!-- x -->', '[a](https://evil.test)'],
  ...['![a](//evil.test/a.png)', '\n[a]: https://evil.test', 'https://evil.test', 'www.evil.test'],
  ...[
    '@octocat',
    'a@evil.test',
    '#12',
    'GH-12',
    ':tada:',
    '::error::',
    '\n ::error::',
    '##[error]',
  ],
  ...[
    '\x1b[2J',
    '\x1b]0;t\x07',
    '\x1b[0m',
    '\0',
    '\x9b',
    '\u202e',
    '\u2028',
    '\ud800',
    '\uffff',
    '界',
    '😀',
  ],
];

export const hostileText = fc
  .array(fc.constantFrom(...PIECES), {maxLength: 8})
  .map((parts) => parts.join(''));

/** A report with `supplied` in every place that a config or an agent can write to. */
export function reportSaying(supplied: string) {
  const text = supplied;
  const location = {file: text, line: 1};
  const lines = [{text, tag: text, number: 1, marked: true}, {text}];
  const assertion = sampleAssertion({
    ...{label: text, title: text, message: text, note: text, location},
    evidence: {kind: 'text', caption: text, lines},
  });
  const harness = {id: text, model: text, version: text};
  const scored = {
    score: sampleScore(50),
    checks: [{check: text, rationale: text, score: 2, weight: 1, location}],
  };
  const common = {name: text, harness, config: text, reproduce: text};
  const denied = [{step: 1, tool: text, text}];
  const report = sampleReport(
    [
      {
        ...common,
        id: 'a',
        variant: {parent: text, name: text, control: true},
        jobs: [{status: 'failed', assertions: [assertion], reason: text, denied, ...scored}],
      },
      {
        ...common,
        id: 'b',
        name: `${text}b`,
        variant: {parent: text, name: text, control: false},
        jobs: [
          {warnings: [text], ...scored},
          {status: 'errored', reason: text, location},
        ],
      },
    ],
    {
      problems: [{level: 'error', message: text, location}],
      baseline: {found: false, reason: text},
      run: {name: text},
    },
  );
  report.run.origin = {...report.run.origin!, runId: text};
  return report;
}
