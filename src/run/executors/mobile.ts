import type {CallToolResult} from '@modelcontextprotocol/sdk/types.js';
import {asArray, asObject, asString, parseJson} from '../../lib/json.js';
import type {Executor} from '../../core/scenario/scenario.js';
import {clip} from '../../lib/text.js';
import type {RunContext} from '../context.js';
import {deviceEnvironment} from './device-variables.js';
import {findAdb} from './host-tools.js';
import {textOf, type OpenTarget, type Target} from './target.js';
import {MOBILE_MCP} from './tools.js';
import {startMcpChild, type McpChild} from './mcp-child.js';

/** Cloud devices cost money, and the others read or write files on the host. */
const WITHHELD_TOOLS =
  /remote_device|cloud_provider|save_screenshot|screen_recording|install_app|batch_commands/;
/** The server reports some failures, such as an unknown device, as ordinary results. */
const UNFLAGGED_FAILURE = /Please fix the issue and try again\.$/;
const TOOLS_WITHOUT_APP =
  /^mobile_(list_(available_devices|apps|crashes)|get_(screen_size|orientation))$/;

export async function prepareMobile(
  {app, autoInstall}: Executor & {app: string},
  {installedTools, host}: RunContext,
): Promise<OpenTarget> {
  // adb is optional on a Mac, which can use an iPhone instead.
  if (process.platform !== 'darwin') await findAdb(autoInstall, host);
  const server = await installedTools.install(MOBILE_MCP);
  return async ({stateDir, env, processes, signal}) => {
    const serverEnv = {
      ...deviceEnvironment(env, host.env),
      MOBILEMCP_DISABLE_TELEMETRY: '1',
      // Keeps the server's daemon apart from one that the user runs.
      MOBILECLI_HOME: stateDir,
    };
    const program = {...server, cwd: stateDir, env: serverEnv, signal};
    const mcpChild = await startMcpChild('The mobile MCP server', program, processes);
    const callForText = async (tool: string, input = {}): Promise<string> => {
      const result = flagFailure(await mcpChild.call(tool, input, signal));
      if (result.isError) throw new Error(`${tool} failed: ${clip(textOf(result), 800)}`);
      return textOf(result);
    };
    const wanted = host.env.DYNOBOX_DEVICE || host.env.ANDROID_SERIAL;
    const device = chooseDevice(await callForText('mobile_list_available_devices'), wanted);
    if (!(await callForText('mobile_list_apps', {device})).includes(`(${app})`)) {
      throw new Error(
        `The app ${app} is not installed on ${device}. Install it before the run, or in a script.`,
      );
    }
    return createTarget(mcpChild, device, app);
  };
}

function chooseDevice(listing: string, wanted: string | undefined): string {
  const {devices} = asObject(parseJson(listing));
  const ids = asArray(devices).flatMap((each) => asString(asObject(each).id) ?? []);
  const [device, ...others] = ids.filter((id) => !wanted || id === wanted);
  if (others.length > 0)
    throw new Error(
      `Several devices are ready: ${ids.join(', ')}. Choose one with DYNOBOX_DEVICE.`,
    );
  if (device) return device;
  throw new Error(
    `${wanted ? `The device ${wanted} is not` : 'No mobile device is'} ready: the mobile MCP server lists ${ids.join(', ') || 'none'}. ` +
      'Connect a phone, or start an emulator or a simulator.',
  );
}

function createTarget(mcpChild: McpChild, device: string, app: string): Target {
  return {
    briefing:
      `The app is the mobile package ${app}, on the device "${device}". Start it with mobile_launch_app, ` +
      'and read the screen with mobile_list_elements_on_screen.',
    tools: mcpChild.tools.filter(({name}) => !WITHHELD_TOOLS.test(name)),
    call: async (tool, input, signal) =>
      flagFailure(await mcpChild.call(tool, {...input, device}, signal)),
    reachedApp: (tool) => !TOOLS_WITHOUT_APP.test(tool),
    screenshot: (signal) => mcpChild.call('mobile_take_screenshot', {device}, signal),
  };
}

function flagFailure(result: CallToolResult): CallToolResult {
  return UNFLAGGED_FAILURE.test(textOf(result)) ? {...result, isError: true} : result;
}
