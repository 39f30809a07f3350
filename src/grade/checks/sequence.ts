import type {CommandCheck, ToolCheck} from '../../core/scenario/assertion.js';
import type {AgentCommand, ShellStep} from '../commands/history.js';
import {commandMatches, sourceOf} from '../commands/matching.js';
import {unseenNote} from '../commands/wording.js';
import {titleOf} from '../titles.js';
import {MAX_LINES} from './excerpts.js';
import type {CheckResult, Grading} from './check-result.js';
import {countsAsCalled} from './command.js';
import {findText} from '../matching/matchers.js';
import {stepsOfKind} from './tool.js';

type Part = ToolCheck | CommandCheck;

/** How far into the run the parts so far have come. */
type Cursor = {
  step: number;
  /** What is left of a shell step. Absent when the step is used up. */
  rest?: {
    /** Where text matching goes on, in each of the step's spellings. */
    offsets: number[];
    /** The next command must start here or later, and come after `order`. */
    floor: number;
    order: number;
  };
  /** The command that the last part matched, if it was a command. */
  last?: AgentCommand;
  /** Notes on the matched parts that were not seen to run. */
  notes?: string[];
  /** The step that each part matched. */
  trail: number[];
};

const START: Cursor = {step: -2, trail: []};

export function checkSequence(parts: Part[], grading: Grading): CheckResult {
  const {history} = grading;
  const among = (commands: AgentCommand[]): CheckResult =>
    follow(parts, {...grading, history: {...history, commands}});
  const result = among(history.commands.filter(countsAsCalled));
  if (result.status === 'passed') return result;
  const possible = history.commands.filter(({outcome}) => outcome !== 'not-run');
  if (among(possible).status === 'passed') {
    const seen =
      'The agent typed one of these commands behind a condition, and nothing shows whether the shell reached it. Check its effect instead.';
    return {...result, status: 'errored', seen};
  }
  const wasTyped = among(history.commands).status === 'passed';
  return wasTyped
    ? {...result, seen: `${result.seen} The agent typed it, but the shell did not run it.`}
    : result;
}

/** Keeps every way of matching the parts so far, since the earliest is not always the one that works. */
function follow(parts: Part[], grading: Grading): CheckResult {
  const blindSpots = parts.flatMap((part) =>
    'tool' in part ? (grading.observation.blindSpots[part.tool] ?? []) : [],
  );
  const noted = (notes: string[] = []): {note?: string} => {
    const note = [...new Set([...blindSpots, ...notes])].join(' ');
    return note ? {note} : {};
  };
  let cursors = [START];
  for (const [index, part] of parts.entries()) {
    const next = advance(part, cursors, grading);
    if (next.length === 0) return {...broken(parts, index, cursors, grading), ...noted()};
    const distinct = new Map<unknown, Cursor>();
    for (const cursor of next) {
      const key = cursor.last ?? JSON.stringify([cursor.step, cursor.rest]);
      if (!distinct.has(key)) distinct.set(key, cursor);
    }
    cursors = [...distinct.values()];
  }
  const {trail, notes} = cursors.find((cursor) => !cursor.notes?.length) ?? cursors[0] ?? START;
  const steps = trail.map((step) => step + 1).join(', ');
  return {status: 'passed', seen: `They came in that order, at steps ${steps}.`, ...noted(notes)};
}

function advance(part: Part, cursors: Cursor[], grading: Grading): Cursor[] {
  const {history, observation} = grading;
  if ('executable' in part) {
    return history.commands.flatMap((command) => {
      if (!commandMatches(part, command, observation)) return [];
      const earlier = cursors.filter((cursor) => precedes(cursor, command));
      const from = earlier.find(({notes}) => !notes?.length) ?? earlier[0];
      if (!from) return [];
      const step = history.steps.find((candidate) => candidate.step === command.step);
      const notes = [from.notes ?? [], unseenNote(command, grading) ?? []].flat();
      return {...pastCommand(from, command, step), notes};
    });
  }
  const matcher = part.command;
  if (!matcher) {
    return stepsOfKind(part, grading).flatMap((step) => {
      const from = cursors.find((cursor) => cursor.step < step);
      return from ? {step, trail: [...from.trail, step], notes: from.notes} : [];
    });
  }
  return history.steps.flatMap(({step, texts}) => {
    const earlier = cursors.find((cursor) => cursor.step < step);
    const untouched = {offsets: texts.map(() => 0), floor: 0, order: -1};
    const starts = cursors.filter((cursor) => cursor.step === step);
    if (earlier) starts.push({...earlier, rest: untouched});
    return starts.flatMap(({rest, trail, notes}): Cursor[] => {
      for (const [spelling, text] of rest ? texts.entries() : []) {
        const offset = rest?.offsets[spelling] ?? 0;
        const span = findText(matcher, text, offset);
        if (!rest || !span) continue;
        const offsets = past(text.slice(span.start, span.end), texts, rest.offsets);
        offsets[spelling] = span.end;
        return [
          {step, rest: {...rest, offsets, floor: offsets[0] ?? 0}, trail: [...trail, step], notes},
        ];
      }
      return [];
    });
  });
}

function precedes({step, rest, last}: Cursor, command: AgentCommand): boolean {
  const pipeline = command.typed?.pipeline;
  const startTogether =
    pipeline !== undefined && pipeline === last?.typed?.pipeline && command.typed !== last.typed;
  if (last?.program && command.program && !startTogether)
    return last.program.at < command.program.at;
  if (step < (command.earliestStep ?? command.step)) return true;
  if (step !== command.step || !rest || command.order === undefined) return false;
  return command.order > rest.order && command.start >= rest.floor;
}

function pastCommand(
  from: Cursor,
  command: AgentCommand,
  shellStep: ShellStep | undefined,
): Cursor {
  const {step, order} = command;
  const trail = [...from.trail, step];
  if (order === undefined || !shellStep) return {step, last: command, trail};
  const before = from.step === step ? from.rest : undefined;
  const offsets = past(sourceOf(command), shellStep.texts, before?.offsets ?? []);
  offsets[0] = Math.max(command.end, before?.offsets[0] ?? 0);
  return {step, rest: {offsets, floor: before?.floor ?? 0, order}, last: command, trail};
}

/** Moves every spelling past the same text, so that one occurrence cannot count once in each. */
function past(matched: string, texts: string[], offsets: number[]): number[] {
  return texts.map((text, spelling) => {
    const start = text.indexOf(matched, offsets[spelling]);
    return start === -1 ? text.length : start + matched.length;
  });
}

function broken(parts: Part[], index: number, cursors: Cursor[], grading: Grading): CheckResult {
  const {show} = grading;
  const part = parts[index];
  const {trail, step} = cursors[0] ?? START;
  const title = part && titleOf(part, (text) => show.quote(text));
  const anywhere = part ? advance(part, [START], grading) : [];
  const unplaced = anywhere.find((other) =>
    cursors.some(
      (cursor) =>
        cursor.step === other.step &&
        !(cursor.last?.program && other.last?.program) &&
        [cursor.last, other.last].some((command) => command && command.order === undefined),
    ),
  );
  const early = unplaced ?? anywhere.at(-1);

  let why = index === 0 ? 'never came' : `never came after step ${step + 1}`;
  if (unplaced) {
    why = `cannot be put in order: a program was called during step ${unplaced.step + 1}, and its text does not show when`;
  } else if (early && early.last && cursors.some(({last}) => last === early.last)) {
    why = `came only once, at step ${early.step + 1}`;
  } else if (early) {
    why = `came at step ${early.step + 1}, but not after part ${index} at step ${step + 1}`;
  }
  const marked = early?.step ?? step;
  const shown = [...trail.slice(3 - MAX_LINES), marked, step + 1, step + 2];
  return {
    status: 'failed',
    seen: `Part ${index + 1} of ${parts.length}, ${title}, ${why}.`,
    evidence: index === 0 ? show.lastSteps() : show.steps(shown, [marked]),
  };
}
