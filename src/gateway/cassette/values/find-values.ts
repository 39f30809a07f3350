import type {RunValue} from '../cassette.js';
import {mapLeaves} from '../placeholders.js';
import {describePlace, type Place} from './lines.js';
import {piecesOf, plainText, rateWord, shortHashesOf, WORD} from './words.js';

/**
 * What the model was shown or wrote. `at` is a place in the order of the session's events.
 * A call's result is searched for every likely value, and other text only for certain ones. After
 * a call that `makesNames`, such as `mktemp`, a word is likely even if it happens to look plain.
 */
export type Shown = {at: number; text: string; isResult: boolean; makesNames?: boolean};
export type Written = {at: number; content: unknown};

const MIN_NAME_LENGTH = 6;

type Found = Place & {source: Shown; isCertain: boolean};

/** For each text, the run-time values that the model took from it. */
export function findValues(shown: Shown[], written: Written[]): Map<Shown, RunValue[]> {
  const firstUses = listFirstUses(written);
  const found = new Map<string, Found>();
  for (const source of shown.toSorted((a, b) => a.at - b.at)) {
    const text = plainText(source.text);
    const isUsedLater = (word: string): boolean => (firstUses.get(word) ?? -1) > source.at;
    for (const {0: word, index: start} of text.matchAll(WORD)) {
      for (const {piece, offset} of piecesOf(word)) {
        const value = isUsedLater(piece) ? piece : shortHashesOf(piece).findLast(isUsedLater);
        if (value === undefined) continue;
        if (found.get(value)?.isCertain) break;
        const index = start + offset;
        const likelihood =
          rateWord(piece, index, text) ??
          (source.makesNames && piece.length >= MIN_NAME_LENGTH ? 'possible' : undefined);
        const isCertain = likelihood === 'certain';
        if (isCertain || (likelihood && source.isResult && !found.has(value)))
          found.set(value, {source, word: piece, index, text, isCertain});
        if (likelihood) break;
      }
    }
  }
  const values = new Map<Shown, RunValue[]>();
  for (const [used, {source, isCertain, ...place}] of found) {
    const value = {...describePlace(used, place), ...(isCertain && {required: true})};
    values.set(source, [...(values.get(source) ?? []), value]);
  }
  return values;
}

/** A word that the model wrote before it was shown it is the model's own. */
function listFirstUses(written: Written[]): Map<string, number> {
  const firstUses = new Map<string, number>();
  for (const {at, content} of written.toSorted((a, b) => a.at - b.at)) {
    mapLeaves(content, (leaf) => {
      const text = plainText(String(leaf)).replace(/\{\{\w+\}\}/g, ' ');
      for (const {piece} of (text.match(WORD) ?? []).flatMap(piecesOf))
        if (!firstUses.has(piece)) firstUses.set(piece, at);
      return leaf;
    });
  }
  return firstUses;
}
