import {isObject} from '../lib/json.js';
import {escapeRegExp} from '../lib/text.js';

export const REDACTED = '[redacted]';

/** Shorter values, such as `1` or `true`, would blank out ordinary text. */
const MIN_SECRET_LENGTH = 6;

/** What people give as the key of a local model server that needs none. It hides nothing. */
const PLACEHOLDER =
  /^(sk-)?(ollama|lm-?studio|llama[.-]?cpp|localai|litellm|placeholder|anything|unused|ignored|not[-_]?(needed|required|used)|no-key(-required)?)$/i;

// A variable can hold a plain word, as in `AWS_PROFILE=default`. Where that word is one of our own
// field names or states it hides nothing, and blanking it would change what a report says.
const FIELD_NAME = /^(?=.{1,18}$)[a-z]+([A-Z][a-z]+)*$/;
const STATES = new Set(
  `passed failed errored skipped success failure neutral cancelled regression regressed warning
  replayed reused default unattended dangerous install harness cassette unobservable budget blocked
  requests denied unfinished assistant modified deleted server refused running`.split(/\s+/),
);

/** The one filter for everything that leaves the process: logs, reports, files and cassettes. */
export class Redactor {
  private readonly secrets = new Set<string>();
  private readonly spellings = new Set<string>();
  private pattern: RegExp | undefined;

  constructor(secrets: Iterable<string | undefined> = []) {
    for (const secret of secrets) this.add(secret);
  }

  add(secret: string | undefined): void {
    // A multi-line secret is also printed line by line.
    for (const part of new Set([secret ?? '', ...(secret ?? '').split(/\r?\n/)])) {
      const trimmed = part.trim();
      if (trimmed.length < MIN_SECRET_LENGTH || this.spellings.has(trimmed)) continue;
      if (PLACEHOLDER.test(trimmed)) continue;
      this.secrets.add(trimmed);
      for (const spelling of spellingsOf(trimmed)) this.spellings.add(spelling);
      this.pattern = undefined;
    }
  }

  /** The value of a variable that a user hands on, unless every system has it and it hides nothing. */
  addVariable(name: string, value: string | undefined): void {
    if (!/^(PATH|HOME|PWD|TMPDIR|USER|SHELL|LANG|TERM|TZ)$/.test(name)) this.add(value);
  }

  withoutShorterThan(length: number): Redactor {
    return new Redactor([...this.secrets].filter((secret) => secret.length >= length));
  }

  /** How much text a stream must hold back so that no secret is split between two chunks. */
  get longestSpelling(): number {
    return Math.max(0, ...[...this.spellings].map((spelling) => spelling.length));
  }

  text(text: string): string {
    if (this.spellings.size === 0) return text;
    this.pattern ??= anyOf([...this.spellings]);
    return text.replace(this.pattern, REDACTED);
  }

  /** Redacts a stream of any size or encoding, leaving every other byte as it is. */
  async *bytes(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    if (this.spellings.size === 0) return void (yield* chunks);
    const spellings = [...this.spellings].map((text) => Buffer.from(text).toString('latin1'));
    const pattern = anyOf(spellings);
    const overlap = Math.max(...spellings.map(({length}) => length)) - 1;
    const redacted = (text: string): Buffer =>
      Buffer.from(text.replace(pattern, REDACTED), 'latin1');
    let held = '';
    for await (const chunk of chunks) {
      held += chunk.toString('latin1');
      // A secret that starts before the cut is whole, and moves the cut past itself.
      let cut = Math.max(0, held.length - overlap);
      for (const {index, 0: secret} of held.matchAll(pattern)) {
        if (index >= held.length - overlap) break;
        cut = Math.max(cut, index + secret.length);
      }
      yield redacted(held.slice(0, cut));
      held = held.slice(cut);
    }
    yield redacted(held);
  }

  /** A copy of a JSON-like value with its strings and keys redacted. */
  value<T>(value: T): T {
    if (typeof value === 'string') return (STATES.has(value) ? value : this.text(value)) as T;
    if (Array.isArray(value)) return value.map((item: unknown) => this.value(item)) as T;
    if (!isObject(value)) return value;
    const entries = Object.entries(value).map(([key, item]) => [
      FIELD_NAME.test(key) ? key : this.text(key),
      this.value(item),
    ]);
    return Object.fromEntries(entries) as T;
  }
}

function anyOf(texts: string[]): RegExp {
  const longestFirst = texts.sort((a, b) => b.length - a.length);
  return new RegExp(longestFirst.map(escapeRegExp).join('|'), 'g');
}

function spellingsOf(secret: string): string[] {
  const escaped = JSON.stringify(secret).slice(1, -1);
  const percent = encodeURIComponent(Buffer.from(secret).toString());
  return [
    secret,
    escaped,
    JSON.stringify(escaped).slice(1, -1),
    percent,
    percent.replace(/%[0-9A-F]{2}/g, (code) => code.toLowerCase()),
    new URLSearchParams({v: secret}).toString().slice(2),
    ...base64Spellings(Buffer.from(secret)),
  ];
}

/** Inside longer text a secret can start at any of base64's three alignments. */
function base64Spellings(secret: Buffer): string[] {
  const aligned = [0, 1, 2].map((offset) =>
    Buffer.concat([Buffer.alloc(offset), secret])
      .toString('base64')
      .slice(Math.ceil((offset * 4) / 3), Math.floor(((offset + secret.length) * 4) / 3)),
  );
  return [secret.toString('base64'), ...aligned].flatMap((text) => [
    text,
    text.replaceAll('+', '-').replaceAll('/', '_'),
  ]);
}
