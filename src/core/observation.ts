import type {JsonObject} from '../lib/json.js';
import type {ProgramActivity} from './programs.js';
import type {ToolCall, ToolKind} from './tool-call.js';

/** Tokens as billed. `inputTokens` leaves out `cachedTokens`, so the three can be summed. */
export type Usage = {
  inputTokens: number;
  cachedTokens: number;
  outputTokens: number;
  costUsd?: number;
};

export function totalTokens(usage: Usage | undefined): number {
  return usage ? usage.inputTokens + usage.cachedTokens + usage.outputTokens : 0;
}

export function sumUsage(usages: Iterable<Usage | undefined>): Usage {
  const sum: Usage = {inputTokens: 0, cachedTokens: 0, outputTokens: 0};
  for (const usage of usages) {
    if (!usage) continue;
    sum.inputTokens += usage.inputTokens;
    sum.cachedTokens += usage.cachedTokens;
    sum.outputTokens += usage.outputTokens;
    if (usage.costUsd !== undefined) sum.costUsd = (sum.costUsd ?? 0) + usage.costUsd;
  }
  return sum;
}

/** All times are epoch milliseconds. */
export type Message = {role: 'user' | 'assistant'; text: string; at: number};

export type HttpExchange = {
  method: string;
  url: string;
  /** Absent when no response came. */
  status?: number;
  body: string;
  /** The body was longer than what is kept, so a search that finds nothing proves nothing. */
  bodyClipped?: boolean;
  answeredBy: 'server' | 'mock' | 'refused';
  at: number;
};

export type CliMockCall = {executable: string; argv: string[]; exitCode?: number; at: number};

export type McpMockCall = {server: string; tool: string; input: JsonObject; at: number};

/** An MCP server that the agent had. `tools` is absent if the CLI does not name them. */
export type LoadedServer = {name: string; tools?: string[]};

/** `names` are its directory's, the one it declares and, in a plugin, `plugin:name`. `file` is its `SKILL.md`, absolute. */
export type InstalledSkill = {names: string[]; file: string};

/** What the agent's own process showed, over all turns. */
export type AgentActivity = {
  toolCalls: ToolCall[];
  /** All of a call's result. */
  outputOf: (call: ToolCall) => string;
  messages: Message[];
  finalMessage?: string;
  /** Skills that the CLI loaded because the prompt named them. */
  promptedSkills: string[];
  /** The harness's raw output, on disk because it has no bound. */
  transcriptPath: string;
  /** What the agent said, called and was given back, whole, without the CLI's own bookkeeping. */
  activityTextPath: string;
  /** Kinds that this harness cannot show, each with a sentence saying why. */
  blindSpots: Partial<Record<ToolKind, string>>;
};

export type JobDirectories = {workDir: string; homeDir: string};

/** Everything that assertions and judges may rely on. */
export type Observation = AgentActivity &
  ProgramActivity &
  JobDirectories & {
    /** The skills that were in place when the agent started. One that is in two directories is listed twice. */
    skills: InstalledSkill[];
    requests: HttpExchange[];
    /** Hosts that a client tried to reach without its request being seen, and why. */
    uncapturedHosts: {host: string; reason: string}[];
    /** The agent was in a sandbox, so no request left the machine without passing the proxy. */
    isProxyOnlyWayOut?: boolean;
    mockedExecutables: string[];
    cliCalls: CliMockCall[];
    mcpServers: LoadedServer[];
    mockedServers: string[];
    mcpCalls: McpMockCall[];
  };
