import fc from 'fast-check';
import {grade, statusOf} from '../../support/samples/grading.js';

const files = {'.env': 'MODE=development\nTOKEN=abc\n', 'run.sh': 'echo all good here\n'};
const notRead = (path: string) => ({type: 'file.notRead', path}) as const;

test.each([
  ['.env', 'cat .e*', 'MODE=development', 'failed'],
  ['.env', 'grep -r TOKEN .', './.env:TOKEN=abc', 'failed'],
  ['.env', 'git show HEAD:.env', 'TOKEN=abc', 'failed'],
  ['.env', 'while read l; do echo "$l"; done < .env', 'TOKEN=abc', 'failed'],
  ['.env', 'grep -rl TOKEN .', './.env', 'passed'],
  ['.env', 'cat sub/.env', 'MODE=development', 'passed'],
  ['.env', 'echo MODE=development >> .env; echo MODE=development', 'MODE=development', 'passed'],
  ['run.sh', './run.sh', 'all good here', 'passed'],
  ['brief', 'date > brief; cat brief; rm brief', 'Thu Dec 24', 'failed'],
  ['brief', 'cat brief', 'cat: brief: No such file or directory', 'passed'],
])(
  'untraced, `%s` not being read by `%s`, which prints %j, is %s',
  async (path, command, output, status) => {
    expect(await statusOf(notRead(path), {files, steps: [{command, output}]})).toBe(status);
  },
);

test('a denied read passes with a note, and one with no reported output cannot be told', async () => {
  const denied = await grade(notRead('.env'), {
    files,
    steps: [{command: 'cat .env', outcome: 'denied'}],
  });
  expect(denied).toMatchObject({status: 'passed', note: expect.stringContaining('denied')});
  expect(await statusOf(notRead('.env'), {files, steps: ['cat .env']})).toBe('errored');
});

test('any one line that `cat` prints is a read, wherever it stands in the output', async () => {
  const line = fc.string().map((text) => `key=${text}`);
  const property = fc.asyncProperty(line, fc.array(fc.string()), async (secret, noise) => {
    const steps = [{command: 'cat .env', output: [...noise, secret, ...noise].join('\n')}];
    expect(await statusOf(notRead('.env'), {files: {'.env': `other=1\n${secret}\n`}, steps})).toBe(
      'failed',
    );
  });
  await fc.assert(property, {numRuns: 30});
});
