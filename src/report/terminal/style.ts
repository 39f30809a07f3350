import {defuse} from '../../lib/defuse.js';
import {clip, oneLine} from '../../lib/text.js';
import type {Tone} from '../wording/cell.js';
import {printable} from '../wording/printable.js';

const CODES = {bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35, cyan: 36};

const TONES: Record<Tone, {symbol: string; style: keyof typeof CODES}> = {
  passed: {symbol: '✓', style: 'green'},
  failed: {symbol: '✗', style: 'red'},
  flaky: {symbol: '!', style: 'yellow'},
  errored: {symbol: '?', style: 'magenta'},
  skipped: {symbol: '-', style: 'dim'},
  scored: {symbol: '◆', style: 'cyan'},
  control: {symbol: '=', style: 'dim'},
  pending: {symbol: '·', style: 'dim'},
};

export type Paint = (style: keyof typeof CODES | Tone, text: string) => string;

export function painter(color: boolean): Paint {
  return (style, text) => {
    if (!color || text === '') return text;
    return `\x1b[${CODES[isTone(style) ? TONES[style].style : style]}m${text}\x1b[0m`;
  };
}

export function symbolOf(tone: Tone): string {
  return TONES[tone].symbol;
}

/** Makes untrusted text safe to print: no terminal control codes and no workflow commands. */
export function terminalSafe(text: string): string {
  return defuse(printable(text));
}

export function terminalSafeLine(text: string, max = 300): string {
  return terminalSafe(clip(oneLine(printable(text)), max));
}

export function indented(text: string, spaces = 2): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(spaces));
}

function isTone(style: string): style is Tone {
  return style in TONES;
}
