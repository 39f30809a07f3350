export declare function mapValues<From, To>(record: Record<string, From>, map: (value: From, key: string) => To): Record<string, To>;
export declare function filterKeys<Value>(record: Record<string, Value>, keep: (key: string) => boolean): Record<string, Value>;
/** A copy without the keys whose value is `undefined`, so that spreading it overrides nothing. */
export declare function withoutAbsent<const Value extends object>(value: Value): Value;
export declare function pick<From, Key extends keyof From>(from: From, ...keys: Key[]): Pick<From, Key>;
