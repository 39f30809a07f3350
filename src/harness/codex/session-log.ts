import path from 'node:path';
import {glob} from 'tinyglobby';
import {asArray, asNumber, asObject, asString, type JsonObject} from '../../lib/json.js';
import {contentText} from '../output/content-text.js';
import {readJsonLines} from '../output/json-lines.js';
import type {CallTracker, LoggedResult} from './call-tracker.js';

const RESULT_ITEMS = new Set(['CommandExecution', 'FileChange', 'McpToolCall', 'Extension']);
const LOADED_SKILL = /^<skill>\n<name>(.+)<\/name>\n<path>(.+)<\/path>/;

type SessionFacts = {
  /** Skills that Codex put before the model because the prompt named them. */
  skills: string[];
  /** The model's calls mention typing into a running command. */
  mayHaveTyped: boolean;
};

/** Codex's session files. They hold each result under the id that the hooks use, for sub-agents too. */
export class SessionLog {
  private readonly offsets = new Map<string, number>();

  constructor(private readonly codexHome: string) {}

  /** Gives the tracker the results that Codex has logged since the last turn. */
  async read(tracker: CallTracker): Promise<SessionFacts> {
    const facts: SessionFacts = {skills: [], mayHaveTyped: false};
    for (const file of await glob('sessions/**/*.jsonl', {cwd: this.codexHome, absolute: true})) {
      const end = await readJsonLines(file, this.offsets.get(file) ?? 0, (record) => {
        const payload = asObject(record.payload);
        const item = asObject(payload.item);
        if (payload.type === 'item_completed' && RESULT_ITEMS.has(String(item.type))) {
          tracker.onLoggedResult(String(item.id), {
            ...readResult(item),
            endedAt: asNumber(payload.completed_at_ms),
          });
        } else if (payload.type === 'message' && payload.role === 'user') {
          facts.skills.push(...asArray(payload.content).flatMap(skillNames));
        } else if (payload.type === 'function_call' || payload.type === 'custom_tool_call') {
          facts.mayHaveTyped ||=
            payload.name === 'write_stdin' ||
            Boolean(asString(payload.input)?.includes('write_stdin'));
        }
      });
      this.offsets.set(file, end);
    }
    return facts;
  }
}

function readResult(item: JsonObject): LoggedResult {
  const [server, tool] = [asString(item.server), asString(item.tool)];
  const output =
    asString(item.aggregated_output) ??
    asString(asObject(item.error).message) ??
    (asString(item.stderr) || asString(item.stdout) || contentText(asObject(item.result).content));
  return {
    status: asString(item.status) ?? 'completed',
    output,
    reachedServer: server && item.status === 'failed' && item.result ? true : undefined,
    mcp: server && tool ? {server, tool} : undefined,
  };
}

/** A skill is known by its directory's name as well as by the name that it declares. */
function skillNames(block: unknown): string[] {
  const [, name, file] = LOADED_SKILL.exec(asString(asObject(block).text) ?? '') ?? [];
  return name && file ? [name, path.basename(path.dirname(file))] : [];
}
