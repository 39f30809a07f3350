import type { CliMock, HttpMock, McpMock } from '../core/scenario/mocks.js';
import type { McpServer } from '../core/scenario/mcp-server.js';
import type { PermissionMode } from '../core/scenario/permission-mode.js';
import type { Assertion, UsesEndpoint } from './assertion-types.js';
import type { HARNESS_IDS, HTTP_METHODS } from './constants.js';
export type HarnessId = (typeof HARNESS_IDS)[number] | (string & Record<never, never>);
export type HttpMethod = (typeof HTTP_METHODS)[number];
export type HarnessRunConfig = HarnessId | {
    id: HarnessId;
    model?: string;
    permissionMode?: PermissionMode;
    /** Extra CLI flags: `true` gives `--name`, `false` nothing, text `--name text`. */
    flags?: Record<string, string | number | boolean>;
};
export type Endpoint = {
    method: HttpMethod;
    url: string;
    /** Answers the endpoint in place of the real server. The status defaults to 200. */
    response?: {
        status?: number;
        headers?: Record<string, string>;
        body?: unknown;
        json?: unknown;
    };
    /** Accepted from older dynos, and without effect. */
    headers?: Record<string, string>;
    /** Accepted from older dynos, and without effect. */
    body?: unknown;
};
export type Limits = {
    time_minutes?: number;
    tokens?: number;
};
export type Rubric = string | readonly (string | {
    check: string;
    weight?: number;
})[];
export type SimulatedUser = {
    replies: readonly string[];
} | {
    persona: string;
    harness?: HarnessRunConfig;
    model?: string;
    maxTurns?: number;
};
/** What a file may set for all its scenarios, and a scenario for itself. */
export type SharedSettings = {
    harnesses?: readonly HarnessRunConfig[];
    /** The work directory starts as a copy of the repository, with its history and without its tests. */
    repository?: boolean;
    /** Shell commands that run in the work directory before the agent. */
    setup?: readonly string[];
    /** Shell commands that run in the work directory after grading. */
    teardown?: readonly string[];
    endpoints?: Record<string, Endpoint>;
    /** Skills to install: a directory, `owner/repo` or a git URL. */
    skills?: readonly string[];
    /** Plugin directories to load, relative to the dyno. For `claude-code` and `codex`. */
    plugins?: readonly string[];
    mcpServers?: Record<string, McpServer>;
    /** Globs of work-directory files to keep with the results. */
    artifacts?: readonly string[];
    /** Globs of further files that the result depends on, relative to the dyno. */
    watch?: readonly string[];
    /** The agents that may judge a rubric or `judge.passes`. */
    judges?: readonly HarnessRunConfig[];
    limits?: Limits;
    /** For each job, such as `90s` or `10m`. */
    timeout?: string;
    iterations?: number;
    /** The share of a case's jobs that must pass, from 0 to 1. It replaces `min-pass-rate`. */
    minPassRate?: number;
    /** Ends the agent as soon as this skill loads. The job is graded as it stands. */
    stopOnSkill?: string;
    /** False never runs the agent under strace. Command and file assertions then see less. */
    trace?: boolean;
    /** True keeps the agent away from the machine's files and network. False does not undo the `sandbox` input. */
    sandbox?: boolean;
    /** More paths that an agent in the sandbox may read, relative to the dyno. `~` is your home. */
    sandboxPaths?: readonly string[];
};
type ScenarioSettings<Key> = SharedSettings & {
    /** Files, or directories of files, to copy into the work directory. */
    fixtures?: string | readonly string[];
    /** Skill directories whose `SKILL.md` is copied into the work directory. */
    stagedSkills?: readonly string[];
    assertions?: readonly (Assertion & UsesEndpoint<Key>)[];
    rubric?: Rubric;
    /** Counts the scenario in the report's row for a skill. `question` defaults to `help`. */
    measures?: {
        skill: string;
        question?: 'help' | 'should-trigger' | 'should-not-trigger';
    };
    cliMocks?: Record<string, CliMock>;
    httpMocks?: Record<string, HttpMock>;
    mcpMocks?: Record<string, McpMock>;
    /** `mocked-only` refuses proxied requests that no mock answers. */
    network?: 'open' | 'mocked-only';
    user?: SimulatedUser;
    /** `true`, or the reason. */
    skip?: boolean | string;
};
/** Each field replaces the scenario's own, except `mcpServers`, which merges by name. */
export type Variant<Key = never> = ScenarioSettings<Key> & {
    name: string;
    prompt?: string;
    /** The other variants are compared with this one. Its own result never blocks. */
    control?: boolean;
};
/** `Key` is the endpoint keys that the scenario's assertions may use. */
export type Scenario<Key = never> = ScenarioSettings<Key> & {
    id?: string;
    name: string;
    prompt: string;
    /** Ids or names of scenarios in the same file that must pass first. */
    needs?: readonly string[];
    variants?: readonly Variant<Key>[];
};
export type DynoSettings = SharedSettings & {
    name?: string;
    version?: string;
    /** The group that reports list the file under. Default: its directory's name. */
    target?: string;
    concurrency?: number;
    /** Names of further host variables that setup and agents may see. */
    env?: readonly string[];
};
export type Dyno<Key = never> = DynoSettings & {
    scenarios: readonly Scenario<Key>[];
};
export {};
