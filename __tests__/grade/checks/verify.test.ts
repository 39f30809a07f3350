import type {VerifyCheck} from '../../../src/core/scenario/assertion.js';
import {grade, statusOf} from '../../support/samples/grading.js';

const verify = (options: Partial<VerifyCheck>): VerifyCheck => ({
  type: 'verify.command',
  command: 'echo out; echo err >&2; exit 3',
  ...options,
});

test.each<[Partial<VerifyCheck>, string]>([
  [{command: 'true', exitCode: 0}, 'passed'],
  [{exitCode: 0}, 'failed'],
  [{exitCode: 3, stdout: {equals: 'out'}, stderr: {matches: '^err$'}}, 'passed'],
  [{stdout: {startsWith: 'o'}}, 'passed'],
  [{stdout: {includes: 'err'}}, 'failed'],
  [{exitCode: 3, stderr: {includes: 'out'}}, 'failed'],
  [{command: 'echo a; echo', stdout: {equals: 'a'}}, 'failed'],
  [{command: 'kill -9 $$', exitCode: 0}, 'failed'],
])('%j is %s', async (options, status) => {
  expect(await statusOf(verify(options))).toBe(status);
});

test('shows the end of the output', async () => {
  const {message, evidence} = await grade(verify({command: 'seq 50; exit 1', exitCode: 0}));
  expect(message).toBe('Expected `seq 50; exit 1` to end with exit code 0. It exited with 1.');
  expect(evidence?.lines.at(-1)).toEqual({text: '50'});
});

test.each([
  [{timedOut: true}, {stdout: {includes: 'tail'}}, 'errored'],
  [{clipped: true}, {stdout: {includes: 'tail'}}, 'passed'],
  [{clipped: true}, {stdout: {includes: 'head'}}, 'errored'],
  [{clipped: true}, {stdout: {startsWith: 'tail'}}, 'errored'],
  [{clipped: true}, {stdout: {matches: '^tail'}}, 'errored'],
  [{clipped: true}, {stderr: {equals: ''}}, 'passed'],
])('a result with %j makes %j %s', async (fields, options, status) => {
  const result = {
    code: 0,
    stdout: 'tail',
    stderr: '',
    clipped: false,
    timedOut: false,
    durationMs: 9,
  };
  expect(await statusOf(verify(options), {runCommand: async () => ({...result, ...fields})})).toBe(
    status,
  );
});
