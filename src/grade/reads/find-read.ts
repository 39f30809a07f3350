import path from 'node:path';
import type {ToolCall} from '../../core/tool-call.js';
import type {Grading} from '../checks/check-result.js';
import {ShownText, significantLines, wordsOf} from './shown-text.js';
import {couldName, findAccess, isSearcher, type Access} from './step-access.js';
import {readFileText, resolveInJob, withRealPath, type CheckedFile} from './checked-files.js';

/** With no sign of where output came from, this share of a file's lines must be in it. */
const MIN_SHARE = 0.8;
const MIN_SHARED_CHARACTERS = 7;
/** A shorter value, such as `true`, can be a program's own output. */
const MIN_VALUE_LENGTH = 8;
const MIN_WORD_SHARE = 0.6;
/** Long, with both letters and digits, as a key or a token is. */
const RARE_WORD = /^(?=.*\d)(?=.*\p{L}).{10,}$/u;
const MAX_OTHER_FILES = 20;

/** `unknown`: a command printed the file, but the harness did not report to where. */
type ReadOutcome = 'shown' | 'unknown' | 'denied' | 'failed' | 'not-shown';

export type Read = {step: number; outcome: ReadOutcome};

type ReadQuery = {
  file: CheckedFile;
  /** The tracer was asked about this file. */
  areOpensTraced: boolean;
  /** The text of files that are easily taken for it, such as other skills. */
  lookalikes?: string[];
};

const BY_WEIGHT: ReadOutcome[] = ['shown', 'unknown', 'denied', 'failed', 'not-shown'];

/** The first step that showed the agent some of the file. Failing that, the step that came nearest. */
export async function findRead(query: ReadQuery, grading: Grading): Promise<Read | undefined> {
  const reads: Read[] = [];
  const lines = significantLines(query.file.text);
  for (const [step, call] of grading.observation.toolCalls.entries()) {
    const access = findAccess(step, call, query.file, grading, query.areOpensTraced);
    const outcome = await decide(call, access, {...query, lines}, grading);
    if (outcome === 'shown') return {step, outcome};
    if (outcome) reads.push({step, outcome});
  }
  return reads.sort((a, b) => BY_WEIGHT.indexOf(a.outcome) - BY_WEIGHT.indexOf(b.outcome))[0];
}

async function decide(
  call: ToolCall,
  access: Access,
  {file, lines, lookalikes = []}: ReadQuery & {lines: string[]},
  {observation}: Grading,
): Promise<ReadOutcome | undefined> {
  if (call.kind === 'write_file') return undefined;
  const {printers, isTouched, isNamed} = access;
  const resolve = (named: string): string => resolveInJob(named, observation);
  const isIt = (named: string): boolean =>
    withRealPath(resolve(named)).some((each) => file.paths.includes(each)) ||
    (named.includes('*') && couldName(named, file));
  const shown = new ShownText(observation.outputOf(call));
  if (call.kind === 'read_file' && call.paths?.some(isIt)) {
    if (call.outcome !== 'ok') return call.outcome === 'unfinished' ? 'unknown' : call.outcome;
    return /shorter than the provided offset/.test(shown.lines[0] ?? '') ? 'not-shown' : 'shown';
  }
  if (call.output === undefined) {
    if (call.outcome === 'denied') return isNamed ? 'denied' : undefined;
    return printers.length > 0 && file.exists ? 'unknown' : undefined;
  }

  // A search tool names files from the directory that it searched. A shell's directory may be unknown.
  const searched = call.kind === 'search_files' && call.paths?.length ? call.paths : ['.'];
  const isItsLabel = (label: string): boolean =>
    call.kind === 'shell'
      ? !access.isPassedOver && couldName(label, file)
      : searched.some((dir) => isIt(dir) || isIt(path.resolve(resolve(dir), label))) ||
        (!isNamed && label.includes('/') && isIt(label));
  const labelled = file.paths.flatMap((each) => shown.labelledBy(path.basename(each)));
  if (
    labelled.some(
      ({label, text}) =>
        text.length >= 3 && !isCount(text) && file.text.includes(text) && isItsLabel(label),
    )
  )
    return 'shown';

  // What the agent wrote in this very call, or what is in another file that it named, may come from there.
  const written = call.command ?? Object.values(call.input).join('\n');
  const others = await Promise.all(
    access.otherPaths.slice(0, MAX_OTHER_FILES).map((each) => readFileText(resolve(each))),
  );
  const otherTexts = others.flatMap((other) =>
    other && !file.text.includes(other.text) ? other.text : [],
  );
  const elsewhere = [...lookalikes, ...otherTexts];
  const own = without(lines, elsewhere.flatMap(significantLines)).filter(
    (line) => !written.includes(line),
  );
  const words = isTouched
    ? without(wordsOf(file.text), [...elsewhere, written].flatMap(wordsOf))
    : [];

  // A search opens every file, so only a whole line or a rare word shows that it matched in this one.
  const isOnlySearched = !isNamed && printers.length > 0 && printers.every(isSearcher);
  const isShown =
    (printers.length > 0 &&
      !isOnlySearched &&
      isPrinted(
        shown,
        without(lines, lookalikes.flatMap(significantLines)),
        file,
        access,
        lookalikes,
      )) ||
    (isTouched && shown.whole(own).length > 0) ||
    (isTouched && !isOnlySearched && isRewritten(shown, own, words)) ||
    (lookalikes.length === 0 &&
      (isNamed || printers.length > 0) &&
      shown.words(words).some((word) => RARE_WORD.test(word))) ||
    isMostlyShown(shown, own, lines);
  if (isShown) return 'shown';
  if (!isNamed && !isTouched) return undefined;
  return call.outcome === 'denied' ? 'denied' : 'not-shown';
}

/** A program printed the file's lines inside its own, one of its values, or most of it in another layout. */
function isRewritten(shown: ShownText, lines: string[], words: string[]): boolean {
  if (shown.anywhere(lines).length > 0 || shown.hasValueOf(lines.join('\n'), MIN_VALUE_LENGTH))
    return true;
  return shown.words(words).length >= Math.max(2, words.length * MIN_WORD_SHARE);
}

function without(items: string[], unwanted: string[]): string[] {
  const known = new Set(unwanted);
  return items.filter((item) => !known.has(item));
}

/** A program that prints files took this one, so any trace of it in the output counts. */
function isPrinted(
  shown: ShownText,
  lines: string[],
  file: CheckedFile,
  access: Access,
  lookalikes: string[],
): boolean {
  if (shown.anywhere(lines).length > 0) return true;
  // A path such as `SKILL.md` fits many files, so only a whole line tells which was meant.
  if (lookalikes.length > 0) return false;
  const wasMissing = !access.isOpened && shown.lines.some((line) => /No such file/i.test(line));
  if (!file.exists && (wasMissing || !access.isTouched)) return false;
  const cannotBeCompared = access.mayBeEncoded || file.clipped || lines.length === 0;
  if (cannotBeCompared && shown.lines.some((line) => !isCount(line))) return true;
  return shown.hasValueOf(file.text, 1) || shown.hasPartOf(file.text);
}

/** Finds a copy, the output of a background command, and a file in git's history. */
function isMostlyShown(shown: ShownText, own: string[], all: string[]): boolean {
  const found = shown.whole(own);
  const isDistinct = own.length >= all.length / 2 && found.join('').length >= MIN_SHARED_CHARACTERS;
  return isDistinct && found.length >= own.length * MIN_SHARE;
}

function isCount(text: string): boolean {
  return /^\d+$/.test(text);
}
