import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {parse} from 'yaml';
import {init} from '../../src/cli/init/write-starter.js';
import {runSuite} from '../support/run-suite.js';
import {tempDir} from '../support/temp-dir.js';

const WORKFLOW = '.github/workflows/dynobox.yml';

test.each([
  ['dyno', 'claude-code'],
  ['yaml', 'codex'],
])('the %s starter passes on %s with no key', async (format, harness) => {
  const dir = tempDir();
  await init({cwd: dir, format, harnesses: [harness], force: false});
  const {report} = await runSuite({dir, flags: {mode: 'replay'}});
  expect(report.problems).toEqual([]);
  expect(report.jobs).toMatchObject([
    {
      status: 'passed',
      harness: {id: harness},
      assertions: [{status: 'passed'}, {status: 'passed'}],
    },
  ]);
});

test("the workflow has its permissions and the chosen harnesses' keys", async () => {
  const cwd = tempDir();
  await init({cwd, format: 'yaml', harnesses: ['codex', 'gemini'], force: false});
  const {permissions, jobs} = parse(readFileSync(path.join(cwd, WORKFLOW), 'utf8'));
  expect(permissions).toMatchObject({contents: 'read', checks: 'write', 'pull-requests': 'write'});
  expect(jobs.agents.steps[1].run).toContain('apparmor_restrict_unprivileged_userns=0');
  expect(jobs.agents.steps.at(-1).env).toEqual({
    OPENAI_API_KEY: '${{ secrets.OPENAI_API_KEY }}',
    GEMINI_API_KEY: '${{ secrets.GEMINI_API_KEY }}',
  });
});

test('an existing file stops every write, unless forced', async () => {
  const cwd = tempDir({[WORKFLOW]: 'mine'});
  const request = {cwd, format: 'dyno', harnesses: []};
  await expect(init({...request, force: false})).rejects.toThrow(/dynobox\.yml.*--force/);
  expect(readdirSync(cwd)).toEqual(['.github']);
  expect(readFileSync(path.join(cwd, WORKFLOW), 'utf8')).toBe('mine');
  expect(await init({...request, force: true})).toHaveLength(3);
  expect(readFileSync(path.join(cwd, WORKFLOW), 'utf8')).toContain('dynobox/action@v1');
});
