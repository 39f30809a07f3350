import type {Recorder} from '../../../core/harness.js';
import {
  asArray,
  asObject,
  asString,
  isObject,
  parseJson,
  type JsonObject,
} from '../../../lib/json.js';
import {clip} from '../../../lib/text.js';
import {kindOfAcpCall} from '../../../harness/acp/calls.js';
import {contentText} from '../../../harness/output/content-text.js';
import {asMcpTool, splitMcpName} from '../../../harness/calls/mcp-names.js';
import {callsOf} from '../../../harness/calls/tool-names.js';

/** Marks the content of an entry that a wrapped harness has recorded itself. It survives copying. */
export const ALREADY_RECORDED = 'recordedByHarness';

const NAMES_BY_TYPE = new Map<unknown, string>([
  ['command_execution', 'shell'],
  ['mcp_tool_call', 'mcp'],
  ['mcp_tool_calls', 'mcp'],
  ['web_search', 'web_search'],
  ['file_change', 'file_change'],
]);

type OpenCall = {id: unknown; key: string; name: string; kind: unknown; parts: number};

/** Records a custom adapter's transcript, whose entries are in whatever shape its agent prints. */
export class TranscriptReader {
  lastText: string | undefined;
  /** The keys of the calls that the transcript does not describe well enough to check. */
  readonly unclearCalls = new Set<string>();
  private readonly open: OpenCall[] = [];
  private calls = 0;
  private at = 0;

  constructor(
    private readonly recorder: Recorder,
    private readonly keyPrefix: string,
  ) {}

  read(transcript: unknown[]): void {
    for (const entry of transcript.map(asObject)) {
      const content = isObject(entry.content) ? entry.content : {text: entry.content};
      if (content[ALREADY_RECORDED]) {
        if (entry.type === 'assistant') this.lastText = asString(content.text);
        continue;
      }
      this.recorder.raw(`${JSON.stringify(entry)}\n`);
      // Times never go backwards: the order of entries is trusted more than their timestamps.
      this.at = Math.max(this.at, Date.parse(String(entry.timestamp)) || this.at || Date.now());
      this.readEntry(entry.type, content);
    }
  }

  private readEntry(type: unknown, content: JsonObject): void {
    const inner = asObject(content.message).content;
    const blocks = asArray(inner).map(asObject);
    const uses = blocks.filter((block) => block.type === 'tool_use');
    const results = blocks.filter((block) => block.type === 'tool_result');
    if (type === 'assistant' || uses.length > 0) {
      const text = contentText(inner) || contentText(content.content) || asString(content.text);
      if (text && content.type !== 'reasoning')
        this.recorder.message('assistant', (this.lastText = text));
    }
    if (uses.length + results.length > 0) {
      for (const block of uses) this.onCall(block);
      for (const block of results) this.onResult(block);
    } else if (type === 'tool_use') this.onCall(content);
    else if (type === 'tool_result') this.onResult(content);
    else if (type === 'error') this.onError(content);
  }

  private onCall(content: JsonObject): OpenCall {
    const key = `${this.keyPrefix}${++this.calls}`;
    const call = {
      id: idOf(content),
      key,
      name: nameOf(content) ?? '',
      kind: content.kind,
      parts: 0,
    };
    this.open.push(call);
    this.describe(call, content);
    return call;
  }

  private describe(call: OpenCall, content: JsonObject): void {
    const {name, kind} = call;
    const mcp = asMcpTool(content.server, content.tool) ?? splitMcpName(name, [], String);
    const parts = callsOf(name, readInput(content) ?? {}, kindOfAcpCall(kind, name));
    for (const [index, facts] of parts.entries()) {
      const startedAt = index < call.parts ? undefined : this.at;
      this.recorder.call(`${call.key} ${index}`, {...facts, mcp, startedAt});
      const unclear = facts.kind === 'shell' ? !facts.command : facts.kind === 'unknown' && !name;
      if (unclear) this.unclearCalls.add(call.key);
      else this.unclearCalls.delete(call.key);
    }
    call.parts = Math.max(call.parts, parts.length);
  }

  private onResult(content: JsonObject, error?: string): void {
    const id = idOf(content);
    const known = this.open.find((call) => id === undefined || call.id === id);
    // Some agents report a call only when it has ended, or its input only then.
    const call = known ?? (nameOf(content) === undefined ? undefined : this.onCall(content));
    if (!call) return;
    if (known && readInput(content)) this.describe(known, content);
    this.open.splice(this.open.indexOf(call), 1);
    const {aggregated_output, output, text, is_error, exit_code, status} = content;
    const failed =
      error !== undefined || is_error || exit_code || status === 'failed' || status === 'error';
    const result = aggregated_output ?? output ?? content.content ?? text;
    for (let index = 0; index < call.parts; index++) {
      this.recorder.call(`${call.key} ${index}`, {
        outcome: failed ? 'failed' : 'ok',
        output: error ?? (isObject(result) ? JSON.stringify(result) : contentText(result)),
        endedAt: this.at,
      });
    }
  }

  private onError(content: JsonObject): void {
    const {error, message, text} = content;
    const found = [error, message, asObject(error).message, text].map(asString).find(Boolean);
    const id = idOf(content);
    const reason = found ?? 'unknown error';
    if (id !== undefined && this.open.some((call) => call.id === id))
      this.onResult(content, reason);
    else this.recorder.warn(`The agent reported an error: ${clip(reason, 500)}`);
  }
}

function idOf({tool_id, tool_use_id, id}: JsonObject): unknown {
  return tool_id ?? tool_use_id ?? id;
}

function nameOf({tool_name, name, type}: JsonObject): string | undefined {
  return asString(tool_name) ?? asString(name) ?? NAMES_BY_TYPE.get(type);
}

function readInput(content: JsonObject): JsonObject | undefined {
  const {parameters, input, rawInput, command, query, changes} = content;
  const given = [parameters, input, rawInput].find(isObject);
  if (given) return given;
  if (command) return {command};
  if (query) return {query};
  const text = asString(content.arguments);
  const parsed = text === undefined ? content.arguments : (parseJson(text) ?? {arguments: text});
  if (isObject(parsed)) return parsed;
  return changes ? {changes} : undefined;
}
