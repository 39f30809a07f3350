import {readFileSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import {artifactName, artifactsToMerge} from '../../src/github/storage/artifact-names.js';
import {downloadResults} from '../../src/github/storage/artifacts.js';
import {exitCodeFor} from '../../src/github/exit-code.js';
import {openPull, pullRequest} from '../support/github/events.js';
import {useGitHub} from '../support/github/in-process.js';
import {mixedReport, sampleReport} from '../support/samples/sample-report.js';
import {tempDir} from '../support/temp-dir.js';

const world = useGitHub();
const onPull = () => pullRequest(openPull(world.github));
const REPORT = sampleReport([{name: 'case', jobs: [{dir: 'jobs/one'}]}]);

test.each([
  ['a whole run', 'd d-attempt-2 d-nightly other', 'd-attempt-2'],
  [
    'shards, not an earlier merge',
    'd-shard-2-of-2 d-shard-1-of-2 d',
    'd-shard-1-of-2 d-shard-2-of-2',
  ],
  [
    'the latest attempt of each shard',
    'd-shard-1-of-2 d-shard-2-of-2 d-shard-2-of-2-attempt-10 d-shard-2-of-2-attempt-9',
    'd-shard-1-of-2 d-shard-2-of-2-attempt-10',
  ],
  [
    'the latest split',
    'd-shard-1-of-2 d-shard-2-of-2 d-shard-1-of-1-attempt-2',
    'd-shard-1-of-1-attempt-2',
  ],
  [
    'both of two splits in one attempt, for the merge to refuse',
    'd-shard-1-of-2 d-shard-1-of-1',
    'd-shard-1-of-1 d-shard-1-of-2',
  ],
  [
    'the errors of a shard beside the others',
    'd-shard-1-of-2 d-errors-0000000a-attempt-1 e-errors-0000000a-attempt-1',
    'd-shard-1-of-2 d-errors-0000000a-attempt-1',
  ],
  [
    'no errors that a later attempt has mended',
    'd-errors-0000000a-attempt-1 d-shard-1-of-1-attempt-2',
    'd-shard-1-of-1-attempt-2',
  ],
  [
    'no results from before an attempt that has only errors',
    'd-shard-1-of-1 d-errors-0000000a-attempt-2',
    'd-errors-0000000a-attempt-2',
  ],
])('merges %s', (_name, listed, wanted) => {
  const artifacts = listed.split(' ').map((name, id) => ({name, id}));
  expect(
    artifactsToMerge('d', artifacts)
      .map(({name}) => name)
      .join(' '),
  ).toBe(wanted);
});

test('any name gives an artifact name that GitHub takes and the merge finds', () => {
  fc.assert(
    fc.property(fc.string({minLength: 1}), fc.integer({min: 1, max: 20}), (name, attempt) => {
      const artifact = {id: 1, name: artifactName(name, attempt, {index: 1, count: 2})};
      expect(artifact.name).not.toMatch(/[":<>|*?\\/\r\n]/);
      expect(artifactsToMerge(name, [artifact])).toEqual([artifact]);
    }),
  );
  expect(artifactName('a/b', 1)).not.toBe(artifactName('a:b', 1));
});

test('uploads the result files and nothing else, and links to them', async () => {
  const dir = tempDir({
    'report.html': 'page',
    'jobs/one/detail.json': '{}',
    'jobs/one/artifacts/what?.txt': '',
    '.env': 'the user’s own',
  });
  symlinkSync(path.join(dir, '.env'), path.join(dir, 'jobs/one/artifacts/link'));
  const request = {inputs: {upload: true}, runId: 5, dir};
  const {artifactUrl, log, summary} = await world.publish(onPull(), REPORT, request);

  expect(Object.keys(world.github.artifacts.files(5, 'dynobox')).sort()).toEqual([
    'jobs/one/detail.json',
    'report.html',
    'report.json',
  ]);
  expect(log.warnings).toEqual([expect.stringContaining('lacks 1 file')]);
  expect(artifactUrl).toBe('https://github.localhost/acme/skills/actions/runs/5/artifacts/1');
  expect(summary).toContain(artifactUrl);
  expect(world.github.comments[0].body).toContain(artifactUrl);
});

test('a name that is taken costs only the upload', async () => {
  world.github.artifacts.add(5, 'dynobox', {});
  const {log} = await world.publish(onPull(), REPORT, {inputs: {upload: true}, runId: 5});

  expect(log.warnings).toEqual([expect.stringMatching(/already exists.*its own "name"/)]);
  expect(world.github.checks).toMatchObject([{conclusion: 'success'}]);
});

test('downloads a shard into its own directory, whatever paths it holds', async () => {
  world.github.artifacts.add(5, 'dynobox-shard-1-of-1', {'../../report.json': 'data'});
  const {context} = world.open(onPull(), {runId: 5});
  const [dir] = await downloadResults(context, {});

  expect(readFileSync(path.join(dir, 'report.json'), 'utf8')).toBe('data');
  await expect(downloadResults({...context, name: 'other'}, {})).rejects.toThrow(
    'no results named "other" among the artifacts of run 5',
  );
});

test('a shard with failures passes, and warns that a merge must follow', () => {
  const {context, log} = world.open(onPull(), {inputs: {shard: '1/2'}});

  expect(exitCodeFor(context, {report: mixedReport()}, {})).toBe(0);
  expect(log().warnings).toEqual([expect.stringMatching(/failed.*`command: merge`/)]);
});
