import {withoutAbsent} from '../../lib/record.js';
import {didYouMean} from '../../lib/suggest.js';
import type {HarnessEntry} from '../../core/scenario/scenario.js';
import {safeName} from '../../lib/text.js';
import {validItems, type Field} from '../../config/schema/field.js';
import {compileFlags} from '../../config/common/settings.js';
import type {AgentEntry} from './authored.js';
import {keyTest, type KeyTest} from './selection.js';

export type Agent = {
  entry: HarnessEntry & {name: string};
  field: Field<AgentEntry>;
  /** Whether the agent's `scenarios` list selects a key. */
  takes: KeyTest;
};

export function compileAgents(list: Field<(string | AgentEntry)[]>, known: string[]): Agent[] {
  const uses = new Map<string, number>();
  const names = new Set<string>();
  return list.items().map((item) => {
    const field = item.as<AgentEntry>();
    const entry = compileEntry(item, known);
    let name = field.get('name').value;
    if (name === undefined) {
      const base = defaultAgentName(entry);
      const use = (uses.get(base) ?? 0) + 1;
      uses.set(base, use);
      name = use === 1 ? base : `${base}-${use}`;
    }
    if (names.has(name)) item.error(`Another agent is named "${name}". Give one another "name".`);
    names.add(name);
    const scenarios = field.get('scenarios');
    const takes = keyTest(scenarios.given ? validItems(scenarios) : ['*']);
    return {entry: {...entry, name}, field, takes};
  });
}

export function defaultAgentName({id, model = ''}: {id: string; model?: string}): string {
  const suffix = safeName(model).replace(/^-+|-+$/g, '');
  return suffix ? `${id}|${suffix}` : id;
}

export function compileEntry(item: Field<string | AgentEntry>, known: string[]): HarnessEntry {
  const field = item.as<AgentEntry>();
  const agent = typeof item.value === 'string' ? item.as<string>() : field.get('agent');
  const id = agent.value?.toLowerCase() ?? '';
  if (id && !known.includes(id)) {
    const hint = didYouMean(id, known) || ` Add it to "adapters", or use: ${known.join(', ')}.`;
    agent.error(`Unknown agent "${agent.value}".${hint}`);
  }
  return withoutAbsent({
    id,
    model: field.get('model').value,
    permissionMode: field.get('permissionMode').value,
    flags: compileFlags(field.get('flags')),
    command: field.get('command').value,
    location: item.location,
  });
}

/** The configured agents that a scenario's own `agents` allows. It cannot add one. */
export function allowedAgents(wanted: Field<string[]>, agents: Agent[]): Agent[] {
  const names = validItems(wanted).map((name) => name.toLowerCase());
  if (names.length === 0) return agents;
  const allowed = agents.filter(
    ({entry}) => names.includes(entry.id) || names.includes(entry.name.toLowerCase()),
  );
  if (allowed.length === 0 && agents.length > 0) {
    const configured = agents.map(({entry}) => entry.name).join(', ');
    wanted.warn(
      `This scenario does not run: it names none of the config's agents (${configured}).`,
    );
  }
  return allowed;
}
