import {formatDuration} from '../../lib/duration.js';
import type {JobDetail, StartedPrograms} from '../../core/job-detail.js';
import type {HttpExchange, Message} from '../../core/observation.js';
import type {Evidence, JobResult} from '../../core/report.js';
import {clip, count, oneLine, shellWord} from '../../lib/text.js';
import {describeCall, type ToolCall} from '../../core/tool-call.js';
import {present} from '../wording/lists.js';
import {printable} from '../wording/printable.js';
import {withShortPaths} from '../wording/work-paths.js';

const KEPT_AT_EACH_END = 200;
const KEPT_AROUND_EVIDENCE = 3;
const MAX_MESSAGE = 8000;
const MAX_BODY = 3000;
const MAX_INDENT = 12;

export type TimelineEvent = {
  kind: 'user' | 'assistant' | 'tool' | 'request' | 'mock' | 'gap';
  text: string;
  /** Milliseconds since the first event. */
  at: number;
  /** The step or request number that evidence uses. */
  number?: number;
  tag?: string;
  /** A badge for the result. An ordinary success of a tool call has none. */
  outcome?: {text: string; bad: boolean};
  bodies?: {title: string; text: string}[];
  /** The messages of the failed assertions whose evidence marks this event. */
  marks?: string[];
};

/** A job's events in order. The middle of a very long job is left out, except around evidence. */
export function buildTimeline(job: JobResult, detail: JobDetail): TimelineEvent[] {
  const marks = (kind: Evidence['kind'], number: number): string[] | undefined => {
    const marking = job.assertions.filter(
      ({status, evidence}) =>
        status === 'failed' &&
        evidence?.kind === kind &&
        evidence.lines.some((line) => line.marked && line.number === number),
    );
    return marking.length > 0 ? marking.map(({message}) => clip(message, 300)) : undefined;
  };
  const events: TimelineEvent[] = [
    ...detail.messages.map(messageEvent),
    ...detail.toolCalls.map((call, i) => ({
      ...toolEvent(
        call,
        detail.started?.find(({step}) => step === i + 1),
      ),
      number: i + 1,
      marks: marks('steps', i + 1),
    })),
    ...detail.requests.map((sent, i) => ({
      ...requestEvent(sent),
      number: i + 1,
      marks: marks('requests', i + 1),
    })),
    ...detail.cliCalls.map(({executable, argv, at}) =>
      mockEvent([executable, ...argv].map(shellWord).join(' '), at),
    ),
    ...detail.mcpCalls.map(({server, tool, at}) => mockEvent(`${server}.${tool}`, at)),
  ].sort((a, b) => a.at - b.at);
  const [start, end] = [events[0]?.at ?? 0, events.at(-1)?.at ?? 0];
  const {prompt, finalMessage, messages} = detail;
  const lastReply = messages.findLast(({role}) => role === 'assistant')?.text;
  const whole = present([
    messages[0]?.role !== 'user' && prompt && messageEvent({role: 'user', text: prompt, at: start}),
    ...withoutRepeatedMocks(events),
    finalMessage &&
      finalMessage.trim() !== lastReply?.trim() &&
      messageEvent({role: 'assistant', text: finalMessage, at: end}),
  ]);
  return withoutMiddle(whole.map((event) => ({...event, at: event.at - start})));
}

function messageEvent({role, text, at}: Message): TimelineEvent {
  return {kind: role === 'user' ? 'user' : 'assistant', text: excerpt(text, MAX_MESSAGE), at};
}

function mockEvent(text: string, at: number): TimelineEvent {
  return {kind: 'mock', tag: 'mock', text: line(text), at};
}

function toolEvent(call: ToolCall, started: StartedPrograms | undefined): TimelineEvent {
  const {kind, name, input, command, output, outcome, startedAt, endedAt, bySubagent} = call;
  const facts = present([
    name,
    bySubagent && 'sub-agent',
    endedAt && formatDuration(endedAt - startedAt),
  ]);
  return {
    kind: 'tool',
    tag: kind,
    text: line(describeCall(call)),
    at: startedAt,
    outcome: outcome === 'ok' ? undefined : {text: outcome, bad: true},
    bodies: present([
      {
        title: facts.join(' · '),
        text: excerpt(command ?? JSON.stringify(input, null, 2), MAX_BODY),
      },
      started && {title: `Started ${count(started.total, 'program')}`, text: programTree(started)},
      output && {title: 'Result', text: excerpt(output, MAX_BODY)},
    ]),
  };
}

function programTree({programs, total}: StartedPrograms): string {
  const lines = programs.map(({text, depth, exitCode}) => {
    const indent = depth > 0 ? `${'  '.repeat(Math.min(depth, MAX_INDENT) - 1)}→ ` : '';
    return `${indent}${line(text)}${exitCode ? ` (exit ${exitCode})` : ''}`;
  });
  return present([...lines, total > lines.length && `and ${total - lines.length} more`]).join('\n');
}

function requestEvent({method, url, status, body, answeredBy, at}: HttpExchange): TimelineEvent {
  const answer = present([status ?? 'no response', answeredBy !== 'server' && answeredBy]).join(
    ' · ',
  );
  return {
    kind: 'request',
    tag: method,
    text: line(url),
    at,
    outcome: {text: answer, bad: status === undefined || status >= 400},
    bodies: present([
      {title: 'URL', text: excerpt(url, MAX_BODY)},
      body && {title: 'Body', text: excerpt(body, MAX_BODY)},
    ]),
  };
}

/** One action can be recorded as both a tool call and a mock call. Only the tool call is kept. */
function withoutRepeatedMocks(events: TimelineEvent[]): TimelineEvent[] {
  const kept: TimelineEvent[] = [];
  let step: TimelineEvent | undefined;
  for (const event of events) {
    if (event.kind === 'tool') step = event;
    if (event.kind === 'mock' && step?.text.includes(event.text)) {
      step.outcome ??= {text: 'mock', bad: false};
    } else kept.push(event);
  }
  return kept;
}

function withoutMiddle(events: TimelineEvent[]): TimelineEvent[] {
  const kept: TimelineEvent[] = [];
  let skipped = 0;
  for (const [index, event] of events.entries()) {
    const isNearAnEnd = index < KEPT_AT_EACH_END || index >= events.length - KEPT_AT_EACH_END;
    const nearby = events.slice(index - KEPT_AROUND_EVIDENCE, index + KEPT_AROUND_EVIDENCE + 1);
    if (!isNearAnEnd && !nearby.some(({marks}) => marks)) {
      skipped++;
      continue;
    }
    const text = `${count(skipped, 'event')} left out. The transcript has them all.`;
    if (skipped > 0) kept.push({kind: 'gap', text, at: event.at});
    skipped = 0;
    kept.push(event);
  }
  return kept;
}

function excerpt(text: string, max: number): string {
  return printable(clip(text, max));
}

function line(text: string): string {
  return oneLine(withShortPaths(excerpt(text, 400)));
}
