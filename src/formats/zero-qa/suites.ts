import {withoutAbsent} from '../../lib/record.js';
import {didYouMean} from '../../lib/suggest.js';
import type {Executor, HarnessEntry, Scenario} from '../../core/scenario/scenario.js';
import type {CompileContext} from '../../config/format.js';
import type {Field} from '../../config/schema/field.js';
import {resolveNeeds} from '../../config/common/needs.js';
import type {SuiteItem} from './authored.js';
import {existingFile} from './files.js';
import {readLayer, resolve, type Layer} from './layers.js';
import {HARNESS_BY_AGENT} from './parameters.js';

/** What every suite inherits. `defaults` is the scenario file's, then the user config's. */
type Inherited = {flags: Layer; defaults: Layer[]; executor: Executor | undefined};

/** Each item of `suites` becomes a scenario. */
export function compileSuites(
  suites: Field<SuiteItem[]>,
  {flags, defaults, executor}: Inherited,
  context: CompileContext,
): Scenario[] {
  const items = suites.items().map((item) => ({item, name: item.get('name').value ?? ''}));
  for (const {item, name} of items) {
    const first = items.find((other) => other.name === name)?.item;
    if (!name || !first || first === item) continue;
    item
      .get('name')
      .error(`The suite on line ${first.location.line} is also named "${name}". Rename one.`);
  }
  const needs = resolveNeeds(
    items.map(({item, name}) => ({key: name, name, needs: item.get('needs')})),
  );
  const scenarios = items.map(({item, name}) =>
    withoutAbsent({
      id: `${context.fileSlug}::scenario.${name}`,
      key: name,
      name,
      prompt: readPrompt(item.get('path'), context),
      location: item.location,
      harnesses: [resolveHarness(item, [flags, readLayer(item), ...defaults])],
      setup: [],
      assertions: [],
      needs: needs.get(name)?.length ? needs.get(name) : undefined,
      executor,
    } satisfies Scenario),
  );
  if (flags.selected_suites === undefined) return scenarios;
  const selected = select(flags.selected_suites, needs, suites);
  return scenarios.filter(({key}) => selected.has(key));
}

function readPrompt(path: Field<string>, {reader}: CompileContext): string {
  const file = existingFile(path);
  const text = file && reader.text(file).replaceAll('\r\n', '\n').trim();
  if (text === '') path.error(`"${path.value}" is empty. Describe in it what to test.`);
  return text ?? '';
}

function resolveHarness(item: Field<SuiteItem>, layers: Layer[]): HarnessEntry {
  const type = resolve('agent_type', layers) ?? 'codex';
  const model = resolve('agent_model', layers);
  const modelLayer = layers.findIndex((each) => each.agent_model !== undefined);
  const meantFor = resolve('agent_type', layers.slice(modelLayer));
  if (model !== undefined && meantFor !== undefined && meantFor !== type) {
    item.warn(
      `This suite runs on ${type}, but inherits the model "${model}", which was set for ${meantFor}. ` +
        'Set agent_model where agent_type is set.',
    );
  }
  return withoutAbsent({id: HARNESS_BY_AGENT[type], model, location: item.location});
}

/** The named suites and all that they need. */
function select(typed: string, needs: Map<string, string[]>, suites: Field<unknown>): Set<string> {
  const names = typed
    .split('\n')
    .flatMap((line) => (needs.has(line.trim()) ? line : line.split(',')));
  const selected = new Set(names.map((name) => name.trim()).filter(Boolean));
  const known = [...needs.keys()];
  for (const name of selected) {
    if (needs.has(name)) continue;
    const next = didYouMean(name, known) || ` Its suites are: ${known.join(', ')}.`;
    suites.error(`The selected-suites option names "${name}", which is not in this file.${next}`);
  }
  for (const name of selected) needs.get(name)?.forEach((needed) => selected.add(needed));
  return selected.size > 0 ? selected : new Set(known);
}
