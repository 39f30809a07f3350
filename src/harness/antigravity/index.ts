import path from 'node:path';
import type {Conversation, Harness, Launch} from '../../core/harness.js';
import {flagArguments, modeWithFlag} from '../launch/flags.js';
import {McpWatch} from '../mcp-watch/watch.js';
import {addSettings, preApprovedServers} from '../launch/settings.js';
import {installSkills} from '../launch/skills.js';
import {streamConversation} from '../output/stream-conversation.js';
import {AntigravityReader} from './stream.js';

const FULL_ACCESS_FLAG = 'dangerously-skip-permissions';
const OWN_FLAGS = [FULL_ACCESS_FLAG, 'output-format', 'print-timeout'];

export const harness: Harness = {
  id: 'antigravity',
  tool: {name: 'antigravity', binary: 'agy'},
  provider: () => undefined,
  variables: () => ({required: ['GEMINI_API_KEY']}),
  blindSpots: {skill: 'Antigravity has no skill tool: it reads SKILL.md.'},
  supports: {mcp: true, skills: true, turns: true, flags: true, model: true},
  open,
};

async function open(launch: Launch): Promise<Conversation> {
  const {entry, role, workDir} = launch;
  const mcp = await McpWatch.open(launch);
  await writeSettings(launch, mcp);
  // The CLI's default timeout of five minutes could end a turn before the job's timeout.
  const args = ['--add-dir', workDir, '--output-format', 'stream-json', '--print-timeout', '24h'];
  if (entry.model) args.push('--model', entry.model);
  if (role === 'agent') {
    if (modeWithFlag(launch, FULL_ACCESS_FLAG) !== 'default') args.push(`--${FULL_ACCESS_FLAG}`);
    args.push(...flagArguments(entry.flags, OWN_FLAGS));
  }
  return streamConversation(launch, {
    args: (sessionId) => [
      ...(sessionId ? ['--conversation', sessionId] : ['--new-project']),
      ...args,
    ],
    sessionIdOf: (event) => event.conversation_id,
    createReader: (turn) => new AntigravityReader(launch, mcp, turn),
  });
}

async function writeSettings(launch: Launch, mcp: McpWatch): Promise<void> {
  const dir = path.join(launch.homeDir, '.gemini');
  await installSkills(launch.skills, path.join(dir, 'config/skills'));
  await addSettings(path.join(dir, 'config/mcp_config.json'), {
    mcpServers: mcp.settings('serverUrl'),
  });
  await addSettings(path.join(dir, 'antigravity-cli/settings.json'), {
    modelProvider: 'gemini',
    permissions: {
      allow: preApprovedServers(launch).map((name) => `mcp(${name}/*)`),
      deny: launch.role === 'agent' ? [] : ['command(*)', 'write_file(*)'],
    },
  });
}
