import {randomUUID} from 'node:crypto';
import {once} from 'node:events';
import {createServer, type IncomingMessage, type ServerResponse} from 'node:http';
import type {AddressInfo} from 'node:net';
import {Server} from '@modelcontextprotocol/sdk/server/index.js';
import {StreamableHTTPServerTransport} from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import {
  CallToolRequestSchema,
  ListToolsRequestSchema,
  type CallToolResult,
  type Tool,
} from '@modelcontextprotocol/sdk/types.js';
import type {JsonObject} from '../../core/json.js';
import {VERSION} from '../../core/version.js';

export type Tools = {
  list(): Tool[];
  call(tool: string, input: JsonObject): Promise<CallToolResult>;
};
export type ToolServer = {url: string; close(): Promise<void>};

/** An MCP server on loopback, at a path that neither other jobs nor the pages under test can guess. */
export async function serveTools(name: string, tools: Tools): Promise<ToolServer> {
  const path = `/${randomUUID()}/mcp`;
  // Without sessions, the SDK wants a new server and transport for each request.
  const handle = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const server = new Server({name, version: VERSION}, {capabilities: {tools: {}}});
    server.setRequestHandler(ListToolsRequestSchema, () => ({tools: tools.list()}));
    server.setRequestHandler(CallToolRequestSchema, ({params}) =>
      tools.call(params.name, params.arguments ?? {}),
    );
    const transport = new StreamableHTTPServerTransport({
      sessionIdGenerator: undefined,
      enableJsonResponse: true,
    });
    response.once('close', () => void server.close());
    await server.connect(transport);
    await transport.handleRequest(request, response);
  };
  const listener = createServer((request, response) => {
    if (request.url !== path) response.writeHead(404).end();
    else if (request.method !== 'POST') response.writeHead(405, {allow: 'POST'}).end();
    else handle(request, response).catch(() => response.destroy());
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(listener.address() as AddressInfo).port}${path}`,
    async close() {
      const closed = once(listener.close(), 'close');
      listener.closeAllConnections();
      await closed;
    },
  };
}
