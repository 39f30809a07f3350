import {execFileSync} from 'node:child_process';
import fc from 'fast-check';
import {dyno} from '../../src/sdk/index.js';

test('paths resolve beside the module', () => {
  const here = dyno.here('file:///my%20repo/evals/a.dyno.mjs');
  expect(here.path('../x.txt')).toBe('/my repo/x.txt');
  expect(here.path('./repo/.')).toBe('/my repo/evals/repo/.');
  expect(here.path('repo/')).toBe('/my repo/evals/repo/');
  expect(here.q('x')).toBe(`'/my repo/evals/x'`);
  expect(here.fixtures()).toBe('/my repo/evals/fixtures');
  expect(here.fixtures('repo')).toBe('/my repo/evals/fixtures/repo');
});

test('quoted text reaches a command unchanged', () => {
  const words = ['', `$HOME's \`x\``, ...fc.sample(fc.string(), 200)];
  const script = `printf '%s\\n' ${words.map(dyno.q).join(' ')}`;
  expect(execFileSync('/bin/sh', ['-c', script]).toString()).toBe(`${words.join('\n')}\n`);
});
