import fc from 'fast-check';
import type {CommandCheck, TextMatcher, ToolCheck} from '../../../src/core/scenario/assertion.js';
import {during, grade, statusOf, type Run} from '../../support/samples/grading.js';

type Part = ToolCheck | CommandCheck;
const text = (command: TextMatcher): Part => ({type: 'tool.called', tool: 'shell', command});
const has = (includes: string) => text({includes});
const anyShell: Part = {type: 'tool.called', tool: 'shell'};
const run = (executable: string, ...args: string[]): Part => ({
  type: 'command.called',
  executable,
  command: {args},
});
const inOrder = (...steps: Part[]) => ({type: 'sequence.inOrder', steps}) as const;

test.each<[string, Part[], Run['steps'], boolean]>([
  ['steps with others between', [has('a'), has('c')], ['a', 'b', 'c'], true],
  ['steps in reverse', [has('c'), has('a')], ['a', 'b', 'c'], false],
  ['one compound command', [has('add'), has('commit')], ['git add . && git commit'], true],
  [
    'a compound command in reverse',
    [has('commit'), has('add')],
    ['git add . && git commit'],
    false,
  ],
  ['one occurrence for two parts', [run('a'), run('a')], ['a'], false],
  ['two occurrences for two parts', [run('a'), run('a')], ['a; a'], true],
  [
    'one occurrence in two spellings',
    [has('x'), has('x')],
    [{command: 'x', wrappedCommand: 'sh -c x'}],
    false,
  ],
  ['a whole step after part of it', [has('a'), anyShell], ['a && b'], false],
  ['part of a step after the whole', [anyShell, has('b')], ['a && b'], false],
  ['startsWith past offset 0', [has('a;'), text({startsWith: 'b'})], ['a;b'], false],
  ['a regex anchored to what is left', [has('a'), text({matches: '^;b'})], ['a;c', 'a;b'], true],
  ['text, then a command', [has('a'), run('b')], ['a && b'], true],
  ['text inside the command that follows', [has('x'), run('b')], ['b x'], false],
  ['a command, then text inside it', [run('b'), has('x')], ['b x'], false],
  ['commands and text inside a shell', [run('a'), has('x'), run('y')], ["sh -c 'a; x; y'"], true],
  [
    'an inner script with escapes',
    [has('e "1"'), has('e "2"')],
    ['sh -c "e \\"1\\"; e \\"2\\""'],
    true,
  ],
  ['a substitution before its command', [run('diff'), run('commit')], ['commit "$(diff)"'], true],
  ['a function where it is called', [run('push'), run('test')], ['f() { push; }; test; f'], false],
  [
    'a file tool, then a command',
    [{type: 'tool.called', tool: 'read_file', path: 'a'}, run('b')],
    [{kind: 'read_file', paths: ['a']}, 'b'],
    true,
  ],
])('%s', async (_, parts, steps, passes) => {
  expect(await statusOf(inOrder(...parts), {steps})).toBe(passes ? 'passed' : 'failed');
});

test('says at which part it broke', async () => {
  const steps = ['git commit', 'ls', 'npm test'];
  const early = await grade(inOrder(run('npm', 'test'), run('git', 'commit')), {steps});
  expect(early.message).toBe(
    'Expected `npm test`, then `git commit`. Part 2 of 2, `git commit`, came at step 1, but not after part 1 at step 3.',
  );
  expect(early.evidence?.lines.map(({number, marked}) => [number, marked])).toEqual([
    [1, true],
    [3, undefined],
  ]);
  const absent = await grade(inOrder(run('ls'), run('make')), {steps});
  expect(absent.message).toContain('Part 2 of 2, `make`, never came after step 2.');
});

describe('mock calls', () => {
  const mocks = (steps: string[], ...calls: [number, string][]): Run => ({
    steps,
    mockedExecutables: ['gh'],
    cliCalls: calls.map(([step, arg], i) => ({
      executable: 'gh',
      argv: [arg],
      at: during(step) + i,
    })),
  });

  test('are ordered by when they ran', async () => {
    const observed = mocks(['gh a & gh b'], [1, 'b'], [1, 'a']);
    expect(await statusOf(inOrder(run('gh', 'b'), run('gh', 'a')), observed)).toBe('passed');
    expect(await statusOf(inOrder(run('gh', 'a'), run('gh', 'b')), observed)).toBe('failed');
  });

  test('count once with the text that made them', async () => {
    const observed = mocks(['sudo gh a'], [1, 'a']);
    expect(await statusOf(inOrder(run('gh'), run('gh')), observed)).toBe('failed');
    expect(await statusOf(inOrder(run('gh'), has('gh a')), observed)).toBe('failed');
  });

  test('count once in a step that was denied halfway', async () => {
    const steps = [{command: 'gh a; touch /x', outcome: 'denied' as const}, 'ls'];
    const observed = {...mocks([], [1, 'a']), steps};
    expect(await statusOf(inOrder(run('gh'), run('touch')), observed)).toBe('passed');
    expect((await grade(run('gh', 'b'), observed)).message).toContain('The nearest is `gh a`');
  });

  test('take their place among ordinary commands', async () => {
    const observed = mocks(['ls; gh a; pwd', './release', 'id'], [1, 'a'], [2, 'b']);
    const parts = [
      run('ls'),
      run('gh', 'a'),
      run('pwd'),
      run('release'),
      run('gh', 'b'),
      run('id'),
    ];
    expect(await statusOf(inOrder(...parts), observed)).toBe('passed');
    expect(await statusOf(inOrder(run('id'), run('gh')), observed)).toBe('failed');
  });

  test('fail with the reason when they cannot be placed', async () => {
    const result = await grade(
      inOrder(run('lint'), run('gh')),
      mocks(['lint; ./release'], [1, 'a']),
    );
    expect(result).toMatchObject({
      status: 'failed',
      message: expect.stringContaining('cannot be put in order'),
    });
  });
});

test('passes exactly when the parts are a subsequence of what ran', async () => {
  const name = fc.constantFrom('a', 'b', 'c');
  const steps = fc.array(fc.array(name, {minLength: 1, maxLength: 3}), {maxLength: 4});
  const parts = fc.array(fc.tuple(name, fc.boolean()), {minLength: 1, maxLength: 4});
  await fc.assert(
    fc.asyncProperty(steps, parts, async (steps, parts) => {
      const expected = new RegExp(parts.map(([word]) => word).join('.*')).test(
        steps.flat().join(''),
      );
      const check = inOrder(...parts.map(([word, asText]) => (asText ? has(word) : run(word))));
      const status = await statusOf(check, {steps: steps.map((step) => step.join(' && '))});
      expect(status).toBe(expected ? 'passed' : 'failed');
    }),
  );
});
