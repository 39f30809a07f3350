import {isObject} from '../../lib/json.js';
import type {Document, Path} from '../../config/document/document.js';
import type {ProblemList} from '../../config/schema/problem-list.js';
import {EXECUTORS, toFlagName, PARAMETERS, type Parameters, type Scope} from './parameters.js';

const PLACES: Record<Scope, string> = {
  suite: 'on a suite',
  defaults: 'under "defaults" in the scenario file',
  user: 'under "defaults" in the user config',
};

/**
 * Reports each parameter that is outside its scopes, saying where it belongs. Gives the document
 * without those, and without keys that have no value, which count as not set.
 */
export function checkPlacement(
  document: Document,
  kind: 'scenario' | 'user',
  problemList: ProblemList,
): Document {
  const clean = (value: unknown, path: Path): unknown => {
    if (path.length > 2) return value;
    if (Array.isArray(value)) return value.map((item, index) => clean(item, [...path, index]));
    if (!isObject(value)) return value;
    const kept = Object.entries(value).flatMap(([key, member]): [string, unknown][] => {
      const advice = adviceFor(key, path, kind);
      if (advice)
        problemList.error(
          `"${key}" cannot be set here. ${advice}`,
          document.locate([...path, key]),
        );
      return advice || member === null ? [] : [[key, clean(member, [...path, key])]];
    });
    return Object.fromEntries(kept);
  };
  return {...document, value: clean(document.value ?? {}, [])};
}

function adviceFor(key: string, [holder]: Path, kind: 'scenario' | 'user'): string | undefined {
  const [executorType] = Object.entries(EXECUTORS).find(([, {variable}]) => variable === key) ?? [];
  if (executorType && (holder !== executorType || kind === 'user')) {
    return `Set it under "${executorType}", at the top level of the scenario file.`;
  }
  if (!Object.hasOwn(PARAMETERS, key)) return undefined;
  // On a script, `executor_type` is a filter and not the parameter.
  if (key === 'executor_type' && /_test_scripts$/.test(String(holder))) return undefined;
  const {scopes} = PARAMETERS[key as keyof Parameters];
  const here = findScope(holder, kind);
  if (here && scopes.includes(here)) return undefined;
  const places = scopes.map((scope) => PLACES[scope]).join(', ');
  return `Set it ${places && `${places}, or `}with --${toFlagName(key)}.`;
}

function findScope(holder: Path[number] | undefined, kind: 'scenario' | 'user'): Scope | undefined {
  if (holder === 'defaults') return kind === 'user' ? 'user' : 'defaults';
  return holder === 'suites' && kind === 'scenario' ? 'suite' : undefined;
}
