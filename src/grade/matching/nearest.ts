const COMPARED_LENGTH = 2000;
/** Below this share of the wanted text's letter triples, a "nearest miss" would mislead. */
const MIN_LIKENESS = 0.3;

/** The first item whose text holds the most of `wanted`, ignoring case, if any comes close. */
export function nearest<Item>(
  items: readonly Item[],
  textOf: (item: Item) => string,
  wanted: string,
): Item | undefined {
  const target = wanted.slice(0, 200).toLowerCase();
  if (target === '') return undefined;
  const triples = Array.from({length: Math.max(1, target.length - 2)}, (_, start) =>
    target.slice(start, start + 3),
  );
  let best: Item | undefined;
  let most = triples.length * MIN_LIKENESS;
  for (const item of items) {
    const text = textOf(item).slice(0, COMPARED_LENGTH).toLowerCase();
    const shared = triples.filter((triple) => text.includes(triple)).length;
    if (shared > most) [best, most] = [item, shared];
  }
  return best;
}
