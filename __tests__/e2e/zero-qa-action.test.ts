import {SYSTEM_PATH} from '../support/base-env.js';
import {KEYS, useRunner} from '../support/github/end-to-end.js';
import {openPull, pullRequest} from '../support/github/events.js';
import {tempDir} from '../support/temp-dir.js';

const world = useRunner();

const ADB = `#!/bin/sh
case "$*" in
  devices) printf 'phone\\tdevice\\n' ;;
  *"pm path"*) echo package:/data/app/base.apk ;;
  *uiautomator*) echo 'The basket is empty' ;;
esac`;

const SCENARIO = `scenario_name: app
adb-executor: {adb_app_package: com.example.shop}
suites:
  - {name: basket, path: basket.md}
  - {name: silent, path: silent.md}
`;

test("the action takes Zero QA's parameters as inputs, and reports the agent's reason", async () => {
  const {github, model} = world;
  const call = (tool: string, input: object) => ({calls: [{name: `mcp__device__${tool}`, input}]});
  const look = call('adb_shell', {command: 'uiautomator dump'});
  const verdict = call('report_verdict', {status: 'FAILED', reason: 'The basket stayed empty.'});
  const {code, report, summary} = await world.run({
    event: pullRequest(openPull(github, {})),
    files: {
      'zero-qa.yaml': SCENARIO,
      'basket.md': `Add a tea. ${model.script([look, verdict])}`,
      'silent.md': model.script([look, {say: 'PASS'}]),
    },
    inputs: {...KEYS, 'executor-type': 'adb-executor', 'agent-type': 'claude_code'},
    env: {PATH: `${tempDir({adb: ADB})}:${SYSTEM_PATH}`},
    warm: ['claude-code'],
  });
  expect(code).toBe(1);
  expect(report.jobs.map(({assertions}) => assertions)).toMatchObject([
    [{status: 'failed', location: {file: 'zero-qa.yaml', line: 4}}],
    [{status: 'failed', message: expect.stringContaining('without a verdict')}],
  ]);
  expect(summary).toContain('The basket stayed empty');
  const sent = JSON.stringify(model.requests);
  for (const text of ['Add a tea.', 'com.example.shop', 'The basket is empty'])
    expect(sent).toContain(text);
});
