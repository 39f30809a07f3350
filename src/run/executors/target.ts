import type {CallToolResult, Tool} from '@modelcontextprotocol/sdk/types.js';
import type {JsonObject} from '../../lib/json.js';
import type {Environment, Processes} from '../../core/processes.js';

/** A browser or a device that is ready for an agent. */
export type Target = {
  /** Tells the agent what it is testing and how to begin. */
  briefing: string;
  tools: Tool[];
  /** Rejects when the target itself has broken, and the job can no longer be judged. */
  call(tool: string, input: JsonObject, signal: AbortSignal): Promise<CallToolResult>;
  /** Whether a call that gave no error reached the app. */
  reachedApp(tool: string, result: CallToolResult): boolean;
  screenshot(signal: AbortSignal): Promise<CallToolResult>;
  /** Saves the state that later jobs need. The target's processes are ended afterwards. */
  close?(): Promise<void>;
};

export type TargetRequest = {
  /** A directory that outlives the target, so that a later target can reuse its state. */
  stateDir: string;
  /** The config's directory. */
  cwd: string;
  /** The allow-listed environment, with a throwaway `HOME`. */
  env: Environment;
  processes: Processes;
  signal: AbortSignal;
};

/** Opens a target with tools that are already installed. Its errors say how to fix the problem. */
export type OpenTarget = (request: TargetRequest) => Promise<Target>;

export function textResult(text: string, isError = false): CallToolResult {
  return {content: [{type: 'text', text}], isError};
}

export function textOf({content}: CallToolResult): string {
  return content.flatMap((part) => (part.type === 'text' ? part.text : [])).join('\n');
}
