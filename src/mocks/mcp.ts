import {randomUUID} from 'node:crypto';
import {once} from 'node:events';
import {createServer, type IncomingMessage, type ServerResponse} from 'node:http';
import type {AddressInfo} from 'node:net';
import {Server} from '@modelcontextprotocol/sdk/server/index.js';
import {StreamableHTTPServerTransport} from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import {
  CallToolRequestSchema,
  ListToolsRequestSchema,
  ToolSchema,
  type Tool,
} from '@modelcontextprotocol/sdk/types.js';
import type {Launch} from '../core/harness.js';
import type {JsonObject} from '../core/json.js';
import type {McpMock, McpResult} from '../core/mocks.js';
import type {McpMockCall} from '../core/observation.js';
import {messageOf} from '../core/problem.js';
import {cannedAnswers} from './answers.js';

export type McpMocks = {
  /** The origin that all of them are served on. */
  url: string;
  servers: Launch['mcpServers'];
  observe(): McpMockCall[];
  close(): Promise<void>;
};

export async function startMcpMocks(
  mocks: Record<string, McpMock>,
  onFault: (message: string) => void,
): Promise<McpMocks> {
  const calls: McpMockCall[] = [];
  // Paths that cannot be guessed keep other jobs' agents and web pages out of the record.
  const byPath = new Map(
    Object.entries(mocks).map(([name, mock]) => [
      `/${randomUUID()}/mcp`,
      new MockServer(name, mock, calls, onFault),
    ]),
  );
  const listener = createServer((request, response) => {
    const server = byPath.get(request.url ?? '');
    if (!server) response.writeHead(404).end();
    // With no sessions there is no stream to open with GET, and none to end with DELETE.
    else if (request.method !== 'POST') response.writeHead(405, {allow: 'POST'}).end();
    else server.handle(request, response).catch(() => response.destroy());
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(listener.address() as AddressInfo).port}`;

  return {
    url,
    servers: Object.fromEntries(
      [...byPath].map(([path, {name}]) => [
        name,
        {type: 'http', url: url + path, preApproved: true},
      ]),
    ),
    observe() {
      for (const {name, reached} of byPath.values()) {
        if (reached) continue;
        onFault(
          `The agent's CLI never asked the MCP mock ${name} for its tools, so the agent could not have called them. Check that no other server has that name.`,
        );
      }
      return [...calls];
    },
    async close() {
      const closed = once(listener.close(), 'close');
      listener.closeAllConnections();
      await closed;
    },
  };
}

class MockServer {
  reached = false;
  private readonly answers: Map<string, () => McpResult>;

  constructor(
    readonly name: string,
    private readonly mock: McpMock,
    private readonly calls: McpMockCall[],
    private readonly onFault: (message: string) => void,
  ) {
    this.answers = new Map(
      Object.entries(mock.tools).map(([tool, answers]) => [tool, cannedAnswers(answers)]),
    );
  }

  /** Without sessions, the SDK wants a new server and transport for each request. */
  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const server = new Server(
      {name: this.name, version: '1.0.0'},
      {capabilities: {tools: {}}, instructions: this.mock.instructions},
    );
    server.setRequestHandler(ListToolsRequestSchema, () => ({tools: this.list()}));
    server.setRequestHandler(CallToolRequestSchema, ({params}) =>
      this.call(params.name, params.arguments ?? {}),
    );
    const transport = new StreamableHTTPServerTransport({
      sessionIdGenerator: undefined,
      enableJsonResponse: true,
    });
    response.once('close', () => void server.close());
    await server.connect(transport);
    await transport.handleRequest(request, response);
  }

  /** A client drops the whole list over one bad schema, and the agent could then call nothing. */
  private list(): Tool[] {
    this.reached = true;
    return Object.entries(this.mock.tools).flatMap(([name, {description, inputSchema}]) => {
      const {data, error} = ToolSchema.safeParse({name, description, inputSchema});
      if (data) return data;
      this.onFault(
        `The MCP mock of ${this.name}'s ${name} has an invalid ${error.issues[0]?.path.join('.')}. Make each of "properties" a schema, such as {type: string}, and "required" a list of names.`,
      );
      return [];
    });
  }

  private call(tool: string, input: JsonObject): McpResult {
    this.reached = true;
    this.calls.push({server: this.name, tool, input, at: Date.now()});
    const next = this.answers.get(tool);
    if (!next) return failure(`${this.name} has no tool named ${tool}.`);
    try {
      return next();
    } catch (error) {
      const message = `The MCP mock of ${this.name}'s ${tool} ${messageOf(error)}`;
      this.onFault(message);
      return failure(message);
    }
  }
}

function failure(text: string): McpResult {
  return {content: [{type: 'text', text}], isError: true};
}
