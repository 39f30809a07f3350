import {ToolSchema} from '@modelcontextprotocol/sdk/types.js';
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
  const uncontacted = new Set(Object.keys(mocks));

  const toToolSet = ([server, {instructions, tools}]: [string, McpMock]): ToolSet => {
    const answers = new Map(
      Object.entries(tools).map(([name, tool]) => [name, cannedAnswers(tool)]),
    );
    return {
      name: server,
      instructions,
      // Leaves out a tool with an invalid schema, because a client would reject the whole list.
      list() {
        uncontacted.delete(server);
        return Object.entries(tools).flatMap(([name, {description, inputSchema}]) => {
          const {data, error} = ToolSchema.safeParse({name, description, inputSchema});
          if (data) return data;
          onFault(
            `The MCP mock of ${server}'s ${name} has an invalid ${error.issues[0]?.path.join('.')}. Make each of "properties" a schema, such as {type: string}, and "required" a list of names.`,
          );
          return [];
        });
      },
      call(tool, input) {
        uncontacted.delete(server);
        calls.push({server, tool, input, at: Date.now()});
        const next = answers.get(tool);
        if (!next) return errorResult(`${server} has no tool named ${tool}.`);
        try {
          return next();
        } catch (error) {
          const message = `The MCP mock of ${server}'s ${tool} ${messageOf(error)}`;
          onFault(message);
          return errorResult(message);
        }
      },
    };
  };

  return {
    ...(await serveTools(Object.entries(mocks).map(toToolSet))),
    observe() {
      for (const name of uncontacted) {
        onFault(
          `The agent's CLI never asked the MCP mock ${name} for its tools, so the agent could not have called them. Check that no other server has that name.`,
        );
      }
      return [...calls];
    },
  };
}

function errorResult(text: string): McpResult {
  return {content: [{type: 'text', text}], isError: true};
}
