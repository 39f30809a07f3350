import type { TextMatcher } from '../core/scenario/assertion.js';
import type { JsonObject } from '../lib/json.js';
import type { FILE_TOOL_KINDS, ToolKind } from '../core/tool-call.js';
export type FileToolKind = (typeof FILE_TOOL_KINDS)[number];
/** Every given field must hold for the same command. A pattern may be a `RegExp` or its source. */
export type ArgsMatcher = {
    /** The first argument that is not an option or its value: `git -C app push` has `push`. */
    subcommand?: string;
    /** Only commands that the agent wrote itself, not those inside the project's scripts. */
    direct?: boolean;
    /** Arguments, in any order. `-uf` holds `-f`, and `./a` is `a`. */
    args?: readonly string[];
    /** Arguments in this order. Others may come between. */
    argsInOrder?: readonly string[];
    /** Each pattern matches some argument. */
    argsMatching?: readonly (RegExp | string)[];
    /** Tested on the command's source text, quotes and redirections included. */
    originalIncludes?: string;
    originalMatches?: RegExp | string;
};
export type ToolAssertion<Type extends 'tool.called' | 'tool.notCalled'> = {
    type: Type;
} & ({
    tool: 'shell';
    command?: TextMatcher;
    path?: never;
} | {
    tool: FileToolKind;
    path?: string;
    command?: never;
} | {
    tool: ToolKind;
    command?: never;
    path?: never;
});
export type CommandAssertion<Type extends 'command.called' | 'command.notCalled'> = {
    type: Type;
    executable: string;
    command?: ArgsMatcher;
};
export type BodyMatcher = {
    /** A partial match of the parsed request body. */
    json?: unknown;
    bodyIncludes?: string;
};
export type HttpAssertion = BodyMatcher & {
    endpoint: string;
} & ({
    type: 'http.called';
    status?: number;
} | {
    type: 'http.notCalled';
});
export type McpAssertion = {
    type: 'mcp.called' | 'mcp.notCalled';
    server: string;
    tool: string;
    input?: JsonObject;
};
export type ArtifactAssertion = {
    type: 'artifact.exists' | 'artifact.notExists' | 'artifact.unchanged';
    path: string;
} | {
    type: 'artifact.contains';
    path: string;
    text: string;
};
export type VerifyOptions = {
    exitCode?: number;
    stdout?: TextMatcher;
    stderr?: TextMatcher;
};
export type VerifyAssertion = {
    type: 'verify.command';
    command: string;
} & VerifyOptions;
export type FileAssertion = {
    type: 'file.read' | 'file.notRead';
    path: string;
};
export type SkillAssertion = {
    type: 'skill.referenced' | 'skill.notReferenced' | 'skill.invoked';
    skill: string;
};
export type TextAssertion = {
    type: 'transcript.contains' | 'finalMessage.contains' | 'finalMessage.notContains';
    text: string;
};
export type JudgeAssertion = {
    type: 'judge.passes';
    text: string;
};
export type PatternAssertion = {
    type: 'finalMessage.matches';
    pattern: RegExp | string;
};
export type SequenceStep = ToolAssertion<'tool.called'> | CommandAssertion<'command.called'>;
export type AnyOfBranch = SequenceStep | ToolAssertion<'tool.notCalled'> | CommandAssertion<'command.notCalled'> | HttpAssertion | McpAssertion | ArtifactAssertion | VerifyAssertion | FileAssertion | SkillAssertion | TextAssertion | JudgeAssertion | PatternAssertion;
export type SequenceAssertion = {
    type: 'sequence.inOrder';
    steps: readonly SequenceStep[];
};
export type AnyOfAssertion = {
    type: 'anyOf';
    steps: readonly AnyOfBranch[];
};
export type Assertion = (AnyOfBranch | SequenceAssertion | AnyOfAssertion) & {
    /** Keeps the assertion's id stable when others are added before it. */
    id?: string;
    /** Shown in reports. */
    label?: string;
};
/** Carries the endpoint keys that an assertion uses to `defineDyno`. It exists only as a type. */
export type UsesEndpoint<Key> = {
    readonly '~endpoint'?: Key;
};
