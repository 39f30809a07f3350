import type {Message, Usage} from './observation.js';
import type {Environment, Executable, Processes} from './processes.js';
import type {AgentShellText} from './programs.js';
import type {Cloud, Key, Provider, UpstreamName} from './provider.js';
import type {McpServer} from './scenario/mcp-server.js';
import type {PermissionMode} from './scenario/permission-mode.js';
import type {HarnessEntry, Scenario, Skill} from './scenario/scenario.js';
import type {ToolCall, ToolKind} from './tool-call.js';

/** A program that is installed from npm (without install scripts) and cached, or found on `PATH`. */
export type Tool = {
  /** What `harness-versions`, cache keys and messages call it. */
  name: string;
  /** Its name on `PATH`. */
  binary: string;
  npm?: {
    package: string;
    /** The pinned version. */
    version: string;
    /** Finds the program under an install's `node_modules`, preferring a native binary. */
    locate(nodeModules: string): Executable | undefined;
    /** Runs the located script, for a package that needs a newer Node than ours. */
    runtime?: Tool;
    /** A program that it runs, and would otherwise download in every job. */
    companion?: Tool;
  };
};

export type InstalledTool = Executable & {version?: string; companion?: Executable};

/** How to drive one agent CLI. */
export type Harness = {
  id: string;
  /** Absent for a harness that starts its own program. */
  tool?: Tool;
  /** The API that the entry talks to through the gateway; `undefined` if it goes direct. */
  provider(entry: HarnessEntry): Provider | undefined;
  /** For a CLI with provider variables of its own. Default: its provider's upstream. */
  upstream?: UpstreamName;
  /** Host variables that a direct harness is given. Each `required` one must be set. */
  variables?(entry: HarnessEntry): {required: string[]; optional?: string[]};
  blindSpots: Partial<Record<ToolKind, string>>;
  /** Without it, a traced shell is the agent's only if it runs the text of one of its steps. */
  agentShellText?: AgentShellText;
  supports: {mcp: boolean; skills: boolean; turns: boolean; flags: boolean; model: boolean};
  /** It may start its agent without `Launch.processes`, so no sandbox can hold it. */
  startsOwnAgent?: boolean;
  /** Absent for a CLI that cannot be given plugins. */
  plugins?: PluginSupport;
  /** Runs once per permission mode before any token is spent. Throws with the fix. */
  preflight?(context: PreflightContext): Promise<void>;
  /** Writes the CLI's settings for one job. Nothing is sent to the model yet. */
  open(launch: Launch): Promise<Conversation>;
};

export type PluginSupport = {
  /** The manifests that the CLI reads, in its order of preference. */
  manifests: string[];
  /** Where a job's copy of a plugin goes. */
  dirFor: (name: string, launch: Launch) => string;
};

/** A plugin as one CLI sees it. Paths are absolute, and only `dir` and `manifestFile` are sure to exist. */
export type Plugin = {
  name: string;
  dir: string;
  manifestFile?: string;
  /** Directories that are a skill, or that hold skills. */
  skillDirs: string[];
  /** JSON files of MCP servers, besides any servers in the manifest. */
  serverFiles: string[];
};

export type PreflightContext = {
  executable?: Executable;
  permissionMode: PermissionMode;
  isSandboxed?: boolean;
  /** A job's base environment, with a throwaway `HOME`. */
  env: Environment;
  /** The environment that we were started with. */
  hostEnv: Environment;
  scratchDir: string;
  processes: Processes;
};

export type Launch = {
  executable?: InstalledTool;
  entry: HarnessEntry;
  scenario: Scenario;
  permissionMode: PermissionMode;
  /** `judge` may read the work directory but not change it; `user` needs no tools at all. */
  role: 'agent' | 'judge' | 'user';
  workDir: string;
  homeDir: string;
  /** For the harness's own files, which must stay out of `workDir`. */
  scratchDir: string;
  /** The whole environment of the agent, proxy and mock variables included. */
  env: Environment;
  gateway?: {
    provider: Provider;
    /** An origin with no path. */
    url: string;
    /** Stands in for the key. */
    token: string;
    /** The real key's kind, which the CLI acts on. */
    kind: Key['kind'];
    /** The cloud whose dialect the CLI must speak. */
    cloud?: Cloud;
    /** The user's own settings for the CLI. */
    cliVariables?: Environment;
  };
  /** The host that the gateway sends this job's requests to. Absent on replay. */
  upstreamHost?: string;
  /** A reason from `GAVE_UP`, if the gateway saw the agent's latest reply cut short. */
  whyCutShort?: () => string | undefined;
  /** With variables expanded. Their tools are pre-approved when `preApproved`, or outside `default` mode. */
  mcpServers: Record<string, McpServer & {preApproved?: boolean}>;
  skills: Skill[];
  /** The job's own copies of the scenario's plugins, which the harness may edit. */
  plugins?: Plugin[];
  /** More than one prompt may be sent, so the session has to be kept. */
  multiTurn: boolean;
  /** The session of an earlier conversation in the same home to go on with, and what it has used. */
  resume?: {sessionId: string; usage: Usage};
  timeoutMs: number;
  processes: Processes;
  /** `processes` confines what it starts. */
  isSandboxed?: boolean;
  /** Aborts on a limit, a fault elsewhere or a cancel. */
  signal: AbortSignal;
  recorder: Recorder;
};

export type Conversation = {
  /**
   * Runs one turn. Throws, with a message for the user, whenever the turn cannot be trusted to
   * show what the agent did: that makes the job `errored`. After an abort it settles promptly,
   * with everything seen so far recorded.
   */
  send(prompt: string): Promise<Turn>;
  /** For `Launch.resume`, once a turn has begun. Absent for a harness that cannot resume. */
  readonly sessionId?: string;
  close?(): Promise<void>;
};

export type Turn = {
  finalMessage?: string;
  /** The agent itself stopped short, for example by refusing: the job is `failed` for this reason. */
  gaveUp?: string;
};

/** The same words for every harness, when a turn ends on a reply that was cut short. */
export const GAVE_UP = {
  outputLimit: 'The model reached its output limit.',
  refusal: 'The model refused.',
  contentFilter: "The provider's content filter stopped the model's reply.",
};

/** Where a harness puts what it sees, as it arrives. */
export type Recorder = {
  /** Appends raw output to the transcript on disk. */
  raw(chunk: Uint8Array | string): void;
  /**
   * Adds a call, or updates the one with the same key. Calls are ordered by `startedAt`, then by
   * arrival. `startedAt` defaults to now, `outcome` to `unfinished`; long output is clipped here.
   */
  call(key: string, call: Partial<ToolCall>): void;
  message(role: Message['role'], text: string): void;
  /** Text of the agent's that is no message and no call, such as its reasoning. Checks search it too. */
  aside(text: string): void;
  promptedSkill(name: string): void;
  /** A server that the CLI has loaded, with its tools if the CLI names them. */
  mcpServer(name: string, tools?: string[]): void;
  /** Adds to the harness's own count. The gateway's token count wins where there is one. */
  usage(usage: Usage): void;
  /** The model that answered, when the CLI says. */
  model(name: string): void;
  warn(message: string): void;
};
