import type {HarnessEntry} from '../../core/scenario/scenario.js';
import {asString} from '../../lib/json.js';

export function pinnedModel({model, flags}: HarnessEntry): string | undefined {
  return model ?? asString(flags?.model);
}

/** An alias, such as `sonnet` or `auto-gemini-3`, leaves the choice to the CLI. */
export function isExactModel(model: string | undefined): model is string {
  return model !== undefined && /\d/.test(bareName(model)) && !bareName(model).startsWith('auto');
}

/** Whether a CLI that asks for `asked` has kept to `pinned`. It may add a vendor, a date or a variant. */
export function isSameModel(pinned: string, asked: string): boolean {
  if (!isExactModel(pinned)) return true;
  const [ours, theirs] = [splitName(pinned), splitName(asked)];
  const added = theirs.words.filter((word) => !ours.words.includes(word));
  return (
    ours.version === theirs.version &&
    (!ours.date || !theirs.date || ours.date === theirs.date) &&
    ours.words.every((word) => theirs.words.includes(word)) &&
    !added.some((word) => /^(mini|nano|lite|pro|max)$/.test(word))
  );
}

/** Without a provider in front, or a context size or reasoning level behind. */
function bareName(model: string): string {
  return model.toLowerCase().replace(/^.*\/|\[.*\]$|:.*$/g, '');
}

function splitName(model: string): {words: string[]; version: string; date?: string} {
  const name = bareName(model).replace(/-latest$|-v\d+$/, '');
  const date = /\d{4}-?\d\d-?\d\d/.exec(name)?.[0];
  const rest = name.replace(date ?? '', '');
  const version = (rest.match(/\d+/g) ?? []).join('.').replace(/\.0$/, '');
  return {words: rest.match(/[a-z]+/g) ?? [], version, date};
}
