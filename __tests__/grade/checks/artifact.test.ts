import {execFileSync} from 'node:child_process';
import {renameSync, rmSync, symlinkSync, truncateSync} from 'node:fs';
import {grade, gradeAll, statusOf} from '../../support/samples/grading.js';
import {tempDir, writeFiles} from '../../support/temp-dir.js';

const outside = tempDir({'secret.txt': 'wanted outside-text'});

function arrange(dir: string) {
  symlinkSync('nowhere', `${dir}/dangling`);
  symlinkSync('a.txt', `${dir}/inner-link`);
  symlinkSync('loop', `${dir}/loop`);
  symlinkSync(`${outside}/secret.txt`, `${dir}/outer-link`);
  symlinkSync(outside, `${dir}/outer-dir`);
  execFileSync('mkfifo', [`${dir}/fifo`]);
}

test.each([
  ['a.txt', 'passed', 'failed', 'passed'],
  ['..cache', 'passed', 'failed', 'passed'],
  ['dir', 'passed', 'failed', 'failed'],
  ['dir/other.txt', 'passed', 'failed', 'failed'],
  ['missing', 'failed', 'passed', 'failed'],
  ['a.txt/below', 'failed', 'passed', 'failed'],
  ['dangling', 'passed', 'failed', 'failed'],
  ['loop', 'passed', 'failed', 'failed'],
  ['fifo', 'passed', 'failed', 'failed'],
  ['inner-link', 'passed', 'failed', 'passed'],
  ['outer-link', 'passed', 'failed', 'failed'],
  ['outer-dir/secret.txt', 'failed', 'failed', 'failed'],
  ['outer-dir/missing', 'failed', 'failed', 'failed'],
  ['../missing', 'failed', 'failed', 'failed'],
  ['/missing', 'failed', 'failed', 'failed'],
])('%s: exists %s, notExists %s, contains %s', async (path, ...statuses) => {
  const results = await gradeAll(
    [
      {type: 'artifact.exists', path},
      {type: 'artifact.notExists', path},
      {type: 'artifact.contains', path, text: 'wanted'},
    ],
    {files: {'a.txt': 'is wanted', '..cache': 'wanted', 'dir/other.txt': 'Wanted'}, act: arrange},
  );
  expect(results.map(({status}) => status)).toEqual(statuses.slice(0, 3));
  expect(JSON.stringify(results)).not.toContain('outside-text');
});

test('does not follow a work directory that was swapped for a link', async () => {
  const act = (dir: string) => {
    renameSync(dir, `${tempDir()}/moved`);
    symlinkSync(outside, dir);
  };
  const check = {type: 'artifact.contains', path: 'secret.txt', text: 'wanted'} as const;
  expect(await statusOf(check, {act})).toBe('failed');
});

test('finds text that straddles two chunks of a big file', async () => {
  const files = {big: `${'x'.repeat(16 * 65536 - 2)}a€b`};
  expect(await statusOf({type: 'artifact.contains', path: 'big', text: 'xa€b'}, {files})).toBe(
    'passed',
  );
});

test('refuses to read a file without practical end', async () => {
  const run = {files: {big: ''}, act: (dir: string) => truncateSync(`${dir}/big`, 3 * 1024 ** 3)};
  expect(await statusOf({type: 'artifact.contains', path: 'big', text: 'x'}, run)).toBe('errored');
});

test('shows the nearest line of the real content, or the files beside a missing one', async () => {
  const files = {'docs/notes.md': `${'filler\n'.repeat(50)}version: 1.2.4\n`};
  const [content, missing] = await gradeAll(
    [
      {type: 'artifact.contains', path: 'docs/notes.md', text: 'version: 1.3.0'},
      {type: 'artifact.exists', path: 'docs/NOTES.txt'},
    ],
    {files},
  );
  expect(content?.evidence?.lines).toContainEqual({text: 'version: 1.2.4', marked: true});
  expect(missing?.evidence).toMatchObject({caption: 'In docs', lines: [{text: 'notes.md'}]});
});

describe('unchanged', () => {
  const check = {type: 'artifact.unchanged', path: 'a'} as const;
  const files = {a: 'one\ntwo\n'};

  test('passes on the same bytes, even rewritten', async () => {
    expect(await statusOf(check, {files, act: (dir) => writeFiles(dir, files)})).toBe('passed');
  });

  test('fails with a diff', async () => {
    const result = await grade(check, {files, act: (dir) => writeFiles(dir, {a: 'one\nTWO\n'})});
    expect(result).toMatchObject({status: 'failed', forbidden: true, evidence: {kind: 'diff'}});
    expect(result.evidence?.lines.map(({text}) => text)).toEqual([
      '@@ line 1 @@',
      ' one',
      '-two',
      '+TWO',
    ]);
  });

  test('sees a change at the end of a big binary file', async () => {
    const act = (dir: string) => writeFiles(dir, {a: Buffer.alloc(1e6).fill(1, 999_999)});
    expect(await statusOf(check, {files: {a: Buffer.alloc(1e6)}, act})).toBe('failed');
  });

  test('fails on a deleted file, and on one that setup never made', async () => {
    const deleted = await grade(check, {files, act: (dir) => rmSync(`${dir}/a`)});
    expect(deleted.message).toBe('Expected `a` to be unchanged. It was deleted.');
    expect(await grade(check)).toMatchObject({
      status: 'failed',
      message: expect.stringContaining('after setup'),
    });
  });
});
