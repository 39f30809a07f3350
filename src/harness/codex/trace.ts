import {createReadStream} from 'node:fs';
import path from 'node:path';
import {Decompress} from 'fzstd';
import {glob} from 'tinyglobby';
import {
  asNumber,
  asObject,
  asString,
  isObject,
  parseJson,
  type JsonObject,
} from '../../lib/json.js';
import {readJsonLines} from '../output/json-lines.js';
import type {CallTracker} from './call-tracker.js';

const HOOKED_TOOL = /^(exec_command$|apply_patch$|mcp__)/;
/** Before each stored payload: the length of its id in 2 bytes, then its own in 8. */
const HEADER_BYTES = 10;

type TraceFacts = {
  found: boolean;
  /** A command, a patch or an MCP call ran that the hooks did not report. */
  unhooked: boolean;
  /** The input of a call that no hook saw cannot be recovered. */
  lostInput: boolean;
};

/** Codex's trace of a turn: the only record of the calls that no hook sees. */
export async function readTrace(root: string, tracker: CallTracker): Promise<TraceFacts> {
  const facts: TraceFacts = {found: false, unhooked: false, lostInput: false};
  for (const file of await glob('*/trace.jsonl', {cwd: root, absolute: true})) {
    const unhooked = new Map<string, JsonObject>();
    const typed: JsonObject[] = [];
    const failed = new Map<string, number>();
    await readJsonLines(file, 0, (record) => {
      const {type, status, tool_call_id} = asObject(record.payload);
      const [id, at] = [String(tool_call_id), asNumber(record.wall_time_unix_ms) ?? Date.now()];
      if (type === 'tool_call_started') {
        facts.found = true;
        tracker.onStarted(id, at);
        const tool = readToolName(record);
        if (tool === 'write_stdin') typed.push(record);
        else if (HOOKED_TOOL.test(tool) && !tracker.has(id)) unhooked.set(id, record);
      } else if (type === 'tool_call_ended') {
        if (status === 'failed') failed.set(id, at);
        // A script that ends, as when one of its parallel calls fails, aborts the rest.
        else if (status !== 'aborted') facts.unhooked ||= unhooked.has(id);
      }
    });
    facts.lostInput ||= !(await addCalls(
      path.dirname(file),
      [...typed, ...unhooked.values()],
      tracker,
    ));
    for (const [id, at] of failed) tracker.onToolError(id, at);
  }
  return facts;
}

/** An MCP tool has no kind of its own, and is labelled `mcp__<server>.<tool>`. */
function readToolName({payload}: JsonObject): string {
  const {kind, summary} = asObject(payload);
  const {type} = asObject(kind);
  return String(type === 'other' ? asObject(summary).label : type);
}

/** Returns false if the input of any call was not found. */
async function addCalls(
  dir: string,
  records: JsonObject[],
  tracker: CallTracker,
): Promise<boolean> {
  const calls = records.map((record) => {
    const {tool_call_id, summary, invocation_payload} = asObject(record.payload);
    return {
      id: String(tool_call_id),
      name: readToolName(record),
      startedAt: asNumber(record.wall_time_unix_ms) ?? Date.now(),
      bySubagent: record.thread_id !== record.rollout_id,
      // The preview is cut after about 160 characters, and then no longer parses.
      preview: asString(asObject(summary).input_preview) ?? '',
      payloadId: String(asObject(invocation_payload).raw_payload_id),
    };
  });
  const cut = calls
    .filter((call) => !isObject(parseJson(call.preview)))
    .map((call) => call.payloadId);
  const payloads = cut.length > 0 ? await readPayloads(dir, new Set(cut)) : undefined;
  for (const {id, preview, payloadId, ...call} of calls) {
    const whole = asObject(asObject(payloads?.get(payloadId)).payload);
    const text = asString(whole.arguments) ?? asString(whole.input) ?? preview;
    tracker.addUnhooked(id, {...call, text});
  }
  return cut.every((payloadId) => payloads?.has(payloadId));
}

async function readPayloads(dir: string, wanted: Set<string>): Promise<Map<string, unknown>> {
  const payloads = new Map<string, unknown>();
  for (const file of await glob('payloads/*.zst', {cwd: dir, absolute: true})) {
    let held = Buffer.alloc(0);
    const decoder = new Decompress((data) => {
      held = Buffer.concat([held, data]);
      while (held.length >= HEADER_BYTES) {
        const start = HEADER_BYTES + held.readUInt16LE(0);
        const end = start + Number(held.readBigUInt64LE(2));
        if (held.length < end) break;
        const id = held.toString('utf8', HEADER_BYTES, start);
        if (wanted.has(id)) payloads.set(id, parseJson(held.toString('utf8', start, end)));
        held = held.subarray(end);
      }
    });
    for await (const chunk of createReadStream(file)) decoder.push(chunk as Buffer);
  }
  return payloads;
}
