import type {CommandCheck, ToolCheck} from '../../core/scenario/assertion.js';
import type {RanCommand, ShellStep} from '../shell/history.js';
import {titleOf} from '../titles.js';
import {MAX_LINES} from './excerpts.js';
import type {CheckResult, Grading} from './check-result.js';
import {commandMatches, findText} from '../matching/matchers.js';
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
  /** Set when the last part matched a mock call. */
  mock?: {index: number; placed: boolean};
  /** The step that each part matched. */
  trail: number[];
};

const START: Cursor = {step: -2, trail: []};

/** Keeps every way of matching the parts so far, since the earliest is not always the one that works. */
export function checkSequence(parts: Part[], grading: Grading): CheckResult {
  const blindSpots = parts.flatMap((part) =>
    'tool' in part ? (grading.observation.blindSpots[part.tool] ?? []) : [],
  );
  const note = blindSpots.length > 0 ? {note: [...new Set(blindSpots)].join(' ')} : {};
  let cursors = [START];
  for (const [index, part] of parts.entries()) {
    const next = advance(part, cursors, grading);
    if (next.length === 0) return {...broken(parts, index, cursors, grading), ...note};
    const distinct = new Map<string, Cursor>();
    for (const cursor of next) {
      const key = JSON.stringify([cursor.step, cursor.rest, cursor.mock]);
      if (!distinct.has(key)) distinct.set(key, cursor);
    }
    cursors = [...distinct.values()];
  }
  const steps = cursors[0]?.trail.map((step) => step + 1).join(', ');
  return {status: 'passed', seen: `They came in that order, at steps ${steps}.`, ...note};
}

function advance(part: Part, cursors: Cursor[], grading: Grading): Cursor[] {
  const {shell} = grading;
  if ('executable' in part) {
    return shell.commands.flatMap((command) => {
      const from = cursors.filter((cursor) => precedes(cursor, command));
      if (from.length === 0 || !commandMatches(part, command)) return [];
      const step = shell.steps.find((candidate) => candidate.step === command.step);
      return from.slice(0, 1).map((cursor) => pastCommand(cursor, command, step));
    });
  }
  const matcher = part.command;
  if (!matcher) {
    return stepsOfKind(part, grading).flatMap((step) => {
      const from = cursors.find((cursor) => cursor.step < step);
      return from ? {step, trail: [...from.trail, step]} : [];
    });
  }
  return shell.steps.flatMap(({step, texts}) => {
    const earlier = cursors.find((cursor) => cursor.step < step);
    const untouched = {offsets: texts.map(() => 0), floor: 0, order: -1};
    const starts = cursors.filter((cursor) => cursor.step === step);
    if (earlier) starts.push({...earlier, rest: untouched});
    return starts.flatMap(({rest, trail}): Cursor[] => {
      for (const [spelling, text] of rest ? texts.entries() : []) {
        const offset = rest?.offsets[spelling] ?? 0;
        const span = findText(matcher, text, offset);
        if (!rest || !span) continue;
        const offsets = past(text.slice(span.start, span.end), texts, rest.offsets);
        offsets[spelling] = span.end;
        return [{step, rest: {...rest, offsets, floor: offsets[0] ?? 0}, trail: [...trail, step]}];
      }
      return [];
    });
  });
}

function precedes({step, rest, mock}: Cursor, command: RanCommand): boolean {
  if (mock && command.mock) return mock.index < command.mock.index;
  if (step < (command.mock?.earliestStep ?? command.step)) return true;
  if (step !== command.step || !rest || command.order === undefined) return false;
  return command.order > rest.order && command.start >= rest.floor;
}

function pastCommand(from: Cursor, command: RanCommand, shellStep: ShellStep | undefined): Cursor {
  const {step, order} = command;
  const mock = command.mock && {index: command.mock.index, placed: order !== undefined};
  const trail = [...from.trail, step];
  if (order === undefined || !shellStep) return {step, mock, trail};
  const before = from.step === step ? from.rest : undefined;
  const offsets = past(command.source, shellStep.texts, before?.offsets ?? []);
  offsets[0] = Math.max(command.end, before?.offsets[0] ?? 0);
  return {step, rest: {offsets, floor: before?.floor ?? 0, order}, mock, trail};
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
        !(cursor.mock && other.mock) &&
        (cursor.mock ?? other.mock)?.placed === false,
    ),
  );
  const early = unplaced ?? anywhere.at(-1);

  let why = index === 0 ? 'never came' : `never came after step ${step + 1}`;
  if (unplaced) {
    why = `cannot be put in order: a mock was called during step ${unplaced.step + 1}, and its text does not show when`;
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
