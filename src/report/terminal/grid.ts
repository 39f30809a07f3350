import type {Paint} from './style.js';
import {once} from '../../lib/once.js';

export const MIN_FIRST_WIDTH = 24;
const GAP = '  ';
/** Printable ASCII and the report's own symbols, which are all one column wide. */
const NARROW = /^[ -~✓✗◆·…±−–]*$/;

type WidthOf = (text: string) => number;
export type GridCell = {text: string; style?: Parameters<Paint>[0]};

/** Aligned columns. To fit in `columns`, the first is cut, but not below `MIN_FIRST_WIDTH`. */
export async function grid(rows: GridCell[][], columns: number, paint: Paint): Promise<string> {
  const widthOf = await loadWidthOf(rows);
  const widths = columnWidths(rows, widthOf);
  const [first = 0] = widths;
  widths[0] = Math.min(first, Math.max(MIN_FIRST_WIDTH, first - (totalWidth(widths) - columns)));
  const lines = rows.map((cells) =>
    cells.map(({text, style}, index) => {
      const room = widths[index] ?? 0;
      const fitted = cutMiddle(text, room, widthOf);
      return (style ? paint(style, fitted) : fitted) + ' '.repeat(room - widthOf(fitted));
    }),
  );
  return lines.map((cells) => cells.join(GAP).trimEnd()).join('\n');
}

export async function gridWidth(rows: GridCell[][]): Promise<number> {
  return totalWidth(columnWidths(rows, await loadWidthOf(rows)));
}

/** `string-width` builds an `Intl.Segmenter` as it loads, which would slow down every start. */
async function loadWidthOf(rows: GridCell[][]): Promise<WidthOf> {
  const isNarrow = rows.flat().every(({text}) => NARROW.test(text));
  if (isNarrow) return (text) => text.length;
  // `string-width` tests each character against every emoji, which is too slow for thousands of rows.
  const widthOfCharacter = withCache((await import('string-width')).default);
  const segmenter = new Intl.Segmenter();
  return withCache((text) =>
    [...segmenter.segment(text)].reduce((total, {segment}) => total + widthOfCharacter(segment), 0),
  );
}

function withCache(widthOf: WidthOf): WidthOf {
  const known = new Map<string, number>();
  return (text) => once(known, text, () => widthOf(text));
}

function totalWidth(widths: number[]): number {
  return widths.reduce((total, width) => total + width + GAP.length, -GAP.length);
}

function columnWidths(rows: GridCell[][], widthOf: WidthOf): number[] {
  const widths: number[] = [];
  for (const cells of rows) {
    cells.forEach(({text}, index) => (widths[index] = Math.max(widths[index] ?? 0, widthOf(text))));
  }
  return widths;
}

/** Cuts out the middle, because the variants of a scenario differ only at the end of their names. */
function cutMiddle(text: string, room: number, widthOf: WidthOf): string {
  if (widthOf(text) <= room) return text;
  const characters = [...text];
  const start = takeWithinWidth(characters, Math.floor((room - 1) / 2), widthOf).join('');
  const end = takeWithinWidth(characters.reverse(), room - 1 - widthOf(start), widthOf).reverse();
  return `${start}…${end.join('')}`;
}

function takeWithinWidth(characters: string[], room: number, widthOf: WidthOf): string[] {
  let width = 0;
  return characters.filter((character) => (width += widthOf(character)) <= room);
}
