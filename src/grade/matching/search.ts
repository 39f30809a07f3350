/** Looks for several strings in text that comes in chunks, holding only the last chunk's end. */
export class Search {
  private tail = '';
  private readonly overlap: number;

  /** Needles are taken out of `missing` as they are found. */
  constructor(private readonly missing: Set<string>) {
    this.overlap = Math.max(0, ...[...missing].map((needle) => needle.length));
    missing.delete('');
  }

  add(chunk: string): void {
    const text = this.tail + chunk;
    for (const needle of this.missing) if (text.includes(needle)) this.missing.delete(needle);
    this.tail = text.slice(Math.max(0, text.length - this.overlap));
  }
}

const ESCAPE = /\\(?:u([0-9a-fA-F]{4})|([^u])|(?:u[0-9a-fA-F]{0,3})?$)/g;
const CONTROLS: Record<string, string> = {n: '\n', r: '\r', t: '\t', b: '\b', f: '\f'};

/** Undoes JSON's string escapes chunk by chunk, so that no line has to fit in memory. */
export class JsonUnescaper {
  private unfinished = '';

  add(chunk: string): string {
    const text = this.unfinished + chunk;
    this.unfinished = '';
    return text.replace(ESCAPE, (escape, code?: string, letter?: string) => {
      if (code) return String.fromCharCode(parseInt(code, 16));
      if (letter) return CONTROLS[letter] ?? letter;
      this.unfinished = escape;
      return '';
    });
  }
}
