import {clipBytes, count} from '../../lib/text.js';
import {present} from '../wording/lists.js';

/** A table row, a list item or a failure. `brief` is the same without its evidence. */
export type Entry = {full: string; brief?: string; passing?: boolean; isSkill?: boolean};

/** A section with no entries to show is left out, with its `open` and `close`. */
export type Section = {open?: string; entries: Entry[]; separator: string; close?: string};

type Layout = {
  heading: string;
  sections: Section[];
  footer: string;
  /** A sentence that says where to find what was left out. */
  seeAlso: string;
};

/** How many passing rows, entries with evidence, other rows and skills each section may show. */
type Allowance = {passes: number; evidence: number; rows: number; skills: number};

const DROP_ORDER = ['passes', 'evidence', 'rows', 'skills'] as const;

/** As much of `layout` as fits in `budgetBytes` of UTF-8, with a note on what did not. */
export function fitToBudget(layout: Layout, budgetBytes: number): string {
  const max = Math.max(0, ...layout.sections.map(({entries}) => entries.length));
  const allowance: Allowance = {passes: max, evidence: max, rows: max, skills: max};
  const fits = (markdown: string): boolean => Buffer.byteLength(markdown) <= budgetBytes;
  const whole = assemble(layout, allowance);
  if (fits(whole)) return whole;
  for (const kind of DROP_ORDER) {
    allowance[kind] = 0;
    if (!fits(assemble(layout, allowance))) continue;
    allowance[kind] = largest(max, (n) => fits(assemble(layout, {...allowance, [kind]: n})));
    return assemble(layout, allowance);
  }
  return clipBytes(layout.heading, budgetBytes);
}

function assemble({heading, sections, footer, seeAlso}: Layout, allowance: Allowance): string {
  const dropped: Allowance = {passes: 0, evidence: 0, rows: 0, skills: 0};
  const blocks = sections.map(({open = '', entries, separator, close = ''}) => {
    const left = {...allowance};
    const take = (kind: keyof Allowance): boolean => {
      if (left[kind]-- > 0) return true;
      dropped[kind]++;
      return false;
    };
    const shown = entries
      .filter(({passing, isSkill}) => take(isSkill ? 'skills' : passing ? 'passes' : 'rows'))
      .map(({full, brief = full}) => (brief === full || take('evidence') ? full : brief));
    return shown.length > 0 && open + shown.join(separator) + close;
  });
  const omissions = present([
    dropped.passes > 0 && count(dropped.passes, 'passing row'),
    dropped.evidence > 0 && `the evidence of ${count(dropped.evidence, 'failure')}`,
    dropped.rows > 0 && count(dropped.rows, 'other row or failure', 'other rows and failures'),
    dropped.skills > 0 && count(dropped.skills, 'skill row'),
  ]);
  const notice = omissions.length > 0 && `✂️ Left out to fit: ${omissions.join(', ')}. ${seeAlso}`;
  return `${present([heading, ...blocks, notice, footer]).join('\n\n')}\n`;
}

/** Binary search for a high number, up to `max`, for which `holds` is true. It must hold for 0. */
function largest(max: number, holds: (amount: number) => boolean): number {
  let [low, high] = [0, max];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
