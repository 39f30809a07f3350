import type { TextMatcher } from '../core/scenario/assertion.js';
import { type JsonObject } from '../lib/json.js';
import type { ToolKind } from '../core/tool-call.js';
import type { AnyOfAssertion, AnyOfBranch, ArgsMatcher, ArtifactAssertion, BodyMatcher, CommandAssertion, FileAssertion, FileToolKind, HttpAssertion, JudgeAssertion, McpAssertion, PatternAssertion, SequenceAssertion, SequenceStep, SkillAssertion, TextAssertion, ToolAssertion, UsesEndpoint, VerifyAssertion, VerifyOptions } from './assertion-types.js';
import type { Endpoint } from './config-types.js';
type ToolBuilder<Type extends 'tool.called' | 'tool.notCalled'> = {
    (kind: ToolKind): ToolAssertion<Type>;
    (kind: 'shell', command?: TextMatcher): ToolAssertion<Type>;
    (kind: FileToolKind, file?: {
        path: string;
    }): ToolAssertion<Type>;
};
/** The agent's tool calls. An attempt counts even when it failed or was denied. */
export declare const tool: {
    called: ToolBuilder<"tool.called">;
    notCalled: ToolBuilder<"tool.notCalled">;
};
/** The programs that ran for the agent, whoever started them, by name and arguments. */
export declare const command: {
    called: (executable: string, matcher?: ArgsMatcher) => CommandAssertion<"command.called">;
    notCalled: (executable: string, matcher?: ArgsMatcher) => CommandAssertion<"command.notCalled">;
};
/** Calls to an MCP server: a mock, a declared one, the project's or a plugin's. */
export declare const mcp: {
    called: (server: string, tool: string, options?: {
        input?: JsonObject;
    }) => McpAssertion;
    notCalled: (server: string, tool: string, options?: {
        input?: JsonObject;
    }) => McpAssertion;
};
/** Files in the work directory after the agent has ended. */
export declare const artifact: {
    exists: (path: string) => ArtifactAssertion;
    notExists: (path: string) => ArtifactAssertion;
    /** The file has the bytes that it had after setup. */
    unchanged: (path: string) => ArtifactAssertion;
    contains: (path: string, text: string) => ArtifactAssertion;
};
/** Whether the agent was shown a file's content, by any tool or by a command that prints it. */
export declare const file: {
    read: (path: string) => FileAssertion;
    notRead: (path: string) => FileAssertion;
};
export declare const transcript: {
    contains: (text: string) => TextAssertion;
};
export declare const finalMessage: {
    contains: (text: string) => TextAssertion;
    notContains: (text: string) => TextAssertion;
    /** The pattern is a `RegExp` or its source, and may match anywhere in the message. */
    matches: (pattern: RegExp | string) => PatternAssertion;
};
/** A check in prose, which a judge passes or fails with evidence. */
export declare const judge: {
    passes: (text: string) => JudgeAssertion;
};
/** The agent read or loaded a skill. `invoked` is an older name for `referenced`. */
export declare const skill: {
    referenced: (name: string) => SkillAssertion;
    invoked: (name: string) => SkillAssertion;
    notReferenced: (name: string) => SkillAssertion;
};
export declare const sequence: {
    /** The steps happened in this order. Other calls may come between. */
    inOrder: (steps: readonly SequenceStep[]) => SequenceAssertion;
};
/** At least one branch passes. */
export declare function anyOf<Key extends string = never>(branches: readonly (AnyOfBranch & UsesEndpoint<Key>)[]): AnyOfAssertion & UsesEndpoint<NoInfer<Key>>;
/** Shell commands that run in the work directory after the agent has ended. */
export declare const verify: {
    command: (script: string, expected: VerifyOptions) => VerifyAssertion;
    succeeds: (script: string) => VerifyAssertion;
};
/** Requests to the endpoints that the scenario or its file declares. */
export declare const http: {
    endpoint: (endpoint: Endpoint) => Endpoint;
    called: <Key extends string>(key: Key, options?: BodyMatcher & {
        status?: number;
    }) => HttpAssertion & UsesEndpoint<NoInfer<Key>>;
    notCalled: <Key extends string>(key: Key, options?: BodyMatcher) => HttpAssertion & UsesEndpoint<NoInfer<Key>>;
};
export {};
