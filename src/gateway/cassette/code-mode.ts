import type {JsonObject} from '../../lib/json.js';
import type {Call} from '../wire/wire.js';
import type {Offer} from './actions.js';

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

export function codexShell(offer: Offer, cmd: string): Call | undefined {
  const input = {cmd, yield_time_ms: MAX_WAIT_MS};
  if (offer.tool('exec_command')) return {name: 'exec_command', input};
  return script(offer, 'exec_command', [
    `let result = await tools.exec_command(${JSON.stringify(input)});`,
    'text(result);',
    'while (result.session_id) {',
    `  result = await tools.write_stdin({session_id: result.session_id, yield_time_ms: ${MAX_WAIT_MS}});`,
    '  text(result);',
    '}',
  ]);
}

export function codexPatch(offer: Offer, lines: string[]): Call | undefined {
  const patch = ['*** Begin Patch', ...lines, '*** End Patch', ''].join('\n');
  if (offer.tool('apply_patch')) return {name: 'apply_patch', input: patch};
  return script(offer, 'apply_patch', [`text(await tools.apply_patch(${JSON.stringify(patch)}));`]);
}

/** The request names only the server, so the script itself reports a missing tool. */
export function scriptedMcpCall(offer: Offer, name: string, input: JsonObject): Call | undefined {
  const call = `text(await tools.${name}(${JSON.stringify(input)}));`;
  if (offer.tool('codemode')) return {name: 'codemode', input: {code: call}};
  return script(offer, 'ALL_TOOLS', [
    `if (!tools.${name}) text("${MISSING}${name}");`,
    `else ${call}`,
  ]);
}

/** The line of a tool result that says that the tool does not exist. */
export function missingToolIn(result: string): string | undefined {
  return MISSING_TOOL.exec(result)?.[0];
}

function script(offer: Offer, needs: string, lines: string[]): Call | undefined {
  if (!offer.tool('exec')?.description.includes(needs)) return undefined;
  return {name: 'exec', input: [NO_YIELD, ...lines].join('\n')};
}
