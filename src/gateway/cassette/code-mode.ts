import {asObject, asString, type JsonObject} from '../../lib/json.js';
import type {Call, ModelRequest} from '../wire/wire.js';
import type {CliCapabilities} from './cli-capabilities.js';
import type {CallResult} from './request-texts.js';

// Codex, and Pi for MCP, have the model write JavaScript that calls the tools.

const MISSING = 'The CLI has no tool named ';
const MISSING_TOOL = new RegExp(
  `^(${MISSING}|unsupported call: )\\w+$|^Error: Tool "\\w+" is not available`,
  'm',
);

/** Codex's longest wait before it leaves a command running in the background. */
const MAX_WAIT_MS = 30_000;

/** A script's `exec` call would otherwise return before the script has ended. */
const NO_YIELD = '// @exec: {"yield_time_ms": 3600000}';

const WAIT_FOR_RESULT = [
  'while (result.session_id) {',
  `  result = await tools.write_stdin({session_id: result.session_id, yield_time_ms: ${MAX_WAIT_MS}});`,
  '  text(result);',
  '}',
];

const SESSION_ID = /(?:^Process running with session ID |(?<!\\)"session_id": ?)(\d+)/gm;

export function codexShell(cli: CliCapabilities, cmd: string): Call | undefined {
  const input = {cmd, yield_time_ms: MAX_WAIT_MS};
  if (cli.findTool('exec_command')) return {name: 'exec_command', input};
  return scriptCall(cli, 'exec_command', [
    `let result = await tools.exec_command(${JSON.stringify(input)});`,
    'text(result);',
    ...WAIT_FOR_RESULT,
  ]);
}

/** The JavaScript of a call that runs some. */
export function scriptOf({name, input}: Call): string | undefined {
  if (name === 'codemode') return asString(asObject(input).code);
  return name === 'exec' ? asString(input) : undefined;
}

/** Whether a call only waits for a command or a script that an earlier call left running. */
export function isWait(call: Call): boolean {
  const script = scriptOf(call);
  if (script === undefined)
    return call.name === 'wait' || (call.name === 'write_stdin' && !asObject(call.input).chars);
  const tools = script.match(/\btools\b\W+\w+/g) ?? [];
  const types = /\bchars["']?\s*:\s*(?!\s|""|''|``)/.test(script);
  return tools.length > 0 && tools.every((tool) => tool.endsWith('write_stdin')) && !types;
}

/** A call that waits for what `result` says that Codex has left running. */
export function waitCall({text, session}: CallResult, {tools}: ModelRequest): Call | undefined {
  const [, cell] = /^Script running with cell ID (\w+)/.exec(text) ?? [];
  if (cell) return {name: 'wait', input: {cell_id: cell, yield_time_ms: MAX_WAIT_MS}};
  const id = [...text.matchAll(SESSION_ID)].at(-1)?.[1] ?? session;
  if (id === undefined) return undefined;
  if (tools.some(({name}) => name === 'write_stdin'))
    return {name: 'write_stdin', input: {session_id: Number(id), yield_time_ms: MAX_WAIT_MS}};
  const lines = [NO_YIELD, `let result = {session_id: ${id}};`, ...WAIT_FOR_RESULT];
  return {name: 'exec', input: lines.join('\n')};
}

export function codexPatch(cli: CliCapabilities, lines: string[]): Call | undefined {
  const patch = ['*** Begin Patch', ...lines, '*** End Patch', ''].join('\n');
  if (cli.findTool('apply_patch')) return {name: 'apply_patch', input: patch};
  return scriptCall(cli, 'apply_patch', [
    `text(await tools.apply_patch(${JSON.stringify(patch)}));`,
  ]);
}

/** The request names only the server, so the script itself reports a missing tool. */
export function scriptedMcpCall(
  cli: CliCapabilities,
  name: string,
  input: JsonObject,
): Call | undefined {
  const call = `text(await tools.${name}(${JSON.stringify(input)}));`;
  if (cli.findTool('codemode')) return {name: 'codemode', input: {code: call}};
  return scriptCall(cli, 'ALL_TOOLS', [
    `if (!tools.${name}) text("${MISSING}${name}");`,
    `else ${call}`,
  ]);
}

/** The line of a tool result that says that the tool does not exist. */
export function missingToolIn(result: string): string | undefined {
  return MISSING_TOOL.exec(result)?.[0];
}

function scriptCall(cli: CliCapabilities, requiredTool: string, lines: string[]): Call | undefined {
  if (!cli.findTool('exec')?.description.includes(requiredTool)) return undefined;
  return {name: 'exec', input: [NO_YIELD, ...lines].join('\n')};
}
