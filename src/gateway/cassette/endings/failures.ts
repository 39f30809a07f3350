import {isDeepStrictEqual} from 'node:util';
import type {ToolCall} from '../../../core/tool-call.js';
import {asObject} from '../../../lib/json.js';
import type {Call} from '../../wire/wire.js';
import type {Ending} from '../cassette.js';
import {scriptOf} from '../code-mode.js';

// A result does not always tell how a command ended: OpenCode leaves out the exit code, and a Codex
// script prints what it likes. The harness sees it all the same, but only once the agent has ended.

/** A call as the CLI received it, and the sub-agent that did. */
export type SentCall = {call: Call; by?: string};

/**
 * For each call, those of its commands and tools that failed the last time that it ran them. A call
 * is left out when nothing of it was seen, or something of it never ended.
 */
export function listFailures<Sent extends SentCall>(
  sent: Sent[],
  observed: ToolCall[],
): Map<Sent, ToolCall[]> {
  const runs = new Map<string, ToolCall[]>();
  for (const seen of observed) {
    const key = JSON.stringify([seen.bySubagent === true, seen.command ?? [seen.name, seen.input]]);
    runs.set(key, [...(runs.get(key) ?? []), seen]);
  }
  const lastRuns = new Map<Sent, ToolCall[]>();
  for (const same of runs.values()) {
    const makers = sent.filter((each) => same[0] && isMadeBy(same[0], each));
    // Sub-agents that run side by side start the same command in any order.
    if (new Set(makers.map(({by}) => by)).size > 1) continue;
    for (const [index, maker] of makers.entries()) {
      const run = index === makers.length - 1 && index < same.length ? same.at(-1) : same[index];
      if (run) lastRuns.set(maker, [...(lastRuns.get(maker) ?? []), run]);
    }
  }
  return new Map(
    [...lastRuns]
      .filter(([, seen]) => seen.every(({outcome}) => outcome !== 'unfinished'))
      .map(([maker, seen]) => [maker, seen.filter(({outcome}) => outcome !== 'ok')]),
  );
}

/** The number of failures that a cassette need not state. */
export function impliedFailures(ended: Ending | undefined): number | undefined {
  if (ended === undefined || ended === 'running') return undefined;
  return ended === 'ok' ? 0 : 1;
}

function isMadeBy(seen: ToolCall, {call, by}: SentCall): boolean {
  if ((by !== undefined) !== (seen.bySubagent === true)) return false;
  const {command, name, paths} = seen;
  const script = scriptOf(call);
  if (script === undefined) {
    const input = asObject(call.input);
    if (command !== undefined) return command === (input.command ?? input.cmd);
    return name === call.name && isDeepStrictEqual(seen.input, input);
  }
  if (command === undefined) return script.includes(name) && script.includes(paths?.[0] ?? '');
  return quotedForms(command).some((form) => script.includes(form));
}

function quotedForms(text: string): string[] {
  const json = JSON.stringify(text);
  const single = json.slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
  return [json, `'${single}'`, `\`${text}\``];
}
