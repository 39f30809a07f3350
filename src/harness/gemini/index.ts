import type {Conversation, Harness, Launch} from '../../core/harness.js';
import {McpWatch} from '../mcp-watch/watch.js';
import {streamConversation} from '../output/stream-conversation.js';
import {ChatLogs} from './chat-logs.js';
import {ServerLog} from './server-log.js';
import {prepareGemini} from './settings.js';
import {GeminiReader} from './stream.js';
import {GEMINI} from './tool.js';

export const harness: Harness = {
  id: 'gemini',
  tool: GEMINI,
  provider: () => 'google',
  upstream: 'gemini-cli',
  blindSpots: {},
  supports: {mcp: true, skills: true, turns: true, flags: true, model: true},
  open,
};

async function open(launch: Launch): Promise<Conversation> {
  const mcp = await McpWatch.open(launch);
  const {args, env, cwd} = await prepareGemini(launch, mcp);
  const logs = new ChatLogs(launch, mcp);
  const servers = await ServerLog.open(launch);
  return streamConversation(launch, {
    args: (sessionId) => [
      '--output-format',
      'stream-json',
      ...args,
      ...(sessionId ? ['--resume', sessionId] : []),
    ],
    env: {...env, ...servers.env},
    cwd,
    sessionIdOf: (event) => (event.type === 'init' ? event.session_id : undefined),
    createReader: (turn) => new GeminiReader(launch, mcp, turn, logs, servers),
  });
}
