type Builder = (...args: never[]) => unknown;
/** The same builders, refusing more arguments than they take. */
export declare function checkedBuilders<Builders extends Record<string, Builder>>(family: string, builders: Builders): Builders;
export declare function checkOptions<Options extends object>(options?: Options): Options | undefined;
export {};
