import {buffer} from 'node:stream/consumers';
import type {CallToolResult, Tool} from '@modelcontextprotocol/sdk/types.js';
import {asString} from '../../lib/json.js';
import type {Child, CommandResult} from '../../core/processes.js';
import type {Executor} from '../../core/scenario/scenario.js';
import {clipStart, shellWord} from '../../lib/text.js';
import type {RunContext} from '../context.js';
import {deviceEnvironment} from './device-variables.js';
import {findAdb} from './host-tools.js';
import {textResult, type OpenTarget, type Target} from './target.js';

const COMMAND_TIMEOUT_MS = 60_000;
const MAX_OUTPUT_BYTES = 128 * 1024;
const PNG_SIGNATURE = '89504e47';
const DEVICE_GONE = /^(adb|error): (device ('.*' not found|offline|unauthorized)|no devices)/m;

type Adb = {
  run(args: string[], signal?: AbortSignal): Promise<CommandResult>;
  spawn(args: string[], signal: AbortSignal): Child;
};

const TOOLS: Tool[] = [
  {
    name: 'adb_shell',
    description: 'Runs a command in the shell of the Android device, and gives its output.',
    inputSchema: {type: 'object', properties: {command: {type: 'string'}}, required: ['command']},
  },
  {
    name: 'adb_screenshot',
    description: "Takes a screenshot of the device's screen.",
    inputSchema: {type: 'object', properties: {}},
  },
];

/**
 * Never runs `adb kill-server`. An adb server that our adb starts ends with our other processes,
 * and one that was already running is left alone.
 */
export async function prepareAdb(
  {app, autoInstall}: Executor & {app: string},
  {host}: RunContext,
): Promise<OpenTarget> {
  const command = await findAdb(autoInstall, host);
  return async (request) => {
    const {cwd, processes} = request;
    const program = {command, cwd, env: deviceEnvironment(request.env, host.env)};
    const limits = {timeoutMs: COMMAND_TIMEOUT_MS, keepBytes: MAX_OUTPUT_BYTES};
    const adb: Adb = {
      run: (args, signal = request.signal) => processes.run({...program, args, signal, ...limits}),
      spawn: (args, signal) => processes.spawn({...program, args, signal}),
    };
    const listing = await adb.run(['devices']);
    if (listing.code !== 0) throw new Error(`adb devices failed: ${outputTail(listing)}`);
    const serial = chooseDevice(listing.stdout, host.env.ANDROID_SERIAL);
    const found = await adb.run(['-s', serial, 'shell', `pm path ${shellWord(app)}`]);
    if (!/^package:/m.test(found.stdout)) {
      throw new Error(
        `The app ${app} is not installed on ${serial}. Install it before the run, or in a script. ${outputTail(found)}`.trim(),
      );
    }
    return createTarget(adb, serial, app);
  };
}

function chooseDevice(listing: string, wanted: string | undefined): string {
  const devices = [...listing.matchAll(/^(\S+)\t(.+)$/gm)].map(([, serial = '', state = '']) => ({
    serial,
    state,
  }));
  const seen = devices.map(({serial, state}) => `${serial} (${state})`).join(', ');
  const [device, ...others] = devices.filter(
    ({serial, state}) => state === 'device' && (!wanted || serial === wanted),
  );
  if (others.length > 0)
    throw new Error(`adb lists several devices: ${seen}. Choose one with ANDROID_SERIAL.`);
  if (device) return device.serial;
  const missing = wanted
    ? `The Android device ${wanted} (ANDROID_SERIAL) is not`
    : 'No Android device is';
  throw new Error(
    `${missing} ready: adb lists ${seen || 'none'}. Connect and authorise a device, or start an emulator.`,
  );
}

function createTarget(adb: Adb, serial: string, app: string): Target {
  return {
    briefing:
      `The app is the Android package ${app}. With adb_shell, start it (\`monkey -p ${app} 1\`), ` +
      'read the screen (`uiautomator dump /sdcard/ui.xml && cat /sdcard/ui.xml`) and act on it ' +
      '(`input tap X Y`, `input text WORD`, `input swipe`, `input keyevent`).',
    tools: TOOLS,
    async call(tool, input, signal) {
      if (tool === 'adb_screenshot') return screenshot(adb, serial, signal);
      const command = asString(input.command)?.trim();
      if (!command || command.startsWith('-'))
        return textResult('"command" must be a shell command.', true);
      const result = await adb.run(['-s', serial, 'shell', command], signal);
      if (DEVICE_GONE.test(result.stderr))
        throw new Error(`The device was lost: ${outputTail(result)}`);
      const ending = result.timedOut ? '\n(Stopped: it did not end within a minute.)' : '';
      return textResult(result.stdout + result.stderr + ending, result.code !== 0);
    },
    reachedApp: () => true,
    screenshot: (signal) => screenshot(adb, serial, signal),
  };
}

async function screenshot(adb: Adb, serial: string, signal: AbortSignal): Promise<CallToolResult> {
  const child = adb.spawn(['-s', serial, 'exec-out', 'screencap', '-p'], signal);
  child.stdin.end();
  const [image] = await Promise.all([buffer(child.stdout), child.exited]);
  return image.toString('hex', 0, 4) === PNG_SIGNATURE
    ? {content: [{type: 'image', mimeType: 'image/png', data: image.toString('base64')}]}
    : textResult(`screencap gave no image. ${child.stderrTail()}`, true);
}

function outputTail({stdout, stderr}: CommandResult): string {
  return clipStart((stderr || stdout).trim(), 500);
}
