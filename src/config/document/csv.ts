import type {Location} from '../../core/problem.js';
import {ConfigError} from './document.js';
import type {LocationTable} from './location-table.js';

type Row = {cells: string[]; location: Location};

/** A table as a list of objects, keyed by its header. Spreadsheets may separate cells by `;` or tabs. */
export function parseCsv(text: string, file: string, locations: LocationTable): unknown {
  const separator = /^(?!sep=)[^,;\t\n]*\w"? *([,;\t])/m.exec(text)?.[1] ?? ',';
  const rows = splitRows(text, separator, file);
  // A title may stand above the header.
  const start = rows.findIndex(({cells}) => cells.filter(Boolean).length > 1);
  const [header, ...body] = start < 0 ? [] : rows.slice(start);
  const names = header?.cells ?? [];
  return body
    .filter(({cells}) => cells.some(Boolean))
    .map(({cells, location}) => {
      if (cells.slice(names.length).some(Boolean)) {
        const message = `This row has more cells than the header. Put text with "${separator}" in double quotes.`;
        throw new ConfigError(message, location);
      }
      const row = Object.fromEntries(names.map((name, index) => [name, cells[index] ?? '']));
      locations.set(row, {location});
      return row;
    });
}

function splitRows(text: string, separator: string, file: string): Row[] {
  const quoted = ' *"([^"]*(?:""[^"]*)*)" *';
  const cell = new RegExp(`(?:${quoted}|(?! *")([^${separator}\\n]*))(${separator}|\\n|$)`, 'y');
  const rows: Row[] = [];
  let line = 1;
  for (let end = '\n'; cell.lastIndex < text.length;) {
    if (end === '\n') rows.push({cells: [], location: {file, line}});
    const match = cell.exec(text);
    if (!match) {
      const message =
        'A quoted cell does not end here as it should. Write a quote within it as "".';
      throw new ConfigError(message, {file, line});
    }
    rows.at(-1)?.cells.push((match[1]?.replaceAll('""', '"') ?? match[2] ?? '').trim());
    line += match[0].split('\n').length - 1;
    end = match[3] ?? '';
  }
  return rows;
}
