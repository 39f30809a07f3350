import {asObject, isObject} from '../../lib/json.js';
import {findText, membersOf, plainKey, textOf, type Authored} from './authored.js';
import {isNamedLikeTriggers} from './file-shape.js';

/** One eval or trigger query, whichever shape its file has. */
export type Entry = {
  field: Authored;
  /** The prompt, then the user's later messages. Empty if the author gave none. */
  turns: string[];
  /** The skill that it names for itself, in a file that serves several. */
  skill?: Authored;
  label?: TriggerLabel;
  /** It stands in a list whose name is its label. */
  isListed: boolean;
};

/** Whether the skill should load. `expected` names the one that should. */
export type TriggerLabel = {field: Authored; triggers: boolean; expected?: string};

export const SKILL_KEYS = ['skill_name', 'skill', 'skill_path', 'target_skill'];
const PROMPT_KEYS = ['prompt', 'question', 'query', 'user_prompt', 'user_input', 'user_message'];
/** Other formats use these too, so they do not show that a file is ours. */
const VAGUE_PROMPT_KEYS = ['input', 'task', 'request', 'message', 'text'];
const TURN_KEYS = ['turns', 'messages', 'conversation'];
/** What a report of an earlier run has beside each query. */
const RESULT_KEYS = ['trigger_rate', 'triggered', 'did_trigger'];

const POSITIVE = /^(should(trigger|activate|fire)|positives?|trigger)(cases|queries|prompts)?$/;
const NEGATIVE =
  /^((shouldnot|not?|non)(trigger|activate|fire)|negatives?|near(neighbou?rs?|miss(es)?))(cases|queries|prompts)?$/;

/** The file's entries, or why it is not one of ours. */
export function readEntries(root: Authored): Entry[] | string {
  const namesSkill = findText(root, SKILL_KEYS) !== undefined;
  const entries = collect(root, namesSkill);
  if (entries.length === 0) {
    const isEmpty = [root, ...membersOf(root, ['evals', 'cases'])].some(
      ({value}) => Array.isArray(value) && value.length === 0,
    );
    return isEmpty ? 'It holds no evals.' : 'It has no list of evals with a "prompt" in each.';
  }
  if (entries.every(({field}) => membersOf(field, RESULT_KEYS).length > 0)) {
    return 'It holds the results of trigger queries, not the queries.';
  }
  if (!entries.some(({label}) => label?.expected)) return entries;
  return entries.map((entry) => ({...entry, label: entry.label ?? readLabel(entry.field, true)}));
}

function collect(field: Authored, namesSkill: boolean, skill?: Authored): Entry[] {
  const isEval = (item: Authored): boolean =>
    readTurns(item, namesSkill || readLabel(item) !== undefined).length > 0;
  if (field.path.length === 0 && isEval(field)) return [toEntry(field, skill)];

  const items = field.items();
  const isOwnList = namesSkill && field.path.length === 1 && field.path[0] === 'evals';
  const groups = (): Entry[] => items.flatMap((item) => collect(item, namesSkill, skill));
  if (items.some(isEval)) return items.map((item) => toEntry(item, skill));
  if (items.length > 0) {
    const nested = groups();
    return nested.length > 0 || !isOwnList ? nested : items.map((item) => toEntry(item, skill));
  }

  const inner = field.path.length > 0 ? (findText(field, SKILL_KEYS) ?? skill) : skill;
  const members = field.entries();
  // Evals by their ids, as the keys of an object.
  if (field.path.length > 0 && members.length > 0 && members.every(([, each]) => isEval(each))) {
    return members.map(([, each]) => toEntry(each, inner));
  }
  return members.flatMap(([key, member]) => {
    const triggers = readLabelWord(key);
    if (triggers === undefined || !Array.isArray(member.value)) {
      return collect(member, namesSkill, inner);
    }
    return member.items().map((item) => {
      const entry = toEntry(item, inner);
      const turns = typeof item.value === 'string' ? readMessages([item]) : entry.turns;
      return {...entry, turns, label: entry.label ?? {field: item, triggers}, isListed: true};
    });
  });
}

function toEntry(field: Authored, skill: Authored | undefined): Entry {
  return {
    field,
    turns: readTurns(field, true),
    skill: (field.path.length > 0 ? findText(field, SKILL_KEYS) : undefined) ?? skill,
    label: readLabel(field),
    isListed: false,
  };
}

function readTurns(field: Authored, takesVagueKeys: boolean): string[] {
  if (!isObject(field.value)) return [];
  const keys = takesVagueKeys ? [...PROMPT_KEYS, ...VAGUE_PROMPT_KEYS] : PROMPT_KEYS;
  const prompt = textOf(findText(field, keys));
  if (prompt !== undefined) return [prompt];
  if (!takesVagueKeys) return [];
  return readMessages(membersOf(field, TURN_KEYS)[0]?.items() ?? []);
}

function readMessages(messages: Authored[]): string[] {
  return messages
    .filter(({value}) => (asObject(value).role ?? 'user') === 'user')
    .flatMap(
      (each) => textOf(each) ?? textOf(findText(each, ['content', 'user', ...PROMPT_KEYS])) ?? [],
    );
}

/** `isRouted`: other queries give a skill's name in place of `true`, so `null` means no skill. */
function readLabel(holder: Authored, isRouted = false): TriggerLabel | undefined {
  const inTriggerSet = isNamedLikeTriggers(holder.document.path);
  const [flag] = membersOf(holder, ['should_trigger', 'should_activate', 'expected_trigger']);
  const [named] = membersOf(holder, ['expected_skill', ...(inTriggerSet ? ['expected'] : [])]);
  const flagged = flag && readFlag(flag);
  if (flag && flagged !== undefined) {
    return {field: flag, triggers: flagged, expected: flagged ? textOf(named) : undefined};
  }
  for (const field of [flag, named]) {
    if (!field) continue;
    const triggers =
      field.value === null && (field === named || isRouted) ? false : readFlag(field);
    if (triggers !== undefined) return {field, triggers};
    if (textOf(field)) return {field, triggers: true, expected: textOf(field)};
  }
  const [opposite] = membersOf(holder, ['should_not_trigger']);
  if (opposite?.value === true) return {field: opposite, triggers: false};
  if (!inTriggerSet) return undefined;
  for (const field of membersOf(holder, ['trigger', 'kind', 'type', 'label', 'category'])) {
    const triggers = readFlag(field);
    if (triggers !== undefined) return {field, triggers};
  }
  return undefined;
}

function readFlag({value}: Authored): boolean | undefined {
  if (typeof value === 'object') return undefined;
  const word = plainKey(String(value));
  if (/^(true|yes|y|1)$/.test(word)) return true;
  return /^(false|no|n|0|none)$/.test(word) ? false : readLabelWord(word);
}

function readLabelWord(word: string): boolean | undefined {
  if (POSITIVE.test(plainKey(word))) return true;
  return NEGATIVE.test(plainKey(word)) ? false : undefined;
}
