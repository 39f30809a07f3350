import {ToolSchema, type Tool} from '@modelcontextprotocol/sdk/types.js';
import type {JsonObject} from '../lib/json.js';
import type {McpMock, McpResult} from '../core/scenario/mocks.js';
import type {McpMockCall} from '../core/observation.js';
import {messageOf} from '../core/problem.js';
import {cannedAnswers} from './answers.js';
import {serveTools, type ToolServer, type ToolSet} from './tool-server.js';

export type McpMocks = ToolServer & {observe(): McpMockCall[]};

export async function startMcpMocks(
  mocks: Record<string, McpMock>,
  onFault: (message: string) => void,
): Promise<McpMocks> {
  const calls: McpMockCall[] = [];
  const sets = Object.entries(mocks).map(
    ([name, mock]) => new MockTools(name, mock, calls, onFault),
  );
  return {
    ...(await serveTools(sets)),
    observe() {
      for (const {name, contacted} of sets) {
        if (contacted) continue;
        onFault(
          `The agent's CLI never asked the MCP mock ${name} for its tools, so the agent could not have called them. Check that no other server has that name.`,
        );
      }
      return [...calls];
    },
  };
}

class MockTools implements ToolSet {
  readonly instructions: string | undefined;
  contacted = false;
  private readonly answers: Map<string, () => McpResult>;

  constructor(
    readonly name: string,
    private readonly mock: McpMock,
    private readonly calls: McpMockCall[],
    private readonly onFault: (message: string) => void,
  ) {
    this.instructions = mock.instructions;
    this.answers = new Map(
      Object.entries(mock.tools).map(([tool, answers]) => [tool, cannedAnswers(answers)]),
    );
  }

  /** Leaves out a tool with an invalid schema, because a client would reject the whole list. */
  list(): Tool[] {
    this.contacted = true;
    return Object.entries(this.mock.tools).flatMap(([name, {description, inputSchema}]) => {
      const {data, error} = ToolSchema.safeParse({name, description, inputSchema});
      if (data) return data;
      this.onFault(
        `The MCP mock of ${this.name}'s ${name} has an invalid ${error.issues[0]?.path.join('.')}. Make each of "properties" a schema, such as {type: string}, and "required" a list of names.`,
      );
      return [];
    });
  }

  call(tool: string, input: JsonObject): McpResult {
    this.contacted = true;
    this.calls.push({server: this.name, tool, input, at: Date.now()});
    const next = this.answers.get(tool);
    if (!next) return errorResult(`${this.name} has no tool named ${tool}.`);
    try {
      return next();
    } catch (error) {
      const message = `The MCP mock of ${this.name}'s ${tool} ${messageOf(error)}`;
      this.onFault(message);
      return errorResult(message);
    }
  }
}

function errorResult(text: string): McpResult {
  return {content: [{type: 'text', text}], isError: true};
}
