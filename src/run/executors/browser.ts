import type {Tool} from '@modelcontextprotocol/sdk/types.js';
import type {Executable} from '../../core/processes.js';
import {filterKeys} from '../../lib/record.js';
import type {Executor} from '../../core/scenario/scenario.js';
import {clip} from '../../lib/text.js';
import type {RunContext} from '../context.js';
import {writeBrowserConfig} from './browser-profile.js';
import {findBrowser} from './host-tools.js';
import {textOf, type OpenTarget, type Target, type TargetRequest} from './target.js';
import {PLAYWRIGHT_MCP} from './tools.js';
import {startMcpChild, type McpChild} from './mcp-child.js';

/** The first runs code on the host, whatever the permission mode. The second would end the login. */
const WITHHELD_TOOLS = ['browser_run_code_unsafe', 'browser_close'];
const ON_A_REAL_PAGE = /^- Page URL: (?!about:|data:|chrome(-error)?:)/m;
const LAUNCH_FAILURE = /^Error: .*(browserType\.launch|launchPersistentContext)/m;
const CLOSE_MS = 10_000;

type Programs = {server: Executable; browser: string};

export async function prepareBrowser(
  {url, autoInstall}: Executor & {kind: 'browser'},
  context: RunContext,
): Promise<OpenTarget> {
  const server = await context.installedTools.install(PLAYWRIGHT_MCP);
  const programs = {server, browser: await findBrowser(server, autoInstall, context.host)};
  let sandbox = process.getuid?.() !== 0;
  return async (request) => {
    let started = await startBrowser(programs, sandbox, request);
    if (
      typeof started === 'string' &&
      sandbox &&
      /sandboxing failed|no usable sandbox|SUID sandbox/i.test(started)
    ) {
      sandbox = false;
      const message = "The browser's sandbox cannot start on this machine, so it runs without one.";
      context.host.onEvent({type: 'info', message});
      started = await startBrowser(programs, sandbox, request);
    }
    if (typeof started !== 'string') return createTarget(started, url);
    throw new Error(
      `The browser ${programs.browser} could not start. Repair it, or set DYNOBOX_BROWSER to another.\n${clip(started, 1500)}`,
    );
  };
}

/** Returns the MCP server with its browser running, or the reason why the browser did not start. */
async function startBrowser(
  {server, browser}: Programs,
  sandbox: boolean,
  {stateDir, cwd, env, processes, signal}: TargetRequest,
): Promise<McpChild | string> {
  const args = [...server.args, '--config', await writeBrowserConfig(stateDir, {browser, sandbox})];
  const program = {command: server.command, args, cwd, env, signal};
  const mcpChild = await startMcpChild("Playwright's MCP server", program, processes);
  const result = await mcpChild.call('browser_navigate', {url: 'about:blank'}, signal);
  if (!result.isError) return mcpChild;
  await mcpChild.stop();
  // Drop the browser's command line, which is long enough to fill the message.
  return textOf(result).replace(/^(### Error|.*<launching>.*)\n/gm, '');
}

function createTarget(mcpChild: McpChild, url: string): Target {
  return {
    briefing:
      `The app is a website at ${url}. Begin by opening it with browser_navigate. ` +
      'After an action, call browser_snapshot to read the page.',
    tools: mcpChild.tools.filter(({name}) => !WITHHELD_TOOLS.includes(name)).map(withoutFileName),
    async call(tool, input, signal) {
      const result = await mcpChild.call(tool, {...input, filename: undefined}, signal);
      if (result.isError && LAUNCH_FAILURE.test(textOf(result))) {
        throw new Error(
          `The browser ended and could not start again.\n${clip(textOf(result), 800)}`,
        );
      }
      return result;
    },
    reachedApp: (_, result) => ON_A_REAL_PAGE.test(textOf(result)),
    screenshot: (signal) => mcpChild.call('browser_take_screenshot', {type: 'png'}, signal),
    // The browser writes its cookies to the profile only when it closes cleanly.
    close: async () =>
      void (await mcpChild.call('browser_close', {}, AbortSignal.timeout(CLOSE_MS))),
  };
}

/** Given a file name, a tool would write into the config's directory instead of answering. */
function withoutFileName(tool: Tool): Tool {
  const properties = filterKeys(tool.inputSchema.properties ?? {}, (name) => name !== 'filename');
  return {...tool, inputSchema: {...tool.inputSchema, properties}};
}
