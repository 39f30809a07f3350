import type {Launch} from '../../core/harness.js';
import {asObject, asString} from '../../lib/json.js';
import type {ToolCall} from '../../core/tool-call.js';
import type {McpWatch} from '../mcp-watch/watch.js';
import {callFacts, kindOfName, type CallFacts} from '../calls/tool-names.js';
import {asMcpTool} from '../calls/mcp-names.js';

const DENIED = /^(Tool execution .*denied by policy|Unauthorized tool call)/;
/** A tool that the approval mode forbids is not offered at all. */
const NOT_OFFERED = /^Tool "([^"]+)" not found/;

export function describeGeminiCall(name: unknown, input: unknown, watch: McpWatch): CallFacts {
  const facts = callFacts(asString(name) ?? '', asObject(input));
  if (facts.kind !== 'mcp') return facts;
  const [, server, tool] = /^mcp_([^_]+)_(.+)$/.exec(facts.name) ?? [];
  return {...facts, mcp: watch.identify(facts.name) ?? asMcpTool(server, tool)};
}

export function classifyError(message: string, launch: Launch): ToolCall['outcome'] {
  const restricted = launch.role !== 'agent' || launch.permissionMode === 'default';
  const withheld = restricted && kindOfName(NOT_OFFERED.exec(message)?.[1] ?? '') !== 'unknown';
  return withheld || DENIED.test(message) ? 'denied' : 'failed';
}
