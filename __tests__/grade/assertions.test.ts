import fc from 'fast-check';
import type {Check, SingleCheck} from '../../src/core/scenario/assertion.js';
import {ungraded} from '../../src/grade/titles.js';
import {grade, gradeAll} from '../support/samples/grading.js';
import {writeFiles} from '../support/temp-dir.js';

const anyOf = (...steps: SingleCheck[]): Check => ({type: 'anyOf', steps});
const ran = (executable: string): SingleCheck => ({type: 'command.called', executable});
const never = (executable: string): SingleCheck => ({type: 'command.notCalled', executable});
const succeeds = (command: string): SingleCheck => ({type: 'verify.command', command, exitCode: 0});

describe('anyOf', () => {
  const run = {steps: ['a; b']};

  test('reports the first branch that passes', async () => {
    const result = await grade(anyOf(never('a'), ran('b'), ran('a')), run);
    expect(result).toMatchObject({status: 'passed', matchedBranch: 2});
    expect(result.forbidden).toBeUndefined();
  });

  test('is forbidden only when every branch is', async () => {
    expect(await grade(anyOf(never('a'), never('b')), run)).toMatchObject({
      status: 'failed',
      forbidden: true,
    });
    const mixed = await grade(anyOf(never('a'), ran('c')), run);
    expect([mixed.status, mixed.forbidden]).toEqual(['failed', undefined]);
    expect(mixed.evidence?.lines.map(({text}) => text.trim())).toEqual([
      '1. no `a`',
      'The agent ran it at step 1 of 1.',
      '2. `c`',
      'The agent never ran `c` in 1 step.',
    ]);
  });

  test('is errored when only an undecided branch could have passed', async () => {
    const results = await gradeAll([anyOf(ran('c'), never('d')), anyOf(never('d'), ran('a'))], {
      steps: ['a; $X'],
    });
    expect(results.map(({status}) => status)).toEqual(['errored', 'passed']);
  });
});

test('runs every verify command, in order, after all else is decided', async () => {
  const exists: SingleCheck = {type: 'artifact.exists', path: 'log'};
  const append = succeeds('printf a >> log');
  const results = await gradeAll([
    anyOf(append, exists, append),
    exists,
    {type: 'verify.command', command: 'cat log', stdout: {equals: 'aa'}},
  ]);
  expect(results.map(({id, status}) => `${id} ${status}`)).toEqual([
    'a0 passed',
    'a1 failed',
    'a2 passed',
  ]);
});

test('a verify command that cannot start costs only its own assertion', async () => {
  const runCommand = () => Promise.reject(new Error('no shell'));
  const [first, second] = await gradeAll([succeeds('x'), never('a')], {runCommand});
  expect([first?.status, second?.status]).toEqual(['errored', 'passed']);
  expect(first?.message).toContain('no shell');
});

test('no part of a secret survives, wherever the text is cut', async () => {
  const secret = 'ZQZQ-ZQZQ-ZQZQ-ZQZQ';
  const endpoint = {key: 'e', method: 'POST', url: 'https://a.test/'};
  await fc.assert(
    fc.asyncProperty(fc.integer({min: 60, max: 210}), async (length) => {
      const text = `${'x'.repeat(length)}${secret} end`;
      const cut = `${'x'.repeat(length)}${secret.slice(0, 9)}`;
      const results = await gradeAll(
        [
          never('echo'),
          {type: 'command.called', executable: 'echo', command: {args: [`${text}!`]}},
          {type: 'finalMessage.contains', text: 'absent'},
          {type: 'artifact.contains', path: 'f', text: 'absent'},
          {type: 'artifact.unchanged', path: 'f'},
          {type: 'http.notCalled', endpoint, bodyIncludes: 'x'},
          anyOf(succeeds(text)),
          succeeds('x'),
        ],
        {
          secrets: [secret],
          steps: [`echo ${text}`],
          finalMessage: text,
          files: {f: 'before'},
          act: (dir) => writeFiles(dir, {f: text}),
          requests: [{...endpoint, body: cut, bodyClipped: true, answeredBy: 'mock', at: 0}],
          runCommand: async () => {
            const stdout = `${secret.slice(5)} ${text}`;
            return {code: 1, stdout, stderr: '', clipped: true, timedOut: false, durationMs: 1};
          },
        },
      );
      expect(results.every(({status}) => status === 'failed')).toBe(true);
      expect(JSON.stringify(results)).not.toMatch(/[ZQ]/);
    }),
    {numRuns: 40},
  );
});

test('ungraded assertions keep their identity and title', () => {
  const identity = {id: 'a', label: 'L', location: {file: 'a.dyno.ts', line: 3}};
  expect(ungraded([{...identity, ...never('git')}], 'errored', 'Setup failed.')).toEqual([
    {
      ...identity,
      type: 'command.notCalled',
      title: 'no `git`',
      status: 'errored',
      message: 'Setup failed.',
    },
  ]);
});
