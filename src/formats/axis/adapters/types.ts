import type {JsonObject} from '../../../lib/json.js';
import type {Environment} from '../../../core/processes.js';
import type {McpServer} from '../../../core/scenario/mcp-server.js';
import type {HarnessEntry} from '../../../core/scenario/scenario.js';

/** A user's own way to run an agent. */
export type Adapter = {
  name: string;
  run(input: AdapterInput): Promise<AdapterOutput>;
  /** Variables that keep the agent's own files inside the job. */
  isolationEnv?(paths: {workspace: string; home: string}): Environment;
  /** Host variables that must be set, and are passed on. */
  requiredEnv?(): string[];
  /** If this returns true, the variables of `requiredEnv` may be missing. */
  hasLocalSession?(): boolean | Promise<boolean>;
  /** Runs once, before the first job. */
  ensureInstalled?(logger: AdapterLogger): Promise<void> | void;
};

/** By lower-case name. An adapter that failed to load is `undefined`. */
export type Adapters = Map<string, Adapter | undefined>;

type AdapterLogger = {
  info(message: string): void;
  error(message: string): void;
  verbose?(message: string): void;
};

export type AdapterInput = {
  prompt: string;
  config: {agent: string} & Pick<HarnessEntry, 'name' | 'model' | 'flags' | 'command'>;
  /** As the user wrote it. */
  scenario: unknown;
  workingDirectory: string;
  homeDirectory: string;
  env?: Environment;
  /** The adapter installs these and the skills itself. */
  mcpServers?: Record<string, McpServer>;
  resolvedSkills?: {name: string; path: string}[];
  timeoutMs?: number;
  signal?: AbortSignal;
  debug?: boolean;
  captureRawOutput?: boolean;
  registerCleanup?(cleanup: () => unknown): void;
  onRawLine?(line: string): void;
  onStderr?(chunk: string): void;
  /** The estimate so far, not an increment. */
  onTokenProgress?(estimate: number): void;
  onAgentReady?(): void;
};

export type TranscriptEntry = {
  type: 'assistant' | 'user' | 'tool_use' | 'tool_result' | 'system' | 'error';
  /** ISO 8601. */
  timestamp: string;
  content: JsonObject;
};

/** `input` leaves out `cacheReadInput`. */
export type AdapterUsage = {input: number; output: number; cacheReadInput?: number};

export type AdapterMetadata = {
  /** ISO 8601. */
  startTime: string;
  endTime: string;
  durationMs: number;
  exitCode: number;
  tokenUsage?: AdapterUsage;
  totalCostUsd?: number;
  sessionId?: string;
  error?: string;
};

export type AdapterOutput = {
  transcript: TranscriptEntry[];
  result: string | null;
  metadata: AdapterMetadata;
  rawOutput?: string[];
};

type AdapterCommand = {command: string; prefixArgs: string[]};

export type StreamContext<State> = {
  state: State;
  transcript: TranscriptEntry[];
  /** Counts towards the job's token limit. */
  feedAssistantText(text: string): void;
};

type ProgramSpec = Pick<Adapter, 'name' | 'requiredEnv' | 'hasLocalSession' | 'isolationEnv'> & {
  cliCommand?: string;
  /** Applies when the input has none. */
  timeoutMs?: number;
  prepare?(context: {
    input: AdapterInput;
    workingDirectory: string;
    homeDirectory: string;
    env: Environment;
  }): Promise<void> | void;
  resolveCommand?(input: AdapterInput, resolved: AdapterCommand | null): AdapterCommand;
};

/** An adapter for a program that prints what it does. */
export type ProcessAdapterSpec<State> = ProgramSpec & {
  maxStderrBytes?: number;
  buildArgs(input: AdapterInput): string[];
  /** With `argv`, the default, `buildArgs` includes the prompt. */
  promptVia?: 'argv' | 'stdin';
  initialState(): State;
  streamConfig: {onEnd?(context: StreamContext<State>): void} & (
    | {mode: 'lines'; onLine(line: string, context: StreamContext<State>): void}
    | {mode: 'aggregate'; onChunk(text: string, context: StreamContext<State>): void}
  );
  getResult(end: {
    state: State;
    transcript: TranscriptEntry[];
    exitCode: number;
    stderr: string;
    startTime: Date;
    endTime: Date;
  }): {result: string | null; metadata?: Partial<AdapterMetadata>};
};

/** An adapter for a program that speaks the Agent Client Protocol. */
export type AcpAdapterSpec = ProgramSpec & {
  buildArgs?(input: AdapterInput): string[];
  extractUsage?(promptReply: JsonObject): AdapterUsage | undefined;
};
