import {parse} from 'unbash';
import {asArray, asObject, asString, parseJson, type JsonObject} from '../../lib/json.js';
import type {ToolKind} from '../../core/tool-call.js';
import {splitMcpName} from '../calls/mcp-names.js';
import {patchedFiles} from '../calls/patch.js';
import {callFacts, type CallFacts} from '../calls/tool-names.js';

/** Hooks join a tool's namespace and name with nothing between them. */
const NAMESPACE = /^(collaboration|multi_agent_v\d)_*/;

/** What one hooked call attempts: a patch gives one attempt for each path. */
export function describeHookCall(
  hookName: string,
  input: JsonObject,
  servers: readonly string[],
): CallFacts[] {
  const name = hookName.replace(NAMESPACE, '');
  const mcp = splitMcpName(name, servers, (server) => server.replace(/\W/g, '_'));
  if (mcp) return [{kind: 'mcp', name, input, mcp}];
  const command = asString(input.command) ?? asString(input.cmd);
  if (name === 'apply_patch') return describePatch(command ?? '');
  if (name === 'Bash' || command !== undefined) return [{kind: 'shell', name, input, command}];
  if (/^web[._]*run$/.test(name)) return describeWebRun(input);
  return [callFacts(name, input)];
}

/** Describes a call that no hook saw, from the tool name and input in the trace. */
export function describeTracedCall(
  name: string,
  text: string,
  servers: readonly string[],
): CallFacts[] {
  if (name === 'apply_patch') return describePatch(text);
  const input = asObject(parseJson(text));
  if (name.startsWith('mcp__')) return describeHookCall(name.replace('.', '__'), input, servers);
  // Without text, `write_stdin` only waits for more output, or sends Ctrl-C or Ctrl-D.
  const typed = asString(input.chars)
    ?.replace(/\r\n?/g, '\n')
    .replace(/^[\s\p{Cc}]+/u, '')
    .trim();
  const command = typed ?? asString(input.cmd) ?? asString(input.command);
  return command ? [{kind: 'shell', name, input, command}] : [];
}

/** One call can hold several searches and pages. */
function describeWebRun(input: JsonObject): CallFacts[] {
  const name = 'web.run';
  const attempt = (kind: ToolKind, input: JsonObject): CallFacts => ({kind, name, input});
  const listed = (...fields: string[]): JsonObject[] =>
    fields.flatMap((field) => asArray(input[field])).map(asObject);
  const searches = listed('search_query', 'image_query');
  const pages = listed('open', 'click', 'find');
  const attempts = [
    ...searches.map((search) => attempt('web_search', {query: search.q, ...search})),
    ...pages.map((page) => attempt('web_fetch', {url: page.ref_id, ...page})),
  ];
  return attempts.length > 0 ? attempts : [attempt('web_search', input)];
}

function describePatch(patch: string): CallFacts[] {
  const name = 'apply_patch';
  const files = patchedFiles(patch);
  if (files.length === 0) return [{kind: 'edit_file', name, input: {patch}, paths: []}];
  return files.map(({kind, path, section}) => ({
    kind,
    name,
    input: {path, patch: section},
    paths: [path],
  }));
}

/** The script inside the `/bin/bash -c <quoted>` that Codex's stream reports. */
export function unwrapCommand(wrapped: string): string | undefined {
  const [statement, ...others] = parse(wrapped).commands;
  if (statement?.command.type !== 'Command' || others.length > 0) return undefined;
  const [option, script] = statement.command.args;
  const isScript =
    option?.type === 'Word' && /^-l?c$/.test(option.value) && script?.type === 'Word';
  return isScript ? script.value : undefined;
}
