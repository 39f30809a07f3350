import {randomUUID} from 'node:crypto';
import {createServer, type IncomingMessage, type ServerResponse} from 'node:http';
import {Server} from '@modelcontextprotocol/sdk/server/index.js';
import {StreamableHTTPServerTransport} from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import {
  CallToolRequestSchema,
  ListToolsRequestSchema,
  type CallToolResult,
  type Tool,
} from '@modelcontextprotocol/sdk/types.js';
import type {Launch} from '../core/harness.js';
import type {JsonObject} from '../lib/json.js';
import {listenOnLoopback, stopListening} from '../lib/net/listening.js';
import type {McpResult} from '../core/scenario/mocks.js';
import {VERSION} from '../core/version.js';

export type ToolSet = {
  name: string;
  instructions?: string;
  list(): Tool[];
  call(tool: string, input: JsonObject): McpResult | Promise<CallToolResult>;
};

export type ToolServer = {
  /** The origin that all of the sets are served on. */
  url: string;
  servers: Launch['mcpServers'];
  close(): Promise<void>;
};

/** Serves each set on loopback as an MCP server that the agent may use without asking. */
export async function serveTools(sets: ToolSet[]): Promise<ToolServer> {
  // Paths that cannot be guessed keep out other jobs' agents and the web pages under test.
  const byPath = new Map(sets.map((set) => [`/${randomUUID()}/mcp`, set]));
  const listener = createServer((request, response) => {
    const set = byPath.get(request.url ?? '');
    if (!set) response.writeHead(404).end();
    // With no sessions there is no stream to open with GET, and none to end with DELETE.
    else if (request.method !== 'POST') response.writeHead(405, {allow: 'POST'}).end();
    else handle(set, request, response).catch(() => response.destroy());
  });
  const url = await listenOnLoopback(listener);
  return {
    url,
    servers: Object.fromEntries(
      [...byPath].map(([path, {name}]) => [
        name,
        {type: 'http', url: url + path, preApproved: true},
      ]),
    ),
    close: () => stopListening(listener),
  };
}

/** Without sessions, the SDK wants a new server and transport for each request. */
async function handle(
  set: ToolSet,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const server = new Server(
    {name: set.name, version: VERSION},
    {capabilities: {tools: {}}, instructions: set.instructions},
  );
  server.setRequestHandler(ListToolsRequestSchema, () => ({tools: set.list()}));
  server.setRequestHandler(CallToolRequestSchema, ({params}) =>
    set.call(params.name, params.arguments ?? {}),
  );
  const transport = new StreamableHTTPServerTransport({
    sessionIdGenerator: undefined,
    enableJsonResponse: true,
  });
  response.once('close', () => void server.close());
  await server.connect(transport);
  await transport.handleRequest(request, response);
}
