import {parseDuration} from '../../lib/duration.js';
import {didYouMean} from '../../lib/suggest.js';
import type {CompileContext} from '../../config/format.js';
import type {Field} from '../../config/schema/field.js';
import {
  DURATION_WORDS,
  EXECUTORS,
  toFlagName,
  HARNESS_BY_AGENT,
  type Parameters,
} from './parameters.js';

/** The parameters that one scope sets. */
export type Layer = Partial<Parameters>;

export function readLayer(scope: Field<Layer>): Layer {
  return Object.fromEntries(scope.entries().map(([name, field]) => [name, field.valid]));
}

/** `layers` go from the strongest scope to the weakest. */
export function resolve<Name extends keyof Layer>(name: Name, layers: Layer[]): Layer[Name] {
  return layers.find((layer) => layer[name] !== undefined)?.[name];
}

export function flagLayer({request, problemList}: CompileContext): Layer {
  const typed = (name: keyof Layer): string | undefined => request.configOptions[toFlagName(name)];
  const choice = <Choice extends string>(
    name: keyof Layer,
    choices: Record<Choice, unknown>,
  ): Choice | undefined => {
    const text = typed(name);
    if (text === undefined || Object.hasOwn(choices, text)) return text as Choice | undefined;
    const names = Object.keys(choices);
    const next = didYouMean(text, names) || ` Use one of: ${names.join(', ')}.`;
    problemList.error(`The ${toFlagName(name)} option cannot be "${text}".${next}`);
    return undefined;
  };
  const ttl = typed('run_dir_ttl');
  if (ttl !== undefined && parseDuration(ttl) === undefined) {
    problemList.error(`The run-dir-ttl option must be ${DURATION_WORDS}, not "${ttl}".`);
  }
  const install = typed('host_tools_auto_install');
  return {
    agent_type: choice('agent_type', HARNESS_BY_AGENT),
    agent_model: typed('agent_model'),
    executor_type: choice('executor_type', EXECUTORS),
    run_base_dir: typed('run_base_dir'),
    run_dir_ttl: ttl,
    host_tools_auto_install: install === undefined ? undefined : install === 'true',
    selected_suites: typed('selected_suites'),
  };
}
