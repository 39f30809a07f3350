import {readFileSync} from 'node:fs';
import path from 'node:path';
import {readDetail} from '../../src/report/job-files.js';
import {sampleReport} from '../support/samples/sample-report.js';
import {writeResults} from '../support/samples/sample-results.js';
import {tempDir} from '../support/temp-dir.js';

test("reads back every field of a job's detail", async () => {
  const report = sampleReport([{name: 'a'}]);
  const dir = writeResults(tempDir(), report, () => ({model: 'some-model', workDir: '/kept'}));
  const written = JSON.parse(readFileSync(path.join(dir, 'jobs/0/detail.json'), 'utf8'));

  expect(await readDetail(dir, report.jobs[0])).toEqual(written);
});
