/* eslint-disable no-control-regex -- control characters are the subject */
const COLOUR_CODE = /\x1b\[[\d;]*m/g;
// Controls, line separators, direction overrides, half characters, and the two that XML forbids.
const UNPRINTABLE =
  /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]/gu;

/** `text` with nothing that could move a cursor or reorder a line. Tabs and line feeds stay. */
export function printable(text: string): string {
  return text.replace(COLOUR_CODE, '').replace(/\r\n?/g, '\n').replace(UNPRINTABLE, '\ufffd');
}
