import {didYouMean} from '../../lib/suggest.js';
import type {Field} from '../schema/field.js';

type Dependent = {key: string; name: string; needs: Field<readonly string[]>};

/** The keys that each scenario needs, by its key. Reports unknown names and cycles. */
export function resolveNeeds(scenarios: Dependent[]): Map<string, string[]> {
  const edges = new Map<string, {key: string; field: Field<string>}[]>();
  for (const {key, needs} of scenarios) {
    const targets = needs.items().flatMap((field) => {
      const target = find(field, scenarios);
      return target ? [{key: target.key, field}] : [];
    });
    edges.set(key, targets);
  }

  const done = new Set<string>();
  const chain: string[] = [];
  const visit = (key: string): void => {
    if (done.has(key)) return;
    chain.push(key);
    for (const edge of edges.get(key) ?? []) {
      const start = chain.indexOf(edge.key);
      if (start === -1) {
        visit(edge.key);
      } else {
        const cycle = [...chain.slice(start), edge.key].join(' → ');
        edge.field.error(`"needs" forms a cycle: ${cycle}. Remove one of its links.`);
      }
    }
    chain.pop();
    done.add(key);
  };
  for (const key of edges.keys()) visit(key);

  return new Map([...edges].map(([key, all]) => [key, [...new Set(all.map((edge) => edge.key))]]));
}

function find(field: Field<string>, scenarios: Dependent[]): Dependent | undefined {
  const wanted = field.value;
  if (wanted === undefined) return undefined;
  const byKey = scenarios.find(({key}) => key === wanted);
  const matches = byKey ? [byKey] : scenarios.filter(({name}) => name === wanted);
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    field.error(`Several scenarios are named "${wanted}". Give the one you need an id.`);
  } else {
    const known = scenarios.flatMap(({key, name}) => [key, name]);
    field.error(
      `"needs" names "${wanted}", which is not in this file.${didYouMean(wanted, known)}`,
    );
  }
  return undefined;
}
