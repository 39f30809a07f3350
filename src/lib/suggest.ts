import {distance} from 'fastest-levenshtein';

/** ` Did you mean "x"?` for the candidate nearest a mistyped word, or `''` when none is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  let best: string | undefined;
  let least = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const [typed, known] = [word.toLowerCase(), candidate.toLowerCase()];
    // `asserts` is short for `assertions`.
    const stem = typed.replace(/s$/, '');
    const abbreviates = typed.length >= 4 && known.startsWith(stem);
    const edits = Math.min(distance(typed, known), abbreviates ? 2 : Infinity);
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}
