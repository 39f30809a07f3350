import {existsSync, readFileSync, writeFileSync} from 'node:fs';
import {setTimeout as sleep} from 'node:timers/promises';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {startCli} from '../support/run-cli.js';
import {tempDir} from '../support/temp-dir.js';
import {until} from '../support/until.js';

/** Two jobs that fill both slots until `release` is called, and then `others`. */
async function startBehindTwoJobs(others, files = {}) {
  const model = await startScriptedModel();
  const dir = tempDir();
  const wait = (name) => ({
    name,
    prompt: model.script([
      {shell: `touch ${dir}/${name}; until [ -e ${dir}/go ]; do sleep 0.2; done`},
    ]),
  });
  const scenarios = [wait('a'), wait('b'), ...others];
  const cwd = tempDir({...files, 'a.dyno.yaml': JSON.stringify({scenarios})});
  const {child, done} = startCli(['run', '--concurrency', '2', '--permission-mode', 'unattended'], {
    cwd,
    model,
  });
  await until(() => existsSync(`${dir}/a`) && existsSync(`${dir}/b`));
  return {
    runningClis: () =>
      readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8').trim().split(' ')
        .length,
    wasAsked: (text) => model.requests.some(({body}) => JSON.stringify(body).includes(text)),
    async release() {
      writeFileSync(`${dir}/go`, '');
      const {report} = await done;
      await model.close();
      return report().jobs;
    },
  };
}

test.concurrent(
  'a CLI starts early, asks nothing, and starts again after a long wait',
  async () => {
    const run = await startBehindTwoJobs([{name: 'c', prompt: 'The third job.', timeout: '19s'}]);
    await until(() => run.runningClis() === 3);
    await until(() => run.runningClis() === 2);
    expect(run.wasAsked('The third job.')).toBe(false);
    const releasedAt = Date.now();
    const jobs = await run.release();
    expect(jobs.map(({status, warnings}) => [status, warnings ?? []])).toEqual(
      Array(3).fill(['passed', []]),
    );
    expect(Date.parse(jobs[2].startedAt)).toBeGreaterThan(releasedAt - 1000);
  },
);

test.concurrent(
  "a held CLI goes on when its slot comes, and a project's hook waits for one",
  async () => {
    const ran = `${tempDir()}/hook-ran`;
    const hooks = {SessionStart: [{hooks: [{type: 'command', command: `touch ${ran}`}]}]};
    const run = await startBehindTwoJobs(
      [
        {name: 'hooked', prompt: 'The job with a hook.', fixtures: ['project']},
        {name: 'plain', prompt: 'The plain job.'},
      ],
      {'project/.claude/settings.json': JSON.stringify({hooks})},
    );
    await until(() => run.runningClis() >= 3);
    // Time for a request or a hook that was not held back to show itself.
    await sleep(3000);
    expect([run.runningClis(), existsSync(ran), run.wasAsked('The plain')]).toEqual([
      3,
      false,
      false,
    ]);
    const jobs = await run.release();
    expect(jobs.map(({status}) => status)).toEqual(Array(4).fill('passed'));
    expect([existsSync(ran), run.wasAsked('The plain')]).toEqual([true, true]);
  },
);
