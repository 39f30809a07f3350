import {Redactor} from '../../../src/core/redact.js';
import {Verdict} from '../../../src/run/executors/verdict.js';

function outcomeOf(events: string, isReplay = false) {
  const verdict = new Verdict('browser', isReplay);
  for (const event of events.split(' ')) {
    if (event === 'act') verdict.appReached = true;
    else if (event === 'slip')
      verdict.firstFailedCall = {tool: 'browser_click', error: 'No button.'};
    else
      verdict.report({status: event.replace('!', ''), reason: event.endsWith('!') ? ' ' : 'Seen.'});
  }
  const {status, message} = verdict.result({id: 'a'}, [], new Redactor());
  return `${status}: ${message}`;
}

test.each([
  ['act PASS', 'passed: The agent reported PASS: Seen.'],
  ['slip act PASS', 'passed'],
  ['PASS act PASS', 'passed'],
  ['act', 'failed: The agent ended without a verdict'],
  ['act pass', 'failed: The agent ended without a verdict'],
  ['act PASS!', 'failed: The agent ended without a verdict'],
  ['act PASS FAIL', 'failed: The agent ended without a verdict'],
  ['PASS', 'failed: The agent reported PASS before any browser action'],
  ['PASS act', 'failed: The agent reported PASS before any browser action'],
  ['act PASS FAILED', 'failed: The agent reported FAILED: Seen.'],
  ['act FAILED PASS', 'failed: The agent reported FAILED: Seen.'],
])('%s', (events, expected) => {
  expect(outcomeOf(events).slice(0, expected.length)).toBe(expected);
});

test('on replay a failed action outweighs the PASS', () => {
  expect(outcomeOf('act slip PASS', true)).toMatch(
    /^failed: .*`browser_click` failed.*No button\.$/,
  );
});
