import {globTest} from '../../src/lib/glob.js';

const FILES = ['.hidden.md', 'a.md', 'out/b.md', 'out/deep/c.txt', '{a,b}.txt'];

test.each([
  ['*.md', ['.hidden.md', 'a.md']],
  ['**.md', ['.hidden.md', 'a.md', 'out/b.md']],
  ['out/**.txt', ['out/deep/c.txt']],
  ['ou**', ['out/b.md', 'out/deep/c.txt']],
  ['.\\out\\*', ['out/b.md']],
  ['{a,b}.*', ['{a,b}.txt']],
  ['**', FILES],
  ['', []],
])('"%s" matches %j', (glob, matched) => {
  expect(FILES.filter(globTest([glob]))).toEqual(matched);
});
