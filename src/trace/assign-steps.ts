import {type ProgramRun, type StepTrace} from '../core/programs.js';
import type {ToolCall} from '../core/tool-call.js';
import type {ProcessGroup} from './process-group.js';

/** A harness may report a step some time after it began. */
const CLOCK_SLACK_MS = 250;

/**
 * Gives each tool call the programs that ran for it. What belongs to no call is left out: the
 * CLI's own git calls, and hooks. `ownDir` is named in the text of our own hooks.
 */
export function assignSteps(
  groups: ProcessGroup[],
  calls: ToolCall[],
  ownDir: string,
): Map<number, StepTrace> {
  const traces = new Map<number, StepTrace>();
  const traceOf = (step: number): StepTrace => {
    const trace = traces.get(step) ?? {programs: [], total: 0, opens: [], missedProgram: false};
    traces.set(step, trace);
    return trace;
  };
  const texts = calls.map(({kind, command}) => (kind === 'shell' ? comparable(command ?? '') : ''));
  const shells: {group: ProcessGroup; step: number}[] = [];

  for (const group of groups.toSorted((a, b) => a.startedAt - b.startedAt)) {
    const step = stepOfShell(group, calls, texts, traces);
    if (step !== undefined) {
      const trace = traceOf(step);
      trace.programs.push(...group.programs);
      trace.opens.push(...group.opens);
      trace.total += group.total;
      trace.missedProgram ||= group.missedProgram;
      trace.exitCode = group.exitCode;
      shells.push({group, step});
    } else if (!group.script?.includes(ownDir)) {
      for (const [index, call] of calls.entries()) {
        if (call.kind !== 'mcp' || !outlasts(group.outer ?? group, call)) continue;
        const trace = traceOf(index);
        const programs = group.programs.filter((program) => ranDuring(program, call));
        trace.programs.push(...programs);
        trace.opens.push(...group.opens);
        trace.total += programs.length;
      }
    }
  }

  // Text that is typed into a running command has no shell of its own.
  for (const [step, call] of calls.entries()) {
    if (call.name !== 'write_stdin') continue;
    const host = shells.findLast(({group}) => outlasts(group, {...call, endedAt: call.startedAt}));
    if (!host) continue;
    const from = traceOf(host.step);
    const moved = from.programs.filter(({at}) => at >= call.startedAt);
    from.programs = from.programs.filter(({at}) => at < call.startedAt);
    from.total -= moved.length;
    Object.assign(traceOf(step), {programs: moved, total: moved.length, opens: from.opens});
    host.step = step;
  }

  for (const trace of traces.values()) trace.programs.sort((a, b) => a.at - b.at);
  return traces;
}

/** The step whose text this shell ran. An agent's shell that fits no step goes to the one that was under way. */
function stepOfShell(
  {script, startedAt, isAgentShell}: ProcessGroup,
  calls: ToolCall[],
  texts: string[],
  taken: Map<number, StepTrace>,
): number | undefined {
  if (script === undefined) return undefined;
  const ran = comparable(script);
  const holding = [...texts.keys()].filter((step) => {
    const text = texts[step] ?? '';
    // Some CLIs put lines of their own around the agent's.
    return text !== '' && (ran === text || `\n${ran}\n`.includes(`\n${text}\n`));
  });
  const longest = Math.max(...holding.map((step) => texts[step]?.length ?? 0));
  const fitting = holding.filter((step) => texts[step]?.length === longest);
  const distance = (step: number): number => {
    const {startedAt: from = 0, endedAt: to = Infinity} = calls[step] ?? {};
    return Math.max(0, from - startedAt, startedAt - to);
  };
  const free = fitting.filter((step) => !taken.has(step));
  const [best] = (free.length > 0 ? free : fitting).toSorted((a, b) => distance(a) - distance(b));
  if (best !== undefined || !isAgentShell) return best;
  const underWay = [...texts.keys()].find(
    (step) => texts[step] && !taken.has(step) && distance(step) === 0,
  );
  return underWay ?? calls.findLastIndex((call) => call.startedAt <= startedAt);
}

/** CLIs quote the agent's text in their own ways, and close its input, so both are left out of the comparison. */
function comparable(text: string): string {
  return text
    .replace(/['"\\]/g, '')
    .replaceAll(' < /dev/null', '')
    .trim();
}

/** An MCP server is there before a call, and still there after it. A hook is not. */
function outlasts(group: ProcessGroup, {startedAt, endedAt = startedAt}: ToolCall): boolean {
  return group.startedAt < startedAt && (group.endedAt ?? Infinity) > endedAt;
}

function ranDuring(program: ProgramRun, {startedAt, endedAt = Infinity}: ToolCall): boolean {
  const isServerStart = program.at < startedAt && program.exitCode === undefined;
  const isInTime = program.at >= startedAt - CLOCK_SLACK_MS && program.at <= endedAt;
  return isInTime && !isServerStart;
}
