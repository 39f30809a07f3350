import {messageOf} from '../../core/problem.js';
import type {FinalMessageCheck} from '../../core/scenario/assertion.js';
import {asObject, asString} from '../../lib/json.js';
import {escapeRegExp} from '../../lib/text.js';
import {findText, membersOf, plainKey, textOf, type Authored} from './authored.js';

const TYPE = /^(not)?(containsphrase|containspattern|contains|regex|matches)$/;

/**
 * A check of the final message that needs no judge. With a vague type, such as `contains`, prose
 * or a path may say that it is about a file, so that is left to the judge.
 */
export function mechanicalCheck(
  field: Authored,
  hasProse: boolean,
): (FinalMessageCheck & {label?: string}) | undefined {
  const [, not, kind] = TYPE.exec(plainKey(textOf(findText(field, ['type'])) ?? '')) ?? [];
  const operand = findText(field, ['phrase', 'pattern', 'value']);
  const text = asString(operand?.value);
  if (!kind || !operand || text === undefined) return undefined;
  const isVague = !/phrase|pattern/.test(kind);
  if ((isVague && hasProse) || membersOf(field, ['file', 'path', 'target']).length > 0) {
    return undefined;
  }

  const options = asObject(field.value);
  const ignoresCase = options.case_sensitive === false || options.case_insensitive === true;
  const isPattern = /pattern|regex|matches/.test(kind) || operand.path.at(-1) === 'pattern';
  if (!isPattern && !ignoresCase) {
    return {type: not ? 'finalMessage.notContains' : 'finalMessage.contains', text};
  }
  try {
    const flags = `${asString(options.flags) ?? ''}${ignoresCase ? 'i' : ''}`;
    const pattern = toRegExp(isPattern ? text : escapeRegExp(text), flags);
    if (!not) return {type: 'finalMessage.matches', pattern};
    return {
      type: 'finalMessage.matches',
      pattern: new RegExp(`(?<![^])(?![^]*?(?:${pattern.source}))`, pattern.flags),
      label: `Nothing matches ${String(pattern)}`,
    };
  } catch (error) {
    operand.warn(
      `The judge decides this check, because its pattern cannot be run. ${messageOf(error)}`,
    );
    return undefined;
  }
}

/** These patterns are mostly written for Python, whose flags, groups and anchors look different. */
function toRegExp(written: string, flags: string): RegExp {
  const [prefix = '', inline = ''] = /^\(\?([ims]+)\)/.exec(written) ?? [];
  const spellings: Record<string, string> = {'\\A': '(?<![^])', '\\Z': '(?![^])', '(?P<': '(?<'};
  const source = written
    .slice(prefix.length)
    .replace(/\\.|\(\?P</gs, (each) => spellings[each] ?? each);
  return new RegExp(source, [...new Set(flags + inline)].join(''));
}
