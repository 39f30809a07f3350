import type {RunValue} from '../cassette.js';
import {mapLeaves} from '../placeholders.js';
import {findAgain} from './lines.js';
import {isCommonNumber, plainText, shortHashesOf, wholeWords} from './words.js';

const MIN_PART_LENGTH = 5;

/** What each recorded value is in this run. */
export class ValueMap {
  private readonly current = new Map<string, string>();
  private readonly missing = new Set<RunValue>();

  /** Looks for `values` in `text`. One that is not there counts as missing until it is found. */
  learn(values: RunValue[], text: string): void {
    if (values.length === 0) return;
    const plain = plainText(text);
    for (const recorded of values) {
      const word = findAgain(recorded, plain);
      if (word === undefined) this.missing.add(recorded);
      else this.set(recorded, word);
    }
  }

  /** Looks in a further text for those of `values` that are missing. */
  learnMissing(values: RunValue[], text: string): void {
    for (const recorded of values.filter((value) => this.missing.has(value))) {
      const word = findAgain(recorded, plainText(text));
      // The text may be another command's, whose own value is spoken for.
      if (word !== undefined && ![...this.current.values()].includes(word))
        this.set(recorded, word);
    }
  }

  /** A required value that `content` uses and this run has not shown. */
  findMissing(content: unknown): RunValue | undefined {
    const text = JSON.stringify(content);
    return [...this.missing].find(
      ({value, required}) => required && wholeWords([value, ...shortHashesOf(value)]).test(text),
    );
  }

  apply<T>(content: T): T {
    const {current} = this;
    if (current.size === 0) return content;
    const pattern = wholeWords([...current.keys()]);
    return mapLeaves(content, (leaf) => {
      if (typeof leaf === 'string') return leaf.replace(pattern, (word) => current.get(word) ?? '');
      const word = current.get(String(leaf));
      return word === undefined ? leaf : Number(word);
    });
  }

  private set(recorded: RunValue, word: string): void {
    const {value} = recorded;
    this.missing.delete(recorded);
    this.current.set(value, word);
    if (word === value) return;
    for (const [from, to] of shorterForms(value, word))
      if (!this.current.has(from)) this.current.set(from, to);
  }
}

/** A model may shorten a hash, or take the number alone from `job-4711`. */
function shorterForms(from: string, to: string): [string, string][] {
  const [fromParts, toParts] = [from.split(/[_-]/), to.split(/[_-]/)];
  const parts = fromParts.flatMap((part, index): [string, string][] => {
    const isLong = part.length >= MIN_PART_LENGTH || (fromParts.length === 2 && /\d{3}/.test(part));
    const isPaired = fromParts.length === toParts.length && part !== toParts[index];
    return isLong && isPaired && !isCommonNumber(part) ? [[part, toParts[index] ?? '']] : [];
  });
  const hashes = shortHashesOf(from).map((short): [string, string] => [
    short,
    to.slice(0, short.length),
  ]);
  return [...parts, ...hashes];
}
