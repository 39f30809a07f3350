/** The object that `withDirectoryDefaults` made `copy` from. */
export declare function originalOf(copy: object): object | undefined;
/**
 * Gives each scenario the `fixtures/` in `dir` and the skill that `dir` lies in. They are written
 * into copies of the scenarios, so that they travel when another dyno imports those.
 */
export declare function withDirectoryDefaults(config: unknown, dir: string): unknown;
