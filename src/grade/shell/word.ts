/** A part of a word that only the running shell knew. */
export type Hole = {
  text: string;
  kind: 'variable' | 'substitution' | 'glob';
  /** Unquoted, so it may have become several words. */
  splits: boolean;
};

export type Piece = string | Hole;

/** One shell word without its quotes, with the variables that the script itself sets filled in. */
export type Word = {
  pieces: Piece[];
  /** The same word with every variable left as text. */
  written: string;
  /** Its offset in the script that holds it. */
  at?: number;
};

export function literalWord(text: string): Word {
  return {pieces: [text], written: text};
}

export function unknownWord(text: string): Word {
  return {pieces: [{text, kind: 'variable', splits: true}], written: text};
}

export function textOf(word: Word): string {
  return word.pieces.map((piece) => (typeof piece === 'string' ? piece : piece.text)).join('');
}

/** The word as a script for an inner shell. The outer one has already run its substitutions. */
export function codeOf(word: Word): string {
  return word.pieces
    .map((piece) => {
      if (typeof piece === 'string') return piece;
      return piece.kind === 'substitution' ? '${__output}' : piece.text;
    })
    .join('');
}

export function holesOf(word: Word): Hole[] {
  return word.pieces.filter((piece) => typeof piece !== 'string');
}

export function isComputed(word: Word): boolean {
  return word.pieces.some((piece) => typeof piece !== 'string');
}

/** What follows the last literal slash. */
export function baseName(word: Word): Word {
  const index = word.pieces.findLastIndex((p) => typeof p === 'string' && p.includes('/'));
  const piece = word.pieces[index];
  if (typeof piece !== 'string') return word;
  const pieces = [piece.slice(piece.lastIndexOf('/') + 1), ...word.pieces.slice(index + 1)];
  return {...word, pieces: pieces.filter((part) => part !== '')};
}

/** Whether some value of the word's holes turns it into `text`. */
export function couldBe(word: Word, text: string): boolean {
  const [lead] = word.pieces;
  if (typeof lead === 'object' && lead.kind === 'glob' && /^[.-]/.test(text)) return false;
  const fixed = [''];
  for (const piece of word.pieces) {
    fixed.push(typeof piece === 'string' ? `${fixed.pop()}${piece}` : '');
  }
  const first = fixed.shift() ?? '';
  const last = fixed.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let offset = first.length;
  for (const part of fixed) {
    const found = text.indexOf(part, offset);
    if (found === -1) return false;
    offset = found + part.length;
  }
  return text.slice(offset).endsWith(last);
}
