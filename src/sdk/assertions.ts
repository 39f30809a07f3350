// Builders pass unknown options through, so that the loader can report a misspelt one.
import type {TextMatcher} from '../core/scenario/assertion.js';
import {isObject, type JsonObject} from '../lib/json.js';
import type {ToolKind} from '../core/tool-call.js';
import type {
  AnyOfAssertion,
  AnyOfBranch,
  ArgsMatcher,
  ArtifactAssertion,
  BodyMatcher,
  CommandAssertion,
  FileAssertion,
  FileToolKind,
  HttpAssertion,
  JudgeAssertion,
  McpAssertion,
  PatternAssertion,
  SequenceAssertion,
  SequenceStep,
  SkillAssertion,
  TextAssertion,
  ToolAssertion,
  UsesEndpoint,
  VerifyAssertion,
  VerifyOptions,
} from './assertion-types.js';
import {checkOptions, checkedBuilders} from './builder-arguments.js';
import type {Endpoint} from './config-types.js';

type ToolBuilder<Type extends 'tool.called' | 'tool.notCalled'> = {
  (kind: ToolKind): ToolAssertion<Type>;
  (kind: 'shell', command?: TextMatcher): ToolAssertion<Type>;
  (kind: FileToolKind, file?: {path: string}): ToolAssertion<Type>;
};

function toolBuilder<Type extends 'tool.called' | 'tool.notCalled'>(type: Type): ToolBuilder<Type> {
  return (kind: ToolKind, matcher?: TextMatcher | {path: string}) => {
    const isPath = isObject(matcher) && 'path' in matcher;
    // An undefined path must not widen the check to any file.
    const fields = isPath ? {...matcher, path: matcher.path ?? null} : {command: matcher};
    return {type, tool: kind, ...(matcher === undefined ? {} : fields)} as ToolAssertion<Type>;
  };
}

function commandBuilder<Type extends 'command.called' | 'command.notCalled'>(
  type: Type,
): (executable: string, matcher?: ArgsMatcher) => CommandAssertion<Type> {
  return (executable, matcher) =>
    matcher === undefined ? {type, executable} : {type, executable, command: matcher};
}

function mcpBuilder(
  type: McpAssertion['type'],
): (server: string, tool: string, options?: {input?: JsonObject}) => McpAssertion {
  return (server, name, options) => ({type, server, tool: name, ...checkOptions(options)});
}

/** The agent's tool calls. An attempt counts even when it failed or was denied. */
export const tool = checkedBuilders('tool', {
  called: toolBuilder('tool.called'),
  notCalled: toolBuilder('tool.notCalled'),
});

/** The programs that ran for the agent, whoever started them, by name and arguments. */
export const command = checkedBuilders('command', {
  called: commandBuilder('command.called'),
  notCalled: commandBuilder('command.notCalled'),
});

/** Calls to an MCP server: a mock, a declared one, the project's or a plugin's. */
export const mcp = checkedBuilders('mcp', {
  called: mcpBuilder('mcp.called'),
  notCalled: mcpBuilder('mcp.notCalled'),
});

/** Files in the work directory after the agent has ended. */
export const artifact = checkedBuilders('artifact', {
  exists: (path: string): ArtifactAssertion => ({type: 'artifact.exists', path}),
  notExists: (path: string): ArtifactAssertion => ({type: 'artifact.notExists', path}),
  /** The file has the bytes that it had after setup. */
  unchanged: (path: string): ArtifactAssertion => ({type: 'artifact.unchanged', path}),
  contains: (path: string, text: string): ArtifactAssertion => ({
    type: 'artifact.contains',
    path,
    text,
  }),
});

/** Whether the agent was shown a file's content, by any tool or by a command that prints it. */
export const file = checkedBuilders('file', {
  read: (path: string): FileAssertion => ({type: 'file.read', path}),
  notRead: (path: string): FileAssertion => ({type: 'file.notRead', path}),
});

export const transcript = checkedBuilders('transcript', {
  contains: (text: string): TextAssertion => ({type: 'transcript.contains', text}),
});

export const finalMessage = checkedBuilders('finalMessage', {
  contains: (text: string): TextAssertion => ({type: 'finalMessage.contains', text}),
  notContains: (text: string): TextAssertion => ({type: 'finalMessage.notContains', text}),
  /** The pattern is a `RegExp` or its source, and may match anywhere in the message. */
  matches: (pattern: RegExp | string): PatternAssertion => ({
    type: 'finalMessage.matches',
    pattern,
  }),
});

/** A check in prose, which a judge passes or fails with evidence. */
export const judge = checkedBuilders('judge', {
  passes: (text: string): JudgeAssertion => ({type: 'judge.passes', text}),
});

const referenced = (name: string): SkillAssertion => ({type: 'skill.referenced', skill: name});

/** The agent read or loaded a skill. `invoked` is an older name for `referenced`. */
export const skill = checkedBuilders('skill', {
  referenced,
  invoked: referenced,
  notReferenced: (name: string): SkillAssertion => ({type: 'skill.notReferenced', skill: name}),
});

export const sequence = checkedBuilders('sequence', {
  /** The steps happened in this order. Other calls may come between. */
  inOrder: (steps: readonly SequenceStep[]): SequenceAssertion => ({
    type: 'sequence.inOrder',
    steps,
  }),
});

/** At least one branch passes. */
export function anyOf<Key extends string = never>(
  branches: readonly (AnyOfBranch & UsesEndpoint<Key>)[],
): AnyOfAssertion & UsesEndpoint<NoInfer<Key>> {
  return {type: 'anyOf', steps: branches};
}

/** Shell commands that run in the work directory after the agent has ended. */
export const verify = checkedBuilders('verify', {
  command: (script: string, expected: VerifyOptions): VerifyAssertion => ({
    type: 'verify.command',
    command: script,
    ...checkOptions(expected),
  }),
  succeeds: (script: string): VerifyAssertion => ({
    type: 'verify.command',
    command: script,
    exitCode: 0,
  }),
});

/** Requests to the endpoints that the scenario or its file declares. */
export const http = checkedBuilders('http', {
  endpoint: (endpoint: Endpoint): Endpoint => endpoint,
  called: <Key extends string>(
    key: Key,
    options?: BodyMatcher & {status?: number},
  ): HttpAssertion & UsesEndpoint<NoInfer<Key>> => ({
    type: 'http.called',
    endpoint: key,
    ...checkOptions(options),
  }),
  notCalled: <Key extends string>(
    key: Key,
    options?: BodyMatcher,
  ): HttpAssertion & UsesEndpoint<NoInfer<Key>> => ({
    type: 'http.notCalled',
    endpoint: key,
    ...checkOptions(options),
  }),
});
