import type {IncomingHttpHeaders} from 'node:http';
import {asArray, asObject, asString, type JsonObject} from '../../lib/json.js';
import type {Usage} from '../../core/observation.js';
import type {Key} from '../../core/provider.js';

/** Translates between one model API and the types that the rest of the gateway uses. */
export type Wire = {
  /** The start of a CLI's request path that an upstream's base URL already ends in. */
  basePath: string;
  /** Whether the path asks the model for a reply. Other endpoints count tokens or search, say. */
  generates(path: string): boolean;
  /** Whether a request to such a path only tests access. The CLI deals with its failure. */
  isProbe?(body: JsonObject): boolean;
  /** For a cloud, whose credential opens more than models: whether a job may make this request. */
  allows?(method: string, path: string): boolean;
  /** Sent while a reply is held back, to a CLI that counts only events as a sign of life. */
  keepAliveEvent?: JsonObject;
  authorize(key: Key): Record<string, string>;
  read(path: string, headers: IncomingHttpHeaders, body: JsonObject): ModelRequest;
  encode(reply: Reply, context: {id: string; request: ModelRequest; usage: Usage}): Payload;
  /** Adds one stream event, or the whole body of a reply that is not streamed. */
  decode(state: ResponseState, event: JsonObject): void;
  errorBody(status: number, message: string): JsonObject;
};

export type ModelRequest = {
  model: string;
  stream: boolean;
  system: string;
  tools: OfferedTool[];
  /** One `model` entry per earlier reply. */
  history: HistoryEntry[];
  /** The CLI's own id for the sub-agent that asks, where it sends one. */
  subagent?: string;
  /**
   * Set for a side request: one that the CLI makes for itself, such as to summarise a page, and not
   * for the agent's next step.
   */
  side?: SideKind;
  /** The CLI wants the provider's verdict on each call, as in Claude Code's auto mode. */
  wantsSafeguards?: boolean;
};

/** A `helper` request serves one of the agent's tools. The other kinds serve the CLI itself. */
export type SideKind = 'helper' | 'router' | 'title' | 'compaction';

export type OfferedTool = {name: string; namespace?: string; description: string; fields: string[]};

export type HistoryEntry = {
  role: 'user' | 'model' | 'tool';
  text: string;
  /** The calls that a `model` entry makes, or the one that a `tool` entry answers. An id may be empty. */
  callIds?: string[];
  /** The CLI marked this result as an error. Not every API has such a mark. */
  isError?: boolean;
};

/** A text `input` is for a free-form tool. */
export type Call = {name: string; input: JsonObject | string; namespace?: string};

/** `raw` holds blocks in the API's own shape, such as the results of a search that it ran. */
export type Reply = {
  text?: string;
  thinking?: string;
  calls: Call[];
  raw: JsonObject[];
  /** The API's word for an unusual ending, such as a refusal, which a CLI acts on. */
  stop?: string;
  /** Anthropic's `safeguard_results`, with each call's number in place of its id. */
  safeguards?: JsonObject[];
};

type Payload = {contentType: string; chunks: string[]};

/** What has been decoded from a response so far. */
export type ResponseState = {
  /** In the API's own shape, with deltas joined. */
  blocks: JsonObject[];
  usage: Usage;
  stop?: string;
  safeguards?: unknown;
  /** Set once the reply is complete. */
  reply?: Reply;
  /** An error sent inside a successful response, with the HTTP status that it stands for. */
  error?: {status: number; body: JsonObject};
};

/** The `events` for a request that asks for a stream, and the whole `body` for any other. */
export function toPayload({stream}: ModelRequest, body: JsonObject, events: JsonObject[]): Payload {
  if (!stream) return {contentType: 'application/json', chunks: [JSON.stringify(body)]};
  const chunks = events.map((event) => {
    const name = asString(event.type);
    return `${name ? `event: ${name}\n` : ''}data: ${JSON.stringify(event)}\n\n`;
  });
  return {contentType: 'text/event-stream', chunks};
}

/** The text of content that is a string or a list of parts. */
export function textOf(content: unknown): string {
  if (typeof content === 'string') return content;
  return asArray(content)
    .map(asObject)
    .flatMap((part) => asString(part.text) ?? asString(part.encrypted_content) ?? [])
    .join('\n');
}

export function readTool(tool: JsonObject, schema: unknown, namespace?: string): OfferedTool {
  return {
    name: asString(tool.name) ?? asString(tool.type) ?? '',
    namespace,
    description: asString(tool.description) ?? '',
    fields: Object.keys(asObject(asObject(schema).properties)),
  };
}

/** Whether the CLI is asking for a title for the conversation. */
export function asksForTitle({system, tools}: Pick<ModelRequest, 'system' | 'tools'>): boolean {
  return tools.length === 0 && system.includes('You are a title generator');
}

/** OpenCode marks a sub-agent's requests in the same way whichever API it uses. */
export function readChildSession(headers: IncomingHttpHeaders): string | undefined {
  return headers['x-parent-session-id'] ? asString(headers['x-session-id']) : undefined;
}

/** Joins neighbouring `model` entries: a CLI may store one reply as several. */
export function readHistory(
  items: unknown,
  read: (item: JsonObject) => HistoryEntry[],
): HistoryEntry[] {
  const joined: HistoryEntry[] = [];
  for (const entry of asArray(items).map(asObject).flatMap(read)) {
    const last = joined.at(-1);
    if (last?.role === 'model' && entry.role === 'model') {
      last.text += entry.text;
      last.callIds = [...(last.callIds ?? []), ...(entry.callIds ?? [])];
    } else joined.push({...entry});
  }
  return joined;
}
