/** A copy without the keys whose value is `undefined`, so that spreading it overrides nothing. */
export function withoutAbsent<const Value extends object>(value: Value): Value {
  const present = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(present) as Value;
}
