import type {Scenario} from '../../core/scenario/scenario.js';
import type {Field} from '../schema/field.js';

type AuthoredVariant = {name: string; control?: boolean};
type Expanded<Authored> = Required<Pick<Scenario, 'key' | 'name' | 'variant'>> & {
  field: Field<Authored>;
};

/** Names a scenario's variants and picks their control. */
export function expandVariants<Authored extends AuthoredVariant>(
  variants: Field<Authored>[],
  parent: {key: string; name: string},
): Expanded<Authored>[] {
  const control = chooseControl(variants.map((field) => field.as<AuthoredVariant>()));
  const names = new Set<string>();
  return variants.map((field, index) => {
    const named = field.as<AuthoredVariant>().get('name');
    const name = named.value ?? `#${index + 1}`;
    if (names.has(name)) named.error(`Another variant here is named "${name}". Rename one.`);
    names.add(name);
    const isMarked = field.as<AuthoredVariant>().get('control').value === true;
    return {
      field,
      key: `${parent.key}@${name}`,
      name: `${parent.name} [${name}]`,
      variant: {
        parent: parent.key,
        name,
        control: index === control,
        ...(isMarked && {neverBlocks: true}),
      },
    };
  });
}

/**
 * The index of the control: the variant marked `control`, else one that changes nothing, else one
 * named like a control, else the first.
 */
function chooseControl(variants: Field<AuthoredVariant>[]): number {
  const marked = variants.filter((field) => field.get('control').value === true);
  marked[1]?.get('control').error('Only one variant can be the control.');
  const control =
    marked[0] ??
    variants.find((field) => field.entries().length === 1) ??
    variants.find((field) =>
      /^(control|baseline|(no|without)([-_].*)?)$/i.test(field.get('name').value ?? ''),
    );
  return control ? variants.indexOf(control) : 0;
}
