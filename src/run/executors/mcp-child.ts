import type {Readable, Writable} from 'node:stream';
import {Client} from '@modelcontextprotocol/sdk/client/index.js';
import {StdioServerTransport} from '@modelcontextprotocol/sdk/server/stdio.js';
import type {CallToolResult, Tool} from '@modelcontextprotocol/sdk/types.js';
import type {JsonObject} from '../../lib/json.js';
import {messageOf} from '../../core/problem.js';
import type {Processes, SpawnRequest} from '../../core/processes.js';
import {clipStart} from '../../lib/text.js';
import {VERSION} from '../../core/version.js';
import {textResult} from './target.js';

const CALL_TIMEOUT_MS = 3 * 60_000;

export type McpChild = {
  tools: Tool[];
  /** Rejects only when the server has ended. */
  call(tool: string, input: JsonObject, signal: AbortSignal): Promise<CallToolResult>;
  stop(): Promise<void>;
};

/** Starts an MCP server as our own child, so that it outlives the agents that use it. */
export async function startMcpChild(
  name: string,
  {signal, ...program}: SpawnRequest,
  processes: Processes,
): Promise<McpChild> {
  const child = processes.spawn(program);
  const client = new Client({name: 'dynobox', version: VERSION});
  let ended = false;
  const onEnd = (): Promise<void> => {
    ended = true;
    return client.close();
  };
  child.exited.then(onEnd, onEnd).catch(() => undefined);
  const serverError = (what: string, error: unknown): Error => {
    const detail = clipStart(child.stderrTail().trim(), 800) || messageOf(error);
    return new Error(`${name} ${what}: ${detail}`, {cause: error});
  };
  try {
    // The framing is the same both ways, and the client's own transport would start the child itself.
    const transport = new StdioServerTransport(child.stdout as Readable, child.stdin as Writable);
    await client.connect(transport, {signal});
    const {tools} = await client.listTools(undefined, {signal});
    return {
      tools,
      stop: () => child.stop(),
      async call(tool, input, callSignal) {
        try {
          // The SDK never takes its listener off the signal that it is given.
          const options = {signal: AbortSignal.any([callSignal]), timeout: CALL_TIMEOUT_MS};
          return (await client.callTool(
            {name: tool, arguments: input},
            undefined,
            options,
          )) as CallToolResult;
        } catch (error) {
          if (ended) throw serverError('ended unexpectedly', error);
          return textResult(messageOf(error), true);
        }
      },
    };
  } catch (error) {
    throw serverError('did not start', error);
  }
}
