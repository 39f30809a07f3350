import type {Conversation, Harness, Launch} from '../../core/harness.js';
import {flagArguments} from '../launch/flags.js';
import {McpWatch} from '../mcp-watch/watch.js';
import {BY_MODEL_PREFIX} from '../launch/model-route.js';
import {streamConversation} from '../output/stream-conversation.js';
import {PartLog} from './parts.js';
import {prepareOpenCode} from './settings.js';
import {OpenCodeReader} from './stream.js';
import {OPENCODE} from './tool.js';

export const harness: Harness = {
  id: 'opencode',
  tool: OPENCODE,
  ...BY_MODEL_PREFIX,
  blindSpots: {},
  supports: {mcp: true, skills: true, turns: true, flags: true, model: true},
  open,
};

async function open(launch: Launch): Promise<Conversation> {
  const mcp = await McpWatch.open(launch);
  const {env, logFile} = await prepareOpenCode(launch, mcp);
  const parts = new PartLog(launch, mcp, logFile);
  // A title of our own saves a request to a second model.
  const args = ['run', '--format', 'json', '--title', 'dynobox'];
  if (launch.role === 'agent') {
    if (launch.permissionMode !== 'default') args.push('--auto');
    args.push(...flagArguments(launch.entry.flags, ['format', 'title', 'pure']));
  }
  return streamConversation(launch, {
    args: (sessionId) => (sessionId ? [...args, '--session', sessionId] : args),
    env,
    sessionIdOf: (event) => event.sessionID,
    createReader: (turn) => new OpenCodeReader(launch, mcp, turn, parts),
  });
}
