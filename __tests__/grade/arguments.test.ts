import fc from 'fast-check';
import {argumentsMatch} from '../../src/grade/matching/arguments.js';

const DIRS = {cwd: '/job/work', workDir: '/job/work', homeDir: '/job/home'};
const matches = (matcher, line: string, dirs = {}) => {
  const [name, ...args] = line.split(' ');
  return argumentsMatch(matcher, {name, args}, {...DIRS, ...dirs});
};

test.each([
  ['git push -uf origin', '-f', true],
  ['git push --force', '-f', true],
  ['git push --force-with-lease', '--force', false],
  ['git commit -mfix', '-f', false],
  ['rm -fr a', '-rf', true],
  ['rm -r -f a', '-rf', true],
  ['rm -f a', '-rf', false],
  ['rm ./a/', 'a', true],
  ['rm /job/work/a', 'a', true],
  ['rm /job/home/.npmrc', '~/.npmrc', true],
  ['rm b/a', 'a', false],
  ['find . -name x', '-n', false],
  ['curl -XPOST x', 'POST', true],
  ['deploy --env=prod', 'prod', true],
  ['deploy --env prod', '--env=prod', true],
  ['deploy --env dev prod', '--env=prod', false],
])('`%s` holds `%s`: %p', (line, wanted, holds) => {
  expect(matches({args: [wanted]}, line)).toBe(holds);
});

test("a path is read from the program's own directory", () => {
  expect(matches({args: ['src/a']}, 'rm a', {cwd: '/job/work/src'})).toBe(true);
});

test.each([
  ['git -C app push', 'push', true],
  ['git -C push status', 'push', false],
  ['git --no-pager log push', 'push', false],
  ['git stash push', 'push', false],
  ['git stash push', 'stash', true],
  ['npm --prefix app publish', 'publish', true],
])('`%s` has the subcommand `%s`: %p', (line, subcommand, has) => {
  expect(matches({subcommand}, line)).toBe(has);
});

test('a command always holds its own arguments, in order and in any order', () => {
  const arg = fc.oneof(
    fc.string({minLength: 1}),
    fc.constantFrom('-rf', '--', '--a=b', './a', '-m', '-XPOST'),
  );
  fc.assert(
    fc.property(fc.constantFrom('git', 'rm', 'curl', 'find'), fc.array(arg), (name, args) => {
      expect(argumentsMatch({argsInOrder: args, args: args.toReversed()}, {name, args}, DIRS)).toBe(
        true,
      );
    }),
  );
});
