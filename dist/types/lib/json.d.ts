/** Narrowing for JSON that others wrote: agent streams, model replies, stored files. */
export type JsonObject = Record<string, unknown>;
export declare function isObject(value: unknown): value is JsonObject;
export declare function asObject(value: unknown): JsonObject;
export declare function asArray(value: unknown): unknown[];
export declare function asString(value: unknown): string | undefined;
export declare function asNumber(value: unknown): number | undefined;
/** The parsed value, or `undefined` for text that is not JSON. */
export declare function parseJson(text: string): unknown;
