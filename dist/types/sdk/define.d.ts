import type { Dyno, DynoSettings, Endpoint, Scenario } from './config-types.js';
/** Infers the endpoints of the file and of each scenario, and holds the assertions to their keys. */
type CheckedDyno<FileKey extends string, Own extends readonly unknown[]> = DynoSettings & {
    endpoints?: Record<FileKey, Endpoint>;
    scenarios: {
        [Index in keyof Own]: {
            endpoints?: Own[Index];
        } & Scenario<NoInfer<FileKey | keyof Own[Index]>>;
    };
};
type Standalone<Key, OwnKey extends string> = Omit<Scenario<Exclude<Key, OwnKey>>, 'endpoints'> & {
    endpoints?: Record<OwnKey, Endpoint>;
};
/**
 * Declares a dyno. Its scenarios get the `fixtures/` directory beside the calling module, and the
 * `SKILL.md` of the `.agents/skills/<name>` or `.claude/skills/<name>` that the module lies in.
 */
export declare function defineDyno<FileKey extends string = never, const Own extends readonly unknown[] = unknown[]>(config: CheckedDyno<FileKey, Own>): Dyno;
/** Declares a dyno without automatic fixtures or skill staging. */
export declare function defineConfig<FileKey extends string = never, const Own extends readonly unknown[] = unknown[]>(config: CheckedDyno<FileKey, Own>): Dyno;
/** Declares a scenario on its own. The dyno that includes it may declare its endpoints. */
export declare function defineScenario<Key extends string = never, OwnKey extends string = never>(scenario: Scenario<Key> & {
    endpoints?: Record<OwnKey, Endpoint>;
}): NoInfer<Standalone<Key, OwnKey>>;
export {};
