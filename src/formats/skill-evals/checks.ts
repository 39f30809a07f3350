import type {Location} from '../../core/problem.js';
import type {Check} from '../../core/scenario/assertion.js';
import {uniqueBy} from '../../lib/group.js';
import {isObject} from '../../lib/json.js';
import {findText, hasContent, membersOf, plainKey, textOf, type Authored} from './authored.js';
import {mechanicalCheck} from './mechanical-checks.js';

export type LocatedCheck = Check & {label?: string; location: Location};

const CHECK_KEYS = ['assertions', 'expectations', 'expected_behavior', 'expected_behaviors'];
/** Beside the keys above, these hold an author's own notes. */
const OTHER_CHECK_KEYS = [
  'checks',
  'criteria',
  'success_criteria',
  'pass_criteria',
  'acceptance_criteria',
  'evaluation_criteria',
  'rubric',
  'scorers',
  'graders',
];
const OUTPUT_KEYS = ['expected_output', 'ground_truth', 'expected_behavior', 'expected_outcome'];
const OTHER_OUTPUT_KEYS = ['expected_result', 'expected_response', 'expected_answer', 'expected'];
const WANTED = /^(must|should|expected)(include|contain|mention|have)s?$/;
const UNWANTED =
  /^((must|should)(not(include|contain|mention|have|do)?|avoid)|forbidden(behaviou?rs?|patterns|phrases)?|antipatterns)$/;

const PROSE_KEYS = ['text', 'description', 'assertion', 'expectation', 'criterion', 'check'];
/** These say how an author files a check, and nothing about when it holds. */
const FILING_KEYS = /^(id|name|weight|trap|type|kind|category|severity|priority|tags|passed)$/;
/** Beside a check's own words, these say what to look for. So does a list, or a second wording. */
const OPERAND_KEYS =
  /^((value|pattern|phrase|term|keyword|(sub)?string|needle|path|file|command|tool)s?|regex|contains|target|count|threshold|(expected|min|max).*)$/;

/** The checks that an eval lists. */
export function readChecks(holder: Authored): LocatedCheck[] {
  const own = membersOf(holder, CHECK_KEYS)
    // As one text, `expected_behavior` is an expected output.
    .filter(({value, path}) => typeof value !== 'string' || !/behavior$/i.test(String(path.at(-1))))
    .flatMap(readList);
  const listed = own.length > 0 ? own : membersOf(holder, OTHER_CHECK_KEYS).flatMap(readList);
  return uniqueBy(listed, (check) =>
    check.type === 'judge.passes' ? check.text : JSON.stringify(check),
  );
}

/** Lists such as `must_avoid`, which add to an eval's checks or to its expected output. */
export function readPhraseLists(holder: Authored): LocatedCheck[] {
  return holder.entries().flatMap(([key, list]) => readPhrases(key, list) ?? []);
}

/** The one check of an eval that lists none. */
export function readExpectedOutput(holder: Authored): LocatedCheck[] {
  const field = membersOf(holder, [...OUTPUT_KEYS, ...OTHER_OUTPUT_KEYS]).find(hasContent);
  return field ? [judged(textOf(field) ?? JSON.stringify(field.value), field)] : [];
}

function readList(list: Authored): LocatedCheck[] {
  if (Array.isArray(list.value)) return list.items().flatMap(readCheck);
  if (!isObject(list.value) || findText(list, PROSE_KEYS)) return readCheck(list);
  return list.entries().flatMap(([key, member]) => {
    if (!hasContent(member)) return [];
    // Under any other key, a value means little without that key.
    const named = (each: Authored): LocatedCheck[] =>
      typeof each.value === 'object' ? readList(each) : [judged(`${key}: ${each.value}`, each)];
    const items = Array.isArray(member.value) ? member.items() : [member];
    return readPhrases(key, member) ?? items.flatMap(named);
  });
}

/** `must_include` and its kin. Authors mean ideas as often as exact words, so a judge decides. */
function readPhrases(key: string, list: Authored): LocatedCheck[] | undefined {
  const verb = WANTED.test(plainKey(key)) ? 'includes' : UNWANTED.test(plainKey(key)) && 'avoids';
  if (!verb) return undefined;
  return (Array.isArray(list.value) ? list.items() : [list]).filter(hasContent).map((each) => {
    const text = textOf(each) ?? textOf(findText(each, PROSE_KEYS)) ?? JSON.stringify(each.value);
    return judged(`The agent's work ${verb} this: ${text}`, each);
  });
}

function readCheck(field: Authored): LocatedCheck[] {
  if (!hasContent(field)) return [];
  const text = textOf(field);
  if (text !== undefined) return [judged(text, field)];
  if (Array.isArray(field.value)) return readList(field);

  const prose = textOf(findText(field, PROSE_KEYS));
  const name = textOf(findText(field, ['name', 'id']));
  const mechanical = mechanicalCheck(field, prose !== undefined);
  if (mechanical) {
    return [{...mechanical, label: prose ?? name ?? mechanical.label, location: field.location}];
  }
  const isNegated = /^(not|no|mustnot|absent)/.test(
    plainKey(textOf(findText(field, ['type'])) ?? ''),
  );
  const given = field.entries().filter(([, member]) => hasContent(member));
  const isOperand = (key: string, member: Authored): boolean =>
    OPERAND_KEYS.test(key) ||
    Array.isArray(member.value) ||
    (PROSE_KEYS.includes(key) && textOf(member) !== prose);
  const details = given.filter(
    ([key, member]) =>
      !FILING_KEYS.test(plainKey(key)) && (prose === undefined || isOperand(plainKey(key), member)),
  );
  const heading = prose ?? textOf(findText(field, ['name']));
  if (heading === undefined && details.length === 0) {
    field.warn('This check has no text for the judge, so it is left out. Give it a "text".');
    return [];
  }
  const type = details.length > 0 || isNegated ? given.filter(([key]) => key === 'type') : [];
  const facts = [...type, ...details].map(([key, {value}]) => `${key}: ${JSON.stringify(value)}`);
  if (heading === undefined) return [judged(facts.join(', '), field)];
  return [judged(facts.length > 0 ? `${heading} (${facts.join(', ')})` : heading, field)];
}

function judged(text: string, {location}: Authored): LocatedCheck {
  return {type: 'judge.passes', text, location};
}
