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
    subcommand?: string;
    direct?: boolean;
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
    /** For `notCalled`: the other declared endpoints, whose requests are never taken for this one's. */
    others?: EndpointRef[];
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
/** `path` is relative to the work directory or a skill, or starts with `~/`. */
export type FileCheck = {
    type: 'file.read' | 'file.notRead';
    path: string;
};
export type SkillCheck = {
    type: 'skill.referenced' | 'skill.notReferenced';
    skill: string;
};
export type FinalMessageCheck = {
    type: 'finalMessage.contains' | 'finalMessage.notContains';
    text: string;
} | {
    type: 'finalMessage.matches';
    pattern: RegExp;
};
export type VerifyCheck = {
    type: 'verify.command';
    command: string;
    exitCode?: number;
    stdout?: TextMatcher;
    stderr?: TextMatcher;
};
/** A check in prose, which a judge decides. */
type JudgeCheck = {
    type: 'judge.passes';
    text: string;
};
export type SingleCheck = ToolCheck | CommandCheck | HttpCheck | McpCheck | ArtifactCheck | VerifyCheck | FileCheck | SkillCheck | FinalMessageCheck | JudgeCheck | {
    type: 'transcript.contains';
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
export declare function hasJudgeChecks(checks: readonly Check[]): boolean;
export {};
