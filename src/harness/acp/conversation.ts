import {PROTOCOL_VERSION, RequestError} from '@agentclientprotocol/sdk';
import type {ClientContext, McpServer as AcpServer} from '@agentclientprotocol/sdk';
import type {Conversation, Launch} from '../../core/harness.js';
import {asObject, type JsonObject} from '../../lib/json.js';
import type {Usage} from '../../core/observation.js';
import {messageOf} from '../../core/problem.js';
import type {Child, Exit, SpawnRequest} from '../../core/processes.js';
import {clip} from '../../lib/text.js';
import {turnError} from '../output/json-stream.js';
import {McpWatch} from '../mcp-watch/watch.js';
import {connect} from './connection.js';
import {answerPermission} from './permissions.js';
import {SessionReader} from './session.js';

const AUTHENTICATION_REQUIRED = -32000;

/** One agent process and one session, for all of a job's turns. */
export async function openAcp(
  launch: Launch,
  program: SpawnRequest,
  readUsage?: (reply: JsonObject) => Usage | undefined,
): Promise<Conversation> {
  const mcp = await McpWatch.open(launch);
  const reader = new SessionReader(launch, mcp);
  let child: Child | undefined;
  let session: {agent: ClientContext; sessionId: string} | undefined;
  let exit: Exit = {code: undefined};

  async function prompt(text: string): Promise<JsonObject> {
    if (!session) {
      child = launch.processes.spawn({...program, signal: launch.signal});
      child.exited.then(
        (ended) => (exit = ended),
        () => undefined,
      );
      const agent = connect(child, launch, {
        onUpdate: (update) => reader.onUpdate(update),
        onPermission({toolCall, options}) {
          const {outcome, allowed} = answerPermission(launch, reader.onCall(toolCall), options);
          if (!allowed) reader.onDenied(toolCall.toolCallId);
          return {outcome};
        },
      });
      session = {agent, sessionId: await startSession(agent, program, mcp)};
    }
    const {agent, sessionId} = session;
    return agent.request('session/prompt', {sessionId, prompt: [{type: 'text', text}]});
  }

  return {
    async send(text) {
      const failure = (reason: string): Error =>
        turnError(`${launch.entry.id} ${reason}`, {...exit, stderr: child?.stderrTail() ?? ''});
      const reply = await prompt(text)
        .finally(() => reader.text.flush())
        .catch((error: unknown): JsonObject => {
          launch.signal.throwIfAborted();
          if (launch.whyCutShort?.()) return {};
          throw failure(`failed: ${describeError(error)}`);
        });
      const turn = reader.conclude(asObject(reply), readUsage?.(reply));
      if (!turn) throw failure('said and did nothing');
      mcp.requireStarted();
      reader.requireTrustworthy();
      return turn;
    },
    // Some agents stay alive after replying, and how they end then says nothing about the turn.
    async close() {
      child?.stdin.end();
      await child?.stop();
    },
  };
}

async function startSession(
  agent: ClientContext,
  {cwd, env}: SpawnRequest,
  mcp: McpWatch,
): Promise<string> {
  const {agentCapabilities, authMethods = []} = await agent.request('initialize', {
    protocolVersion: PROTOCOL_VERSION,
    clientCapabilities: {},
  });
  const mcpServers = Object.entries(mcp.servers).map(([name, server]): AcpServer => {
    if (server.type === 'stdio') {
      return {name, command: server.command, args: server.args ?? [], env: []};
    }
    if (!agentCapabilities?.mcpCapabilities?.http) {
      throw new Error(`it cannot use HTTP MCP servers, and "${name}" is one. Declare it as stdio.`);
    }
    const headers = Object.entries(server.headers ?? {}).map(([name, value]) => ({name, value}));
    return {type: 'http', name, url: server.url, headers};
  });
  const create = async (): Promise<string> =>
    (await agent.request('session/new', {cwd, mcpServers})).sessionId;
  try {
    return await create();
  } catch (error) {
    // Use only a login method named after a variable that is set. Any other waits for a browser.
    const method = authMethods.find(({id}) => env[id.toUpperCase().replaceAll('-', '_')]);
    const needsLogin = error instanceof RequestError && error.code === AUTHENTICATION_REQUIRED;
    if (!needsLogin || !method) throw error;
    await agent.request('authenticate', {methodId: method.id});
    return create();
  }
}

/** "Internal error" is all that many agents say; the cause is in the data. */
function describeError(error: unknown): string {
  const {data} = asObject(error);
  return messageOf(error) + (data ? ` ${clip(JSON.stringify(data), 1000)}` : '');
}
