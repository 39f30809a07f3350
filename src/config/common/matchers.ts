import {types} from 'node:util';
import type {ArgsMatcher, TextMatcher} from '../../core/scenario/assertion.js';
import {messageOf} from '../../core/problem.js';
import type {ArgsMatcher as AuthoredArgs} from '../../sdk/assertion-types.js';
import type {Field} from '../schema/field.js';

export function compileTextMatcher(field: Field<TextMatcher>): TextMatcher | undefined {
  compilePattern(field.get('matches'));
  if (!field.valid) return undefined;
  const given = Object.entries(field.valid).filter(([, text]) => text !== undefined);
  if (given.length !== 1) {
    field.error('A matcher takes exactly one of "equals", "includes", "startsWith" or "matches".');
  }
  return Object.fromEntries(given) as TextMatcher;
}

export function compileArgsMatcher(field: Field<AuthoredArgs>): ArgsMatcher | undefined {
  const patterns = field.get('argsMatching').items().map(compilePattern);
  const originalMatches = compilePattern(field.get('originalMatches'));
  if (!field.valid) return undefined;
  if (Object.values(field.valid).every((value) => value === undefined)) {
    field.error(
      'A command matcher needs a field, such as "subcommand" or "args". Leave it out to match any arguments.',
    );
  }
  const {args, argsInOrder, argsMatching, originalIncludes, subcommand, direct} = field.valid;
  if (subcommand !== undefined && /^-|\s/.test(subcommand)) {
    field
      .get('subcommand')
      .error(
        `"${subcommand}" must be one word that is not an option, such as "push". Put the rest in "args".`,
      );
  }
  return {
    ...(subcommand !== undefined && {subcommand}),
    ...(direct && {direct}),
    ...(args && {args: [...args]}),
    ...(argsInOrder && {argsInOrder: [...argsInOrder]}),
    ...(argsMatching && {argsMatching: patterns.filter((pattern) => pattern !== undefined)}),
    ...(originalIncludes !== undefined && {originalIncludes}),
    ...(originalMatches && {originalMatches}),
  };
}

export function compilePattern(field: Field<RegExp | string>): RegExp | undefined {
  const {value} = field;
  if (value === undefined) return undefined;
  // Matching changes `lastIndex`, so the user's RegExp is copied.
  if (types.isRegExp(value)) return new RegExp(value.source, value.flags);
  if (typeof value !== 'string') {
    field.error('Expected a regular expression, or its source as text.');
    return undefined;
  }
  if (value.includes('\b')) {
    field.error('The pattern holds a backspace character. For a word boundary, write "\\\\b".');
  }
  try {
    return new RegExp(value);
  } catch (error) {
    field.error(`${messageOf(error)}. Put a backslash before a character that is meant literally.`);
    return undefined;
  }
}
