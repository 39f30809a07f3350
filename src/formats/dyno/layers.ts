import type {Dyno, Scenario, SharedSettings, Variant} from '../../sdk/config-types.js';
import type {Field} from '../../config/schema/field.js';

/** The places that a scenario's settings come from, weakest first. */
export type Layers = {file: Field<Dyno>; scenario: Field<Scenario>; variant?: Field<Variant>};

type Setting<Key extends keyof Variant> = Field<NonNullable<Variant[Key]>>;

/** The variant's setting if it has one, else the scenario's. */
export function setting<Key extends keyof Variant>(layers: Layers, key: Key): Setting<Key> {
  const ofVariant = layers.variant?.get(key);
  return (ofVariant?.given ? ofVariant : layers.scenario.as<Variant>().get(key)).as();
}

/** The file's setting, then the scenario's own. */
export function fileAndScenario<Key extends keyof SharedSettings>(
  layers: Layers,
  key: Key,
): [Setting<Key>, Setting<Key>] {
  return [layers.file.get(key).as(), setting(layers, key)];
}
