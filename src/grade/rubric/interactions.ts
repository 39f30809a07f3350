import {formatDuration} from '../../lib/duration.js';
import type {AgentActivity, Message} from '../../core/observation.js';
import {sum} from '../../lib/statistics.js';
import {clip, oneLine} from '../../lib/text.js';
import {describeCall, type ToolCall} from '../../core/tool-call.js';
import type {Category, SparseIndex} from '../../core/rubric-audit.js';
import {categorise} from './categories.js';

/** A tool call with its result, a run of assistant messages, or a user's message. */
export type Interaction = {
  id: number;
  entryIndices: number[];
  categories: Category[];
  at: number;
  durationMs?: number;
  bytes: number;
  /** The call never got a result. The judge decides whether a result that did come is a failure. */
  hasError: boolean;
} & ({call: ToolCall} | {role: Message['role']; text: string});

const INDEX_TEXT_LENGTH = 140;

export function listInteractions(
  {messages, toolCalls}: Pick<AgentActivity, 'messages' | 'toolCalls'>,
  prompt: string,
): Interaction[] {
  // Leave out the opening prompt: each judge gets it separately, and the agent did not write it.
  const kept = messages.filter(({role, text}, i) => i > 0 || role !== 'user' || text !== prompt);
  const entries = [...kept, ...toolCalls.map((call) => ({call, at: call.startedAt}))];
  const interactions: Interaction[] = [];
  let index = 0;
  for (const entry of entries.sort((a, b) => a.at - b.at)) {
    const last = interactions.at(-1);
    const start = {id: interactions.length + 1, entryIndices: [index++], at: entry.at};
    if ('call' in entry) {
      const {call} = entry;
      const hasError = call.outcome === 'unfinished';
      if (!hasError) start.entryIndices.push(index++);
      const resultBytes = call.outputBytes ?? Buffer.byteLength(call.output ?? '');
      interactions.push({
        ...start,
        call,
        hasError,
        categories: categorise(call),
        durationMs: call.endedAt === undefined ? undefined : Math.max(0, call.endedAt - entry.at),
        bytes: Buffer.byteLength(JSON.stringify(call.input)) + resultBytes,
      });
    } else if (entry.role === 'assistant' && last && 'role' in last && last.role === 'assistant') {
      last.entryIndices.push(...start.entryIndices);
      last.text += `\n${entry.text}`;
      last.bytes += Buffer.byteLength(entry.text);
    } else {
      const bytes = Buffer.byteLength(entry.text);
      interactions.push({...start, ...entry, categories: ['agent'], bytes, hasError: false});
    }
  }
  for (const [position, interaction] of interactions.entries()) {
    const next = interactions[position + 1];
    if (next) interaction.durationMs ??= next.at - interaction.at;
  }
  return interactions;
}

export function inCategory(interactions: Interaction[], category: Category): Interaction[] {
  return interactions.filter(({categories}) => categories.includes(category));
}

export function indexLine(interaction: Interaction): string {
  const {id, categories, bytes, durationMs} = interaction;
  const [actor, text] =
    'call' in interaction
      ? [`${interaction.call.name} (${interaction.call.outcome})`, describeCall(interaction.call)]
      : [interaction.role, interaction.text];
  const time = durationMs === undefined ? '' : `, ${formatDuration(durationMs)}`;
  const summary = clip(oneLine(`${actor}: ${text}`), INDEX_TEXT_LENGTH);
  return `#${id} [${categories.join('+')}, ${bytes} B${time}] ${summary}`;
}

export function buildSparseIndex(interactions: Interaction[], wallClockMs: number): SparseIndex {
  const entries = interactions.map((interaction) => ({
    id: interaction.id,
    entryIndices: interaction.entryIndices,
    categories: interaction.categories,
    sparseLine: indexLine(interaction),
    toolName: 'call' in interaction ? interaction.call.name : null,
    hasError: interaction.hasError,
    durationMs: interaction.durationMs ?? null,
    startMs: interaction.at - (interactions[0]?.at ?? 0),
    contextBytes: interaction.bytes,
  }));
  return {
    lines: entries.map(({sparseLine}) => sparseLine),
    interactions: entries,
    stats: {
      totalInteractions: entries.length,
      byCategory: {
        environment: inCategory(interactions, 'environment').length,
        service: inCategory(interactions, 'service').length,
        agent: inCategory(interactions, 'agent').length,
      },
      totalErrors: entries.filter(({hasError}) => hasError).length,
      totalDurationMs: sum(entries.map(({durationMs}) => durationMs ?? 0)),
      wallClockMs,
    },
  };
}
