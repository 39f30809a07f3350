import type {Launch} from '../../core/harness.js';
import {asObject, asString, type JsonObject} from '../../lib/json.js';
import type {PermissionMode} from '../../core/scenario/permission-mode.js';
import {clip} from '../../lib/text.js';
import type {ToolCall} from '../../core/tool-call.js';
import {contentText} from '../output/content-text.js';
import type {CallFacts} from '../calls/tool-names.js';
import {describeHookCall, describeTracedCall} from './calls.js';
import {isSandboxDenial, isSandboxFailure} from './sandbox.js';

export const HOOK_EVENTS = ['SessionStart', 'PreToolUse', 'PermissionRequest', 'PostToolUse'];

type Entry = {
  attempts: CallFacts[];
  /** Matches a request for approval to its call, because such a request has no id. */
  signature: string;
  bySubagent?: true;
  startedAt: number;
  recorded?: boolean;
  /** Codex asked for approval, and nobody is there to give it. */
  asked?: boolean;
  /** The start of the call's output. Present only if the call ran. */
  output?: string;
  /** Codex logged its result, as it does for everything that its stream shows. */
  logged?: boolean;
  wrapped?: boolean;
};

type TracedCall = {name: string; text: string; startedAt: number; bySubagent: boolean};

export type LoggedResult = Pick<ToolCall, 'output' | 'mcp' | 'reachedServer' | 'endedAt'> & {
  status: string;
};

/**
 * Every call of one turn, by Codex's own id. The hooks add the calls, because they also see those
 * that are refused, denied or made by a sub-agent. The other sources fill in results.
 */
export class CallTracker {
  hookRan = false;
  /** What the sandbox said when it could not start. */
  sandboxFailure: string | undefined;
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly launch: Launch,
    private readonly mode: PermissionMode,
    /** Keeps calls apart when a later turn uses an id again. */
    private readonly turn: number,
  ) {}

  has(id: string): boolean {
    return this.entries.has(id);
  }

  get mainAgentCalls(): number {
    return [...this.entries.values()].filter((entry) => !entry.bySubagent).length;
  }

  onHook(event: JsonObject, at: number): void {
    this.hookRan = true;
    if (typeof event.model === 'string' && !event.agent_id) this.launch.recorder.model(event.model);
    // A patch sent through the shell is hooked twice, and is one action.
    const id = asString(event.parent_tool_use_id) ?? asString(event.tool_use_id) ?? '';
    if (event.hook_event_name === 'PreToolUse') this.onPreToolUse(id, event, at);
    else if (event.hook_event_name === 'PermissionRequest') this.onPermissionRequest(event);
    else if (event.hook_event_name === 'PostToolUse')
      this.onPostToolUse(id, event.tool_response, at);
  }

  /** Adds what no hook sees: typed text, a malformed call, or one cancelled before its hook. */
  addUnhooked(id: string, {name, text, startedAt, bySubagent}: TracedCall): void {
    const attempts = describeTracedCall(name, text, Object.keys(this.launch.mcpServers));
    if (attempts.length === 0) return;
    this.entries.set(id, {attempts, signature: '', startedAt, bySubagent: bySubagent || undefined});
    this.update(id, name === 'write_stdin' ? {outcome: 'ok'} : {});
  }

  /** Codex's own clock orders parallel calls better than the times at which their hooks ran. */
  onStarted(id: string, startedAt: number): void {
    this.update(id, {startedAt});
  }

  /** The tool returned an error in place of a result. */
  onToolError(id: string, endedAt: number): void {
    const entry = this.entries.get(id);
    if (!entry || entry.logged) return;
    // Codex refuses some commands by policy, without asking and without starting them.
    const refused = entry.asked || entry.attempts[0]?.name === 'Bash';
    this.update(id, {outcome: refused ? 'denied' : 'failed', endedAt});
  }

  onLoggedResult(id: string, {status, ...result}: LoggedResult): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    entry.logged = true;
    if (status === 'completed') return this.update(id, {...result, outcome: 'ok'});
    const denied = status === 'declined' || (entry.asked && entry.output === undefined);
    this.update(id, {...result, outcome: denied ? 'denied' : this.classify(result.output ?? '')});
  }

  /** Pairs a command of the stream with its call. The two have no id in common. */
  addWrappedCommand(command: string, wrappedCommand: string): void {
    for (const [id, entry] of this.entries) {
      if (entry.wrapped || entry.bySubagent || entry.attempts[0]?.command !== command) continue;
      entry.wrapped = true;
      return this.update(id, {wrappedCommand});
    }
  }

  /** Ends the calls with no logged result, and adds calls the stream lacked to the transcript. */
  finish(): void {
    for (const [id, entry] of this.entries) {
      const {attempts, output, logged, bySubagent} = entry;
      // Codex drops a command that its sandbox stops at once from both its stream and its log.
      const dropped = !logged && output !== undefined && attempts[0]?.kind === 'shell';
      this.update(id, dropped ? {outcome: this.classify(output, 'ok')} : {});
      if ((logged || entry.wrapped) && !bySubagent) continue;
      for (const {name, input} of attempts) {
        this.launch.recorder.raw(
          `\n${JSON.stringify({type: 'dynobox.call', name, input, output})}\n`,
        );
      }
    }
  }

  private onPreToolUse(id: string, event: JsonObject, startedAt: number): void {
    const servers = Object.keys(this.launch.mcpServers);
    const attempts = describeHookCall(String(event.tool_name), asObject(event.tool_input), servers);
    // The two hooks of a patch can have the same time, and so arrive in either order.
    if (this.entries.has(id) && !event.parent_tool_use_id) return;
    const bySubagent = event.agent_id ? true : undefined;
    this.entries.set(id, {attempts, signature: callSignature(event), bySubagent, startedAt});
    const mayBecomePatch = attempts[0]?.command?.includes('*** Begin Patch');
    if (!mayBecomePatch) this.update(id, {});
  }

  private onPermissionRequest(event: JsonObject): void {
    const signature = callSignature(event);
    const waiting = [...this.entries].filter(
      ([, entry]) => entry.signature === signature && !entry.asked && entry.output === undefined,
    );
    const [id, entry] = waiting.at(-1) ?? [];
    if (id === undefined || !entry) return;
    entry.asked = true;
    this.update(id, {outcome: 'denied'});
  }

  private onPostToolUse(id: string, response: unknown, endedAt: number): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    const output = contentText(asString(response) ?? asObject(response).content);
    entry.output = clip(output, 2000);
    this.update(id, {outcome: 'ok', output, endedAt});
  }

  private classify(output: string, otherwise: ToolCall['outcome'] = 'failed'): ToolCall['outcome'] {
    if (this.mode === 'dangerous') return otherwise;
    if (isSandboxFailure(output)) this.sandboxFailure ??= output;
    return isSandboxDenial(output, this.mode === 'default') ? 'denied' : otherwise;
  }

  private update(id: string, update: Partial<ToolCall>): void {
    const entry = this.entries.get(id);
    if (!entry) return;
    const {attempts, recorded, startedAt, bySubagent} = entry;
    entry.recorded = true;
    for (const [index, attempt] of attempts.entries()) {
      const start = recorded ? {} : {...attempt, startedAt, bySubagent};
      this.launch.recorder.call(`${this.turn}/${id}/${index}`, {...start, ...update});
    }
  }
}

function callSignature({agent_id, tool_name, tool_input}: JsonObject): string {
  return JSON.stringify([agent_id, tool_name, asObject(tool_input).command ?? tool_input]);
}
