import {parseDuration} from '../lib/duration.js';
import type {OptionSpec} from '../core/options.js';
import {didYouMean} from '../lib/suggest.js';
import {clip} from '../lib/text.js';

/** The longest delay that a timer can hold. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Turns options as typed into values. Each mistake is noted, so that all are reported at once. */
export class OptionReader {
  readonly mistakes: string[] = [];

  constructor(
    private readonly get: (name: string) => string | undefined,
    private readonly specs: OptionSpec[],
    private readonly noun: 'input' | 'flag',
  ) {}

  /** Empty means absent. */
  given(name: string): string | undefined {
    return this.get(name)?.trim() || undefined;
  }

  text(name: string): string | undefined {
    return this.given(name) ?? this.specs.find((spec) => spec.name === name)?.default;
  }

  /** Commas inside braces belong to a glob. `isWhole` spares a line from being split at all. */
  list(name: string, isWhole: (line: string) => boolean = () => false): string[] {
    const lines = this.text(name)?.split('\n') ?? [];
    const items = lines.flatMap((line) =>
      isWhole(line.trim()) ? line : line.split(/,(?![^{]*\})/),
    );
    return items.map((item) => item.trim()).filter(Boolean);
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const hint = didYouMean(this.text(name) ?? '', choices);
    return this.parse(
      name,
      `one of ${choices.join(', ')}`,
      (text) => choices.find((each) => each === text),
      hint,
    );
  }

  /** `ifBad` stands in for a mistyped value, for a caller that must carry on to report it. */
  boolean(name: string, ifBad = false): boolean {
    const spellings = new Map(Object.entries({true: true, false: false}));
    return this.parse(name, 'true or false', (text) => spellings.get(text.toLowerCase())) ?? ifBad;
  }

  count(name: string, most: number): number | undefined {
    return this.parse(name, `a whole number from 1 to ${most}`, (text) =>
      /^\d+$/.test(text) ? within(Number(text), 1, most) : undefined,
    );
  }

  number(name: string, most: number): number | undefined {
    return this.parse(name, `a number from 0 to ${most}`, (text) =>
      /^\d*\.?\d+$/.test(text) ? within(Number(text), 0, most) : undefined,
    );
  }

  duration(name: string): number | undefined {
    return this.parse(name, 'a time with its unit, such as 90s or 10m', (text) =>
      within(parseDuration(text) ?? 0, 1, MAX_TIMER_MS),
    );
  }

  parse<Value>(
    name: string,
    expected: string,
    parse: (text: string) => Value | undefined,
    hint = '',
  ): Value | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = parse(text);
    if (value === undefined)
      this.refuse(name, `must be ${expected}, not "${clip(text, 80)}".${hint}`);
    return value;
  }

  refuse(name: string, complaint: string): void {
    this.mistakes.push(`${this.noun === 'input' ? `The ${name} input` : `--${name}`} ${complaint}`);
  }
}

function within(value: number, least: number, most: number): number | undefined {
  return value >= least && value <= most ? value : undefined;
}
