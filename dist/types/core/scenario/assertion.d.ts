import type { JsonObject } from '../../lib/json.js';
import type { Location } from '../problem.js';
import type { ToolKind } from '../tool-call.js';
export type TextMatcher = {
    equals: string;
} | {
    includes: string;
} | {
    startsWith: string;
} | {
    matches: string;
};
/** Every given field must hold for the same command. */
export type ArgsMatcher = {
    args?: string[];
    argsInOrder?: string[];
    argsMatching?: RegExp[];
    originalIncludes?: string;
    originalMatches?: RegExp;
};
/** An endpoint that an assertion names, resolved when the config is compiled. */
export type EndpointRef = {
    key: string;
    method: string;
    url: string;
};
export type ToolCheck = {
    type: 'tool.called' | 'tool.notCalled';
    tool: ToolKind;
    command?: TextMatcher;
    path?: string;
};
export type CommandCheck = {
    type: 'command.called' | 'command.notCalled';
    executable: string;
    command?: ArgsMatcher;
};
export type HttpCheck = {
    type: 'http.called' | 'http.notCalled';
    endpoint: EndpointRef;
    status?: number;
    json?: unknown;
    bodyIncludes?: string;
};
export type McpCheck = {
    type: 'mcp.called' | 'mcp.notCalled';
    server: string;
    tool: string;
    input?: JsonObject;
};
export type ArtifactCheck = {
    type: 'artifact.exists' | 'artifact.notExists' | 'artifact.unchanged';
    path: string;
} | {
    type: 'artifact.contains';
    path: string;
    text: string;
};
export type VerifyCheck = {
    type: 'verify.command';
    command: string;
    exitCode?: number;
    stdout?: TextMatcher;
    stderr?: TextMatcher;
};
export type SingleCheck = ToolCheck | CommandCheck | HttpCheck | McpCheck | ArtifactCheck | VerifyCheck | {
    type: 'skill.referenced';
    skill: string;
} | {
    type: 'transcript.contains' | 'finalMessage.contains';
    text: string;
};
export type Check = SingleCheck | {
    type: 'sequence.inOrder';
    steps: (ToolCheck | CommandCheck)[];
} | {
    type: 'anyOf';
    steps: SingleCheck[];
};
export type Assertion = Check & {
    id: string;
    label?: string;
    location?: Location;
};
/** Every check of `assertions`, with `anyOf` branches and sequence steps opened up. */
export declare function singleChecks(assertions: readonly Check[]): SingleCheck[];
