import type {CliMockCall, HttpExchange, McpMockCall, Message} from './observation.js';
import type {RubricAudit} from './rubric-audit.js';
import type {ToolCall} from './tool-call.js';

export const REPORT_FILE = 'report.json';
export const JUNIT_FILE = 'junit.xml';
export const HTML_FILE = 'report.html';
export const JOBS_DIR = 'jobs';
export const DETAIL_FILE = 'detail.json';
export const TRANSCRIPT_FILE = 'transcript.jsonl';
export const ARTIFACTS_DIR = 'artifacts';

/** The bulky part of a job's result, kept beside `report.json` so that memory does not grow with jobs. */
export type JobDetail = {
  schemaVersion: 1;
  prompt: string;
  /** The model that answered, when the CLI says. */
  model?: string;
  finalMessage?: string;
  /** Step `n` in evidence is `toolCalls[n - 1]`, and request `n` is `requests[n - 1]`. */
  toolCalls: ToolCall[];
  /** The programs that each step started, for a job that was traced. */
  started?: StartedPrograms[];
  messages: Message[];
  requests: HttpExchange[];
  cliCalls: CliMockCall[];
  mcpCalls: McpMockCall[];
  changedFiles: {path: string; change: 'added' | 'modified' | 'deleted'}[];
  setup: StepRecord[];
  teardown: StepRecord[];
  /** Markdown that setup and teardown steps left for the report. */
  notes: {setup?: string; teardown?: string};
  /** Files under the job's `artifacts` directory. */
  artifacts: {path: string; size: number}[];
  /** The judges' audits of each interaction. */
  audit?: RubricAudit;
  /** Set when the work directory was kept for debugging. */
  workDir?: string;
};

export type StepRecord = {command: string; exitCode?: number; durationMs: number};

/** `step` counts from 1. `depth` is 0 for what the agent's shell started itself. `total` includes those not listed. */
export type StartedPrograms = {
  step: number;
  total: number;
  programs: {text: string; depth: number; exitCode?: number}[];
};
