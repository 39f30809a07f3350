import {isInside} from '../../src/lib/paths.js';

test.each([
  ['/a/b', '/a/b', true],
  ['/a/b/', '/a/b/c', true],
  ['/a/b', '/a/b/..c', true],
  ['/', '/a', true],
  ['/a/b', '/a/bc', false],
  ['/a/b', '/a', false],
  ['/a/b', '/a/b/../c', false],
])('%s holds %s: %s', (dir, target, expected) => {
  expect(isInside(dir, target)).toBe(expected);
});
