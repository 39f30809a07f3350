import {type Tone, TONE_WORDS} from '../../wording/cell.js';
import type {CaseData, RunData} from '../run-data.js';
import {h, hWith} from './dom.js';
import {icon} from './parts.js';

const TONES: Tone[] = [
  'failed',
  'flaky',
  'errored',
  'passed',
  'scored',
  'control',
  'skipped',
  'pending',
];

/** The filter, and how many items each list shows. Both are kept when the page is redrawn. */
export type Filter = {
  text: string;
  tone?: Tone;
  harness: string;
  /** The name of a row of the skills table. */
  skill?: string;
  rows: {shown: number};
  failures: {shown: number};
};

export function newFilter(): Filter {
  return {text: '', harness: '', rows: {shown: 0}, failures: {shown: 0}};
}

export function matches(
  {text, tone, harness, skill}: Filter,
  testCase: CaseData | undefined,
): boolean {
  if (!testCase || (tone && testCase.cell.tone !== tone)) return false;
  if (harness && testCase.harness !== harness) return false;
  if (skill !== undefined && !testCase.skills.includes(skill)) return false;
  const words = [testCase.name, testCase.config, testCase.harness, testCase.cell.change]
    .join(' ')
    .toLowerCase();
  return text
    .toLowerCase()
    .split(/\s+/)
    .every((word) => words.includes(word));
}

export function filterBar({cases}: RunData, filter: Filter, onChange: () => void): HTMLElement {
  const change = (fields: Partial<Filter>): void => {
    Object.assign(filter, fields, {rows: {shown: 0}, failures: {shown: 0}});
    onChange();
  };
  const valueOf = ({target}: Event): string => (target as HTMLInputElement).value;
  const chips = [undefined, ...TONES].flatMap((tone) => {
    const amount = cases.filter(({cell}) => !tone || cell.tone === tone).length;
    if (amount === 0 && tone !== filter.tone) return [];
    const chip = hWith(
      'button.chip',
      {id: `tone-${tone ?? 'all'}`, 'aria-pressed': String(tone === filter.tone)},
      tone && hWith('span', {'aria-hidden': 'true'}, icon(tone)),
      h('span.sentence', tone ? TONE_WORDS[tone] : 'all'),
      h('span.muted', String(amount)),
    );
    chip.addEventListener('click', () => {
      for (const other of chips) other.setAttribute('aria-pressed', String(other === chip));
      change({tone});
    });
    return [chip];
  });
  const harnesses = [...new Set(cases.map(({harness}) => harness))];
  return hWith(
    'div.filters',
    {role: 'search'},
    hWith('div.chips', {role: 'group', 'aria-label': 'Result'}, chips),
    filter.skill !== undefined &&
      hWith(
        'button.chip',
        {
          'aria-pressed': 'true',
          title: 'Show every skill',
          onclick: ({currentTarget}) => {
            (currentTarget as Element).remove();
            change({skill: undefined});
          },
        },
        `${filter.skill} ×`,
      ),
    harnesses.length > 1 &&
      hWith(
        'select',
        {
          id: 'harness',
          'aria-label': 'Harness',
          onchange: (event) => change({harness: valueOf(event)}),
        },
        hWith('option', {value: ''}, 'All harnesses'),
        harnesses.map((value) =>
          hWith('option', {value, selected: value === filter.harness}, value),
        ),
      ),
    hWith('input', {
      id: 'search',
      type: 'search',
      value: filter.text,
      placeholder: 'Filter scenarios  ( / )',
      'aria-label': 'Filter scenarios',
      'aria-keyshortcuts': '/',
      oninput: (event) => change({text: valueOf(event)}),
    }),
  );
}
