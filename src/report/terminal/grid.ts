import type {Paint} from './style.js';

export const MIN_FIRST_WIDTH = 24;
const GAP = '  ';
const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]/gu;
const INVISIBLE = /[\p{Mn}\p{Cf}]/gu;

export type GridCell = {text: string; style?: Parameters<Paint>[0]};

/** Aligned columns. To fit in `columns`, the first is cut, but not below `MIN_FIRST_WIDTH`. */
export function grid(rows: GridCell[][], columns: number, paint: Paint): string {
  const widths = columnWidths(rows);
  const [first = 0] = widths;
  widths[0] = Math.min(first, Math.max(MIN_FIRST_WIDTH, first - (gridWidth(rows) - columns)));
  const lines = rows.map((cells) =>
    cells.map(({text, style}, index) => {
      const room = widths[index] ?? 0;
      const fitted = cutMiddle(text, room);
      return (style ? paint(style, fitted) : fitted) + ' '.repeat(room - widthOf(fitted));
    }),
  );
  return lines.map((cells) => cells.join(GAP).trimEnd()).join('\n');
}

export function gridWidth(rows: GridCell[][]): number {
  return columnWidths(rows).reduce((total, width) => total + width + GAP.length, -GAP.length);
}

function columnWidths(rows: GridCell[][]): number[] {
  const widths: number[] = [];
  for (const cells of rows) {
    cells.forEach(({text}, index) => (widths[index] = Math.max(widths[index] ?? 0, widthOf(text))));
  }
  return widths;
}

function widthOf(text: string): number {
  return [...text.replace(INVISIBLE, '').replace(WIDE, '..')].length;
}

/** Cuts out the middle, because the variants of a scenario differ only at the end of their names. */
function cutMiddle(text: string, room: number): string {
  if (widthOf(text) <= room) return text;
  const characters = [...text];
  const start = takeWithinWidth(characters, Math.floor((room - 1) / 2)).join('');
  const end = takeWithinWidth(characters.reverse(), room - 1 - widthOf(start)).reverse();
  return `${start}…${end.join('')}`;
}

function takeWithinWidth(characters: string[], room: number): string[] {
  let width = 0;
  return characters.filter((character) => (width += widthOf(character)) <= room);
}
