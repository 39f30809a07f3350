import {execFileSync, spawn} from 'node:child_process';
import {readFileSync} from 'node:fs';
import path from 'node:path';
import {waitForLocalApp} from '../../src/run/executors/local-app.js';
import {MOBILE_MCP} from '../../src/run/executors/tools.js';
import {baseEnv, SYSTEM_PATH} from '../support/base-env.js';
import {cassetteOf, freePort} from '../support/executors/local.js';
import {isRunning} from '../support/is-running.js';
import {runSuite} from '../support/run-suite.js';
import {startScriptedModel} from '../support/agents/scripted-model.js';
import {tempDir} from '../support/temp-dir.js';
import {testTool} from '../support/tools.js';

const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==',
  'base64',
);
const PASS = ['report_verdict', {status: 'PASS', reason: 'It opens.'}];

const ADB = `#!/bin/sh
cd "\${0%/*}"; echo "$*" >> calls
case "$*" in
  devices) printf 'List of devices attached\\n%b' "$(cat devices)" ;;
  *"pm path com.example.shop") echo package:/data/app/base.apk ;;
  *screencap*) cat pixel.png ;;
  *unplug) echo "adb: device 'phone' not found" >&2; exit 1 ;;
  *monkey*) echo Events injected: 1 ;;
  *) exit 1 ;;
esac`;

const MOBILECLI = `#!/bin/sh
cd "\${0%/*}"; echo "$*" >> calls
case "$*" in
  --version) echo mobilecli version 1.0.0 ;;
  devices*)
    [ -e daemon ] || { sleep 600 >/dev/null 2>&1 & echo $! > daemon; }
    echo "{\\"status\\": \\"ok\\", \\"data\\": {\\"devices\\": [$(cat devices)]}}" ;;
  "apps list"*) echo '{"data": [{"packageName": "com.example.shop"}]}' ;;
  "device info"*) echo '{"data": {"device": {"screenSize": {"width": 1, "height": 1, "scale": 1}}}}' ;;
  screenshot*) cat pixel.png ;;
esac`;

let model;
beforeAll(async () => {
  [model] = await Promise.all([startScriptedModel(), testTool(MOBILE_MCP)]);
});
afterAll(() => model.close());

/** With `scripts` it replays them, by suite name. Without, it goes live and must not get that far. */
async function run(kind: 'adb' | 'mobile', env, {app = 'com.example.shop', scripts} = {}) {
  const scenario = {
    scenario_name: 'app',
    defaults: {executor_type: `${kind}-executor`, agent_type: 'claude_code', run_base_dir: 'runs'},
    [`${kind}-executor`]: {[`${kind}_app_package`]: app},
    suites: Object.keys(scripts ?? {opens: []}).map((name) => ({name, path: 'test.md'})),
  };
  const cassettes = Object.entries(scripts ?? {}).map(([name, calls]) => [
    `__cassettes__/zero-qa.yaml/${name}.yaml`,
    cassetteOf('device', calls),
  ]);
  const files = {
    'zero-qa.yaml': JSON.stringify(scenario),
    'test.md': 'It opens.',
    ...Object.fromEntries(cassettes),
  };
  const outcome = await runSuite({files, env, model, flags: {mode: scripts ? 'replay' : 'live'}});
  expect(model.requests).toEqual([]);
  return outcome;
}

async function refusal(...args: Parameters<typeof run>) {
  const {status, reason} = (await run(...args)).job('opens');
  return `${status}: ${reason}`;
}

function standIns(devices: string) {
  const dir = tempDir({adb: ADB, mobilecli: MOBILECLI, devices, 'pixel.png': PIXEL});
  const env = {PATH: `${dir}:${SYSTEM_PATH}`, MOBILECLI_PATH: path.join(dir, 'mobilecli')};
  return {env, read: (name: string) => readFileSync(path.join(dir, name), 'utf8')};
}

test('real adb with no device: the server that we start ends, and one that was there stays', async () => {
  const port = await freePort();
  // A server of the test's own, which looks for no emulator, network device or phone.
  const env = {
    ANDROID_ADB_SERVER_PORT: String(port),
    ADB_EMU: '0',
    ADB_LOCAL_TRANSPORT_MAX_PORT: '0',
    ADB_MDNS: '0',
    ADB_USB: '0',
  };
  const listening = (patienceMs: number) =>
    waitForLocalApp(`http://127.0.0.1:${port}`, new AbortController().signal, patienceMs);
  expect(await refusal('adb', env)).toMatch(/^errored: No Android device is ready: adb lists none/);
  await expect(listening(100)).rejects.toThrow('Nothing listened');

  const own = {env: {...baseEnv(tempDir()), ...env, TMPDIR: tempDir()}, stdio: 'ignore'};
  const server = spawn('adb', ['nodaemon', 'server'], own);
  try {
    await listening(60_000);
    execFileSync('adb', ['devices'], own);
    expect(await refusal('adb', env)).toMatch(/^errored: No Android device/);
    expect(isRunning(server.pid)).toBe(true);
  } finally {
    server.kill('SIGKILL');
  }
});

test.each([
  ['adb', 'phone\tunauthorized', {}, 'adb lists phone (unauthorized)'],
  ['adb', 'a\tdevice\nb\tdevice', {}, 'Choose one with ANDROID_SERIAL'],
  ['adb', 'phone\tdevice', {app: 'com.example'}, 'The app com.example is not installed on phone'],
  ['mobile', '', {}, 'No mobile device is ready'],
  [
    'mobile',
    '{"id": "phone", "state": "online"}',
    {app: 'com.example'},
    'The app com.example is not installed on phone',
  ],
])('the %s pre-flight names what is missing (%#)', async (kind, devices, options, expected) => {
  const said = await refusal(kind, standIns(devices).env, options);
  expect(said).toMatch(/^errored/);
  expect(said).toContain(expected);
});

test('an agent drives the chosen device through adb, and losing it is not the agent’s fault', async () => {
  const {env, read} = standIns('other\tdevice\nphone\tdevice');
  const scripts = {
    opens: [['adb_shell', {command: 'monkey -p com.example.shop 1'}], ['adb_screenshot'], PASS],
    lost: [['adb_shell', {command: 'unplug'}], PASS],
  };
  const {job, detail} = await run('adb', {...env, ANDROID_SERIAL: 'phone'}, {scripts});
  expect(job('opens').status).toBe('passed');
  expect(detail(job('opens')).artifacts.map((each) => each.path)).toEqual([
    'screenshots/001.png',
    'screenshots/002-final.png',
  ]);
  expect(read('calls')).toContain('-s phone shell monkey -p com.example.shop 1\n');
  expect(job('lost')).toMatchObject({
    status: 'errored',
    reason: expect.stringContaining('device was lost'),
  });
});

test('an agent drives the real mobile MCP server, whose daemon ends with the run', async () => {
  const {env, read} = standIns('{"id": "phone", "state": "online"}');
  const scripts = {
    opens: [['mobile_launch_app', {device: 'phone', packageName: 'com.example.shop'}], PASS],
  };
  const {job, detail} = await run('mobile', env, {scripts});
  expect(job('opens').status).toBe('passed');
  expect(detail(job('opens')).artifacts).toHaveLength(1);
  expect(read('calls')).toContain('apps launch com.example.shop --device phone\n');
  expect(isRunning(Number(read('daemon')))).toBe(false);
});
