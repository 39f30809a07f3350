import fc from 'fast-check';
import {matchCases} from '../../src/gate/match-cases.js';
import {describeCase} from '../../src/plan/describe.js';
import {planCases} from '../../src/plan/matrix.js';
import {loadFiles} from '../support/load-config.js';

/** The cases of a repository. A file is a list of scenarios, and a scenario may be just its name. */
async function casesIn(files) {
  const dynos = Object.entries(Array.isArray(files) ? {a: files} : files).map(
    ([name, scenarios]) => [
      `${name}.dyno.yaml`,
      JSON.stringify({
        scenarios: scenarios.map((each) => ({
          prompt: 'Go.',
          ...(typeof each === 'string' ? {name: each} : each),
        })),
      }),
    ],
  );
  const {suites, dir, errors} = await loadFiles(Object.fromEntries(dynos));
  expect(errors).toEqual([]);
  const {cases} = planCases(suites, {scenario: [], harness: [], model: []}, [
    'claude-code',
    'codex',
  ]);
  return cases.map((each) => describeCase(each, dir, []));
}

/** For each case of `after`, its place in `before`, or -1. */
async function matched(before, after) {
  const [earlier, current] = [await casesIn(before), await casesIn(after)];
  const matches = matchCases(current, earlier);
  return current.map(({id}) => earlier.indexOf(matches.get(id)));
}

const onEntries = (...flags) => [
  {name: 'n', harnesses: flags.map((flag) => ({id: 'codex', flags: {[flag]: true}}))},
];
const variants = [{name: 'x'}, {name: 'y'}];

it.each([
  ['a deleted non-Latin name', ['提交', '推送'], ['推送'], [1]],
  ['a new name with an old id', ['提交'], ['推送'], [-1]],
  ['reordered names', ['Вход 1', 'Выход 1'], ['Выход 1', 'Вход 1'], [1, 0]],
  ['names that differ in symbols', ['C++', 'C#'], ['C#', 'C'], [1, -1]],
  [
    'variants',
    [
      {name: '提交', variants},
      {name: '推送', variants},
    ],
    [{name: '推送', variants}],
    [2, 3],
  ],
  ['tidied punctuation', ['commits a file'], ['Commits a file.'], [0]],
  ['a renamed scenario with an id', [{id: 'a', name: '提交'}], [{id: 'a', name: '推送'}], [0]],
  ['an id added to keep the key', ['commits'], [{id: 'commits', name: 'Saves'}], [0]],
  [
    'one name under two ids',
    [
      {id: 'a', name: 'n'},
      {id: 'b', name: 'n'},
    ],
    [{id: 'b', name: 'n'}],
    [1],
  ],
  ['unchanged twins', ['n', 'n'], ['n', 'n'], [0, 1]],
  ['a deleted twin', ['n', 'n'], ['n'], [-1]],
  ['an added twin', ['n'], ['n', 'n'], [0, -1]],
  ['a deleted non-Latin file', {вход: ['n'], выход: ['n']}, {выход: ['n']}, [1]],
  ['a new file with an old id', {вход: ['n']}, {выход: ['n']}, [-1]],
  ['unchanged harness entries', onEntries('x', 'y'), onEntries('x', 'y'), [0, 1]],
  ['a deleted harness entry', onEntries('x', 'y'), onEntries('y'), [-1]],
])('follows %s', async (_, before, after, places) => {
  expect(await matched(before, after)).toEqual(places);
});

it('pairs scenarios by name, however they are deleted, added or reordered', async () => {
  const names = fc.shuffledSubarray(['提交', '推送', '🚀', 'é 1', 'ü 1', '1', '1 2', 'C', 'C++'], {
    minLength: 1,
  });
  await fc.assert(
    fc.asyncProperty(names, names, async (before, after) => {
      expect(await matched(before, after)).toEqual(after.map((name) => before.indexOf(name)));
    }),
    {numRuns: 60},
  );
});
