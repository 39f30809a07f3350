import {withoutAbsent} from '../../lib/record.js';
import type {HarnessEntry, SimulatedUser} from '../../core/scenario/scenario.js';
import type {HarnessRunConfig, SimulatedUser as AuthoredUser} from '../../sdk/config-types.js';
import {validItems, type Field} from '../../config/schema/field.js';
import {checkHarnessId, compileFlags} from '../../config/common/settings.js';

export const DEFAULT_HARNESS = 'claude-code';
const DEFAULT_MAX_TURNS = 5;

/** The last list that is given. All are checked. */
export function compileHarnesses(
  lists: Field<readonly HarnessRunConfig[]>[],
  known: readonly string[],
): HarnessEntry[] | undefined {
  return lists
    .map((list) => list.items().map((entry) => compileHarness(entry, known)))
    .findLast((entries) => entries.length > 0);
}

function compileHarness(field: Field<HarnessRunConfig>, known: readonly string[]): HarnessEntry {
  const id = (typeof field.value === 'string' ? field : field.get('id')).as<string>();
  const entry = field.as<Exclude<HarnessRunConfig, string>>();
  checkHarnessId(id, known);
  return withoutAbsent({
    id: id.value ?? '',
    model: entry.get('model').value,
    permissionMode: entry.get('permissionMode').value,
    flags: compileFlags(entry.get('flags')),
    location: field.location,
  });
}

export function compileUser(
  field: Field<AuthoredUser>,
  known: readonly string[],
): SimulatedUser | undefined {
  if (field.value === undefined) return undefined;
  const [replies, persona] = [field.get('replies'), field.get('persona')];
  if (field.valid && replies.given === persona.given) {
    field.error('"user" takes exactly one of "replies" or "persona".');
  }
  if (!persona.given) {
    for (const key of ['harness', 'model', 'maxTurns'] as const) {
      if (field.get(key).given) field.get(key).error(`"${key}" works only with "persona".`);
    }
    return {replies: validItems(replies)};
  }
  const harness = field.get('harness');
  return {
    persona: persona.value ?? '',
    harness: {
      ...(harness.given ? compileHarness(harness, known) : {id: DEFAULT_HARNESS}),
      ...withoutAbsent({model: field.get('model').value}),
    },
    maxTurns: field.get('maxTurns').value ?? DEFAULT_MAX_TURNS,
  };
}
