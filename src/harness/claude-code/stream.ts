import type {Launch} from '../../core/harness.js';
import {asArray, asObject, asString, type JsonObject} from '../../lib/json.js';
import type {ToolCall} from '../../core/tool-call.js';
import {contentText} from '../output/content-text.js';
import {describeToolUse} from './calls.js';
import type {Inventory} from './inventory.js';

/** The model name on messages that the CLI makes up, such as the text of an API error. */
const SYNTHETIC = '<synthetic>';

/** How the CLI asks the model to go on with a reply that was cut off. */
const CONTINUE = 'Output token limit hit';
/** Starts an error of the CLI's own, such as for a tool that does not exist. */
const OWN_ERROR = '<tool_use_error>';
const SKILL_BODY = 'Base directory for this skill';

export const HOOK_EVENTS = [
  'UserPromptExpansion',
  'PreToolUse',
  'PostToolUse',
  'PostToolUseFailure',
];

/** Reads one turn. The stream and the hooks use the same call ids, so each call counts once. */
export class ClaudeCodeReader {
  /** Background work can wake the agent again, and each round ends in a result of its own. */
  readonly results: JsonObject[] = [];
  /** The last thing that happened was a result. */
  complete = false;
  /** The model said or did something. */
  answered = false;
  sessionId: string | undefined;
  /** Why the turn cannot be trusted, as soon as that is known. */
  fault: string | undefined;
  /** Background work was outstanding at the last result. */
  leftRunning = false;
  /** The types of the tasks that are still running. */
  private background: string[] = [];
  private servers: string[];
  /** The agent's latest text, with the earlier parts of a reply that it was asked to go on with. */
  private answer: {messageId: unknown; text: string; continued?: boolean} | undefined;
  private continuing = false;
  private endsInText = false;
  private hookRan = false;
  private workflowRan = false;
  private readonly streamed = new Set<string>();
  private readonly mcpCalls = new Set<string>();
  private readonly denied = new Set<string>();
  /** Calls that only a hook has reported: those of a workflow's agents. */
  private readonly hookOnlyCalls = new Map<string, JsonObject>();

  constructor(
    private readonly launch: Launch,
    private readonly inventory: Inventory,
  ) {
    this.servers = Object.keys(launch.mcpServers);
  }

  get lastAnswer(): string | undefined {
    return this.answer?.text;
  }

  /** The CLI's own result holds only the last part of such an answer. */
  get continuedAnswer(): string | undefined {
    return this.answer?.continued ? this.answer.text : undefined;
  }

  get agentsRunning(): boolean {
    return this.background.some((type) => /agent|workflow|teammate/.test(type));
  }

  /** A workflow ran but no hook did, and only hooks report the calls of a workflow's agents. */
  get missedWorkflow(): boolean {
    return this.workflowRan && !this.hookRan;
  }

  onEvent(event: JsonObject): void {
    if (event.type === 'system') this.onSystem(event);
    else if (event.type === 'assistant') this.onAssistant(event);
    else if (event.type === 'user') this.onToolResults(event);
    else if (event.type === 'result') {
      this.results.push(event);
      this.complete = true;
      this.leftRunning = this.background.length > 0 || Boolean(event.queued_turn_count);
      for (const denial of asArray(event.permission_denials))
        this.deny(asObject(denial).tool_use_id);
    }
  }

  onHook(event: JsonObject, at: number): void {
    const {recorder} = this.launch;
    this.hookRan = true;
    const skill = asString(event.command_name);
    if (event.hook_event_name === 'UserPromptExpansion' && skill) recorder.promptedSkill(skill);
    const id = asString(event.tool_use_id);
    if (!id || !event.agent_id || this.streamed.has(id)) return;
    if (!this.hookOnlyCalls.has(id)) {
      const {tool_name: name, tool_input: input} = event;
      this.hookOnlyCalls.set(id, {type: 'dynobox.call', name, input});
      recorder.call(id, {...this.describe(name, input), bySubagent: true, startedAt: at});
    }
    if (event.hook_event_name === 'PreToolUse') return;
    const error = asString(event.error);
    const output = error ?? asString(asObject(event.tool_response).stdout);
    recorder.call(id, {outcome: error === undefined ? 'ok' : 'failed', output, endedAt: at});
  }

  /** Adds the calls that the stream lacked to the transcript. */
  finish(): void {
    for (const [id, line] of this.hookOnlyCalls) {
      if (this.denied.has(id)) this.launch.recorder.call(id, {outcome: 'denied'});
      this.launch.recorder.raw(`\n${JSON.stringify(line)}\n`);
    }
  }

  private onSystem(event: JsonObject): void {
    if (event.subtype === 'init') this.onInit(event);
    else if (event.subtype === 'permission_denied') this.deny(event.tool_use_id);
    else if (event.subtype === 'task_started')
      this.workflowRan ||= event.task_type === 'local_workflow';
    else if (event.subtype === 'background_tasks_changed') {
      this.background = asArray(event.tasks).map(
        (task) => asString(asObject(task).task_type) ?? '',
      );
    }
  }

  private onInit(event: JsonObject): void {
    this.complete = false;
    this.sessionId = asString(event.session_id);
    const announced = asArray(event.mcp_servers).map((server) => String(asObject(server).name));
    this.servers = [...new Set([...Object.keys(this.launch.mcpServers), ...announced])];
    this.fault ??= this.inventory.check(event);
  }

  private onAssistant(event: JsonObject): void {
    const {recorder} = this.launch;
    const {id: messageId, model, content} = asObject(event.message);
    if (model === SYNTHETIC) return;
    const bySubagent = Boolean(event.parent_tool_use_id);
    if (!bySubagent) this.complete = false;
    if (!bySubagent && typeof model === 'string') recorder.model(model);
    for (const block of asArray(content).map(asObject)) {
      const [id, text] = [asString(block.id), asString(block.text)];
      if (block.type === 'tool_use' && id) {
        this.answered = true;
        if (!bySubagent) this.continuing = this.endsInText = false;
        this.streamed.add(id);
        if (String(block.name).startsWith('mcp__')) this.mcpCalls.add(id);
        this.hookOnlyCalls.delete(id);
        recorder.call(id, {
          ...this.describe(block.name, block.input),
          ...(bySubagent && {bySubagent}),
          startedAt: readTimestamp(event),
        });
      } else if (block.type === 'text' && text?.trim() && !bySubagent) {
        this.answered = true;
        recorder.message('assistant', text);
        this.addToAnswer(messageId, text);
      } else recorder.aside(text ?? asString(block.thinking) ?? '');
    }
  }

  private addToAnswer(messageId: unknown, text: string): void {
    const {answer, continuing} = this;
    this.continuing = false;
    this.endsInText = true;
    if (answer && (continuing || answer.messageId === messageId)) {
      this.answer = {
        messageId,
        text: answer.text + text,
        continued: continuing || answer.continued,
      };
    } else this.answer = {messageId, text};
  }

  private onToolResults(event: JsonObject): void {
    const {recorder} = this.launch;
    const text = contentText(asObject(event.message).content);
    if (text.startsWith(SKILL_BODY)) recorder.aside(text);
    if (text.startsWith(CONTINUE) && !event.parent_tool_use_id) this.continuing = this.endsInText;
    // Of a long output the model is given only the start.
    const {stdout, persistedOutputPath} = asObject(event.tool_use_result);
    if (persistedOutputPath) recorder.aside(asString(stdout) ?? '');
    for (const meta of asArray(event.tool_result_meta).map(asObject)) {
      if (asObject(meta.permission_decision).decision === 'reject') this.deny(meta.id);
    }
    for (const block of asArray(asObject(event.message).content).map(asObject)) {
      const id = asString(block.tool_use_id);
      if (block.type !== 'tool_result' || !id || !this.streamed.has(id)) continue;
      const outcome = this.denied.has(id) ? 'denied' : block.is_error ? 'failed' : 'ok';
      const output = contentText(block.content);
      recorder.call(id, {
        outcome,
        output,
        ...(outcome === 'failed' &&
          this.mcpCalls.has(id) && {reachedServer: !output.startsWith(OWN_ERROR)}),
        endedAt: readTimestamp(event),
      });
    }
  }

  private deny(id: unknown): void {
    if (typeof id !== 'string') return;
    this.denied.add(id);
    if (this.streamed.has(id)) this.launch.recorder.call(id, {outcome: 'denied'});
  }

  private describe(name: unknown, input: unknown): Partial<ToolCall> {
    return describeToolUse(asString(name) ?? '', asObject(input), this.servers);
  }
}

/** Uses the CLI's time, because on a busy machine we may read an event after a later hook ran. */
function readTimestamp(event: JsonObject): number | undefined {
  return Date.parse(asString(event.timestamp) ?? '') || undefined;
}
