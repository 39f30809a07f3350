import type {Recorder} from '../../core/harness.js';
import {asObject, asString, type JsonObject} from '../../lib/json.js';
import type {Usage} from '../../core/observation.js';
import type {ToolCall} from '../../core/tool-call.js';
import {toUsageWithCachedInput} from '../output/usage.js';

const HOOKED_ITEMS = new Set(['command_execution', 'file_change', 'mcp_tool_call']);
/** The notice about the flag that our own hooks need. */
const OWN_NOTICE = '--dangerously-bypass-hook-trust';
const PLUGIN_FAULT = /^failed to \w+ plugin/;

/** Reads one turn of `codex exec --json`: its messages, its end, and what the hooks must also have seen. */
export class CodexReader {
  threadId: string | undefined;
  finalMessage: string | undefined;
  complete = false;
  usage: Usage | undefined;
  failure: string | undefined;
  pluginFault: string | undefined;
  /** This may be only a notice, so it is used to explain a failed turn but never fails one. */
  lastError: string | undefined;
  /** By call id. A search that the provider runs within a reply reaches no hook. */
  readonly searches = new Map<string, ToolCall>();
  /** By item id, with the wrapped text of those that are commands. */
  readonly hookedItems = new Map<string, string | undefined>();

  constructor(private readonly recorder: Recorder) {}

  /** Returns true once the turn has ended. */
  onEvent(event: JsonObject): boolean {
    if (event.type === 'thread.started') this.threadId = asString(event.thread_id);
    else if (event.type === 'error') this.lastError = asString(event.message);
    else if (event.type === 'turn.started') this.complete = false;
    else if (event.type === 'turn.failed')
      this.failure = asString(asObject(event.error).message) ?? 'no reason given';
    else if (event.type === 'turn.completed') this.onCompleted(asObject(event.usage));
    else this.onItem(asObject(event.item), event.type === 'item.completed');
    return this.complete || this.failure !== undefined;
  }

  private onCompleted(usage: JsonObject): void {
    this.complete = true;
    const {input_tokens: input, cached_input_tokens: cached, output_tokens: output} = usage;
    this.usage = toUsageWithCachedInput({input, cached, output});
  }

  private onItem(item: JsonObject, completed: boolean): void {
    const [id, type] = [String(item.id), String(item.type)];
    const text = asString(item.text) ?? asString(item.message);
    if (HOOKED_ITEMS.has(type)) this.hookedItems.set(id, asString(item.command));
    else if (type === 'web_search') this.onSearch(id, item, completed);
    else if (!completed || !text?.trim()) return;
    else if (type === 'error' && PLUGIN_FAULT.test(text)) this.pluginFault ??= text;
    else if (type === 'error' && !text.includes(OWN_NOTICE)) this.recorder.warn(`Codex: ${text}`);
    else if (type === 'reasoning') this.recorder.aside(text);
    else if (type === 'agent_message') {
      this.finalMessage = text;
      this.recorder.message('assistant', text);
    }
  }

  private onSearch(id: string, item: JsonObject, completed: boolean): void {
    const action = asObject(item.action);
    const onPage = action.type === 'open_page' || action.type === 'find_in_page';
    const key = asString(item.call_id) ?? id;
    this.searches.set(key, {
      kind: onPage ? 'web_fetch' : 'web_search',
      name: 'web_search',
      input: {query: item.query, ...action},
      outcome: completed ? 'ok' : 'unfinished',
      startedAt: this.searches.get(key)?.startedAt ?? Date.now(),
      endedAt: completed ? Date.now() : undefined,
    });
  }
}
