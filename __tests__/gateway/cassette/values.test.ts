import fc from 'fast-check';
import {findValues} from '../../../src/gateway/cassette/values/find-values.js';
import {ValueMap} from '../../../src/gateway/cassette/values/value-map.js';
import {isCommonNumber} from '../../../src/gateway/cassette/values/words.js';

function valuesIn(text, reply) {
  const source = {at: 1, text, isResult: true};
  return findValues([source], [{at: 2, content: reply}]).get(source) ?? [];
}

/** The reply as it is played once the tool has printed `now`, or the value that stops it. */
function replay(then, reply, now) {
  const map = new ValueMap();
  map.learn(valuesIn(then, reply), now);
  const missing = map.findMissing(reply);
  return missing ? `missing ${missing.value}` : map.apply(reply);
}

const chars = (alphabet, length) =>
  fc.string({unit: fc.constantFrom(...alphabet), minLength: length, maxLength: length});
const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';
const ALPHANUMERIC = LOWER + LOWER.toUpperCase() + DIGITS;
const hex = (length) => chars(`${DIGITS}abcdef`, length);
const number = fc.integer({min: 1000, max: 99_999}).map(String);

test.each([
  ['{{jobDir}}/tmp/tmp.#\n', chars(ALPHANUMERIC, 10)],
  ['{"chunk_id":"e602fe","exit_code":0,"output":"/tmp/tmp.#\\n"}', chars(ALPHANUMERIC, 10)],
  ['{{jobDir}}/tmp/tmp#', chars(`${LOWER + DIGITS}_`, 8)],
  ['/tmp/build.#', chars(ALPHANUMERIC, 6)],
  ['Command running in background with ID: #. Output is', chars(LOWER + DIGITS, 9)],
  ['saved to: {{homeDir}}/.claude/projects/{{workDirSlug}}/#/tool-results/a.txt', fc.uuid()],
  ['[main (root-commit) #] Add the notes\n 1 file changed', hex(7)],
  ['\u001b[33mcommit #\u001b[m\nAuthor: A', hex(40)],
  ['SESSION_ID=#', number],
  ['Listening on http://127.0.0.1:#/', number],
  ['Fri 10:02:03 ready, port #', number],
  ['<untrusted_context>\nOutput: #\nProcess Group PGID: 7', number],
  ['{"id":"#","state":"open"}', fc.uuid()],
  ['Created job-#.', number.filter((value) => !isCommonNumber(value))],
])('maps the value in %j', (line, values) => {
  fc.assert(
    fc.property(values, values, (then, now) => {
      const [printed, again] = [then, now].map((value) => line.replace('#', value));
      const word = (value) => (line.includes('tmp#') ? `tmp${value}` : value);
      expect(replay(printed, `use ${word(then)};`, again)).toBe(`use ${word(now)};`);
    }),
  );
});

test.each([
  ['a number in JSON', 'session ID 4711', {id: 4711}, 'session ID 98', {id: 98}],
  ['a shortened hash', 'ab12cd34ef56ab', 'show ab12cd3', '99ff00aa11bb22', 'show 99ff00a'],
  ['a part of a name', 'made job-4711', 'job-4711 4711', 'made job-52', 'job-52 52'],
  [
    "another user's directory",
    '/tmp/claude-1000/a',
    'head -1000 /tmp/claude-1000/a',
    '/tmp/claude-0/a',
    'head -1000 /tmp/claude-0/a',
  ],
  ['a date', '2026-01-31', 'log-2026-01-31.md', '2027-02-01', 'log-2027-02-01.md'],
  ['one of several', 'pid 111\npid 222', 'kill 222', 'pid 333\npid 444', 'kill 444'],
  ['a padded column', 'root   4711  0.0 node', 'kill 4711', 'root 98765  0.3 node', 'kill 98765'],
  [
    "a file named after Gemini's call",
    'see: {{homeDir}}/.gemini/tmp/run_shell_command__8fk2.txt',
    'run_shell_command__8fk2.txt',
    'see: {{homeDir}}/.gemini/tmp/run_shell_command__call_replay3_0.txt',
    'run_shell_command__call_replay3_0.txt',
  ],
])('maps %s', (_, then, reply, now, played) => {
  expect(replay(then, reply, now)).toEqual(played);
});

test.each([
  ['a plain word', 'notes.txt', 'rm notes.txt', 'other.txt'],
  ['a value that has only moved', 'a1.md\nv2b3.md', 'cat v2b3.md', 'v2b3.md\nv9z9.md'],
  ['a longer word', 'pid 4711', 'head -47110 a4711', 'pid 5822'],
  ['a duration', 'took 250 ms, 125ms', 'sleep 250 125ms', 'took 263 ms, 131ms'],
  ['a round number', 'size 4096, 3000 rows', [4096, 3000], 'size 512, 3001 rows'],
  ['a constant that is gone', 'warning: sha256 is slow', 'openssl sha256', ''],
])('leaves %s alone', (_, then, reply, now) => {
  expect(replay(then, reply, now)).toEqual(reply);
});

test.each([
  ['is not printed', 'pid 4711', 'no server'],
  ['could be either of two', 'pid 4711', 'pid 1234\npid 5678'],
  ['has another line in its place', 'pid 4711 of the server', 'pid 1234 of the shell'],
])('does not guess a value that %s', (_, then, now) => {
  expect(replay(then, 'kill 4711', now)).toBe('missing 4711');
});

test("a word that the model wrote first is the model's own", () => {
  const shown = [{at: 2, text: 'port 8123', isResult: true}];
  const written = [1, 3].map((at) => ({at, content: 'serve 8123'}));
  expect(findValues(shown, written).size).toBe(0);
});

test('keeps no other token of the line', () => {
  const [{line}] = valuesIn('key k8s2Lq0x pid 4711 as [redacted] here', 'kill 4711');
  expect(line).toBe('key * pid {{value}} as…');
  expect(valuesIn('KEY=ab12cd34ef56ab78', 'It starts with ab12cd3.')).toMatchObject([
    {value: 'ab12cd3', line: 'KEY={{value}}'},
  ]);
});

test('changes nothing when the same text is printed again', () => {
  const unit = fc.constantFrom(
    ...['4711', 'ab12cd34', 'tmp.', '/tmp/', 'id: ', 'Xy', '-', '_', ' ', '\n', '\\n', '*', '…'],
    ...['{{value}}', '(', '"', '[redacted]', '\u001b[0m', 'é'],
  );
  fc.assert(
    fc.property(fc.string({unit, maxLength: 30}), (text) => {
      expect(replay(text, text, text)).toBe(text);
    }),
    {numRuns: 1000},
  );
});
