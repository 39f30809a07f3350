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
} from '../../core/json.js';
import {readJsonLines} from '../output/json-lines.js';
import type {Ledger} from './ledger.js';

const HOOKED_KINDS = new Set(['exec_command', 'apply_patch']);
/** Before each stored payload: the length of its id in 2 bytes, then its own in 8. */
const HEADER_BYTES = 10;

export type TraceFacts = {
  found: boolean;
  /** A command or a patch ran that the hooks did not report. */
  unhooked: boolean;
  /** Text was typed into a command and cannot be recovered. */
  lostInput: boolean;
};

/** Codex's trace of a turn: the only record of the calls that no hook sees. */
export async function readTrace(root: string, ledger: Ledger): Promise<TraceFacts> {
  const facts: TraceFacts = {found: false, unhooked: false, lostInput: false};
  for (const file of await glob('*/trace.jsonl', {cwd: root, absolute: true})) {
    const unhooked = new Map<string, JsonObject>();
    const toAdd: JsonObject[] = [];
    const failed = new Map<string, number>();
    await readJsonLines(file, 0, (record) => {
      const {type, kind, status, tool_call_id} = asObject(record.payload);
      const [id, at] = [String(tool_call_id), asNumber(record.wall_time_unix_ms) ?? Date.now()];
      if (type === 'tool_call_started') {
        facts.found = true;
        ledger.started(id, at);
        const tool = String(asObject(kind).type);
        if (tool === 'write_stdin') toAdd.push(record);
        else if (HOOKED_KINDS.has(tool) && !ledger.has(id)) unhooked.set(id, record);
      } else if (type === 'tool_call_ended') {
        if (status === 'failed') failed.set(id, at);
        else facts.unhooked ||= unhooked.has(id);
      }
    });
    for (const [id, record] of unhooked) if (failed.has(id)) toAdd.push(record);
    facts.lostInput ||= !(await addCalls(path.dirname(file), toAdd, ledger));
    for (const [id, at] of failed) ledger.threw(id, at);
  }
  return facts;
}

/** Returns false if the text of any was not found. */
async function addCalls(dir: string, records: JsonObject[], ledger: Ledger): Promise<boolean> {
  const calls = records.map((record) => {
    const {tool_call_id, summary, invocation_payload} = asObject(record.payload);
    return {
      id: String(tool_call_id),
      at: asNumber(record.wall_time_unix_ms) ?? Date.now(),
      bySubagent: record.thread_id !== record.rollout_id,
      // The preview is cut after about 160 characters, and then no longer parses.
      preview: parseJson(asString(asObject(summary).input_preview) ?? ''),
      payloadId: String(asObject(invocation_payload).raw_payload_id),
    };
  });
  const cut = calls.filter((call) => !isObject(call.preview)).map((call) => call.payloadId);
  const payloads = cut.length > 0 ? await readPayloads(dir, new Set(cut)) : undefined;
  for (const {id, at, bySubagent, preview, payloadId} of calls) {
    const whole = asObject(asObject(payloads?.get(payloadId)).payload).arguments;
    ledger.addUnhooked(id, asObject(preview ?? parseJson(asString(whole) ?? '')), at, bySubagent);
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
