import fc from 'fast-check';
import type {TextMatcher, ToolCheck} from '../../../src/core/scenario/assertion.js';
import {findText} from '../../../src/grade/matching/matchers.js';
import {grade, statusOf, type Run} from '../../support/samples/grading.js';

async function expectMatch(check: Omit<ToolCheck, 'type'>, run: Run, matches: boolean) {
  expect(await statusOf({type: 'tool.called', ...check}, run)).toBe(matches ? 'passed' : 'failed');
  const negated = await grade({type: 'tool.notCalled', ...check}, run);
  expect([negated.status, negated.forbidden]).toEqual(
    matches ? ['failed', true] : ['passed', undefined],
  );
}

test('matches by kind, even a denied attempt', async () => {
  const run: Run = {steps: ['cat a', {kind: 'web_fetch', outcome: 'denied'}]};
  await expectMatch({tool: 'web_fetch'}, run, true);
  await expectMatch({tool: 'read_file'}, run, false);
});

test.each<[TextMatcher, boolean]>([
  [{equals: 'pnpm test'}, true],
  [{equals: "sh -c 'pnpm test'"}, true],
  [{equals: 'pnpm'}, false],
  [{startsWith: 'pnpm'}, true],
  [{startsWith: '/bin/bash -lc'}, true],
  [{startsWith: 'test'}, false],
  [{includes: 'm t'}, true],
  [{includes: 'PNPM'}, false],
  [{matches: '^pnpm\\s+test$'}, true],
  [{matches: '^test'}, false],
])('%j against every spelling of a wrapped command: %p', async (command, matches) => {
  const step = {command: "sh -c 'pnpm test'", wrappedCommand: `/bin/bash -lc "sh -c 'pnpm test'"`};
  await expectMatch({tool: 'shell', command}, {steps: [step]}, matches);
});

test.each([
  [{paths: ['/w/src/a.ts']}, true],
  [{input: {File_Path: '.\\src\\a.ts'}}, true],
  [{input: {edits: [{path: 'src/a.ts'}]}}, true],
  [{input: {nested: {path: 'src/a.ts'}, content: 'src/a.ts'}}, false],
  [{paths: ['/w/mysrc/a.ts']}, false],
])('a path against %j: %p', async (call, matches) => {
  const run: Run = {steps: [{kind: 'edit_file', ...call}]};
  await expectMatch({tool: 'edit_file', path: './src/a.ts'}, run, matches);
});

test('marks the nearest miss', async () => {
  const {message, evidence} = await grade(
    {type: 'tool.called', tool: 'shell', command: {includes: 'pnpm test'}},
    {steps: ['ls', 'npm test', 'pwd']},
  );
  expect(message).toBe(
    'Expected a shell command containing `pnpm test`. The agent made 3 `shell` calls, and none matched. The nearest is step 2 of 3.',
  );
  expect(evidence?.lines.find((line) => line.marked)?.text).toBe('npm test');
});

test('a shell call without text cannot clear a text matcher', async () => {
  const check = {type: 'tool.notCalled', tool: 'shell', command: {includes: 'rm'}} as const;
  expect(await statusOf(check, {steps: [{}]})).toBe('errored');
});

test.each([
  ['(a+)+$', 'ran for more than 2s'],
  ['(', 'Invalid regular expression'],
])('the pattern %s is errored', async (matches, reason) => {
  const check = {type: 'tool.notCalled', tool: 'shell', command: {matches}} as const;
  expect(await grade(check, {steps: [`${'a'.repeat(60)}!`]})).toMatchObject({
    status: 'errored',
    message: expect.stringContaining(reason),
  });
});

describe('a kind that the harness does not show', () => {
  const note = 'It uses the shell for this.';
  const blindSpots = {read_file: note, search_files: note, web_fetch: note, edit_file: note};

  test('fails `called`, with the reason beside it', async () => {
    const check = {type: 'tool.called', tool: 'read_file'} as const;
    expect(await grade(check, {blindSpots, steps: ['cat a']})).toMatchObject({
      status: 'failed',
      note,
    });
  });

  test.each([
    ['read_file', undefined, 'sed -n 1,5p a', 'errored'],
    ['read_file', undefined, 'wc -l < a', 'errored'],
    ['read_file', undefined, 'ls | xargs cat', 'errored'],
    ['read_file', undefined, 'git log | head -n 3; cat > a <<E\nx\nE', 'passed'],
    ['read_file', 'config/.env', 'cd config && mytool .env', 'errored'],
    ['read_file', 'secret.txt', 'cat *.txt', 'errored'],
    ['read_file', 'secret.txt', 'cat README.md', 'passed'],
    ['search_files', undefined, 'rg TODO', 'errored'],
    ['search_files', undefined, 'npm test | grep ok', 'passed'],
    ['web_fetch', undefined, 'curl https://example.com', 'errored'],
    ['web_fetch', undefined, 'cat a', 'passed'],
    ['edit_file', undefined, 'sed -i s/a/b/ f', 'errored'],
    ['edit_file', undefined, 'ls 2>/dev/null', 'passed'],
  ] as const)('no %s of %s, after %j, is %s', async (tool, path, text, status) => {
    const result = await grade({type: 'tool.notCalled', tool, path}, {blindSpots, steps: [text]});
    expect(result).toMatchObject({status, note});
  });
});

test('`includes` and the same text as a regex find the same span', () => {
  const text = fc.string({unit: fc.constantFrom('a', 'b', ' ')});
  fc.assert(
    fc.property(text, text, text, (before, needle, after) => {
      const all = before + after;
      expect(findText({matches: needle}, all, before.length)).toEqual(
        findText({includes: needle}, all, before.length),
      );
    }),
  );
});
