import path from 'node:path';
import type {Conversation, Harness, Launch} from '../../core/harness.js';
import type {PermissionMode} from '../../core/scenario/permission-mode.js';
import {flagArguments} from '../launch/flags.js';
import {McpWatch} from '../mcp-watch/watch.js';
import {addSettings, preApprovedServers} from '../launch/settings.js';
import {installSkills} from '../launch/skills.js';
import {streamConversation} from '../output/stream-conversation.js';
import {CursorReader} from './stream.js';

const MODE_ARGUMENTS: Record<PermissionMode, string[]> = {
  default: [],
  unattended: ['--force'],
  dangerous: ['--force', '--sandbox', 'disabled'],
};

export const harness: Harness = {
  id: 'cursor',
  tool: {name: 'cursor', binary: 'cursor-agent'},
  provider: () => undefined,
  variables: () => ({required: ['CURSOR_API_KEY']}),
  blindSpots: {skill: 'Cursor has no skill tool: it reads SKILL.md.'},
  supports: {mcp: true, skills: true, turns: true, flags: true, model: true},
  open,
};

async function open(launch: Launch): Promise<Conversation> {
  const {entry, role, workDir} = launch;
  const mcp = await McpWatch.open(launch);
  await writeSettings(launch, mcp);
  const args = [
    ...['-p', '--output-format', 'stream-json', '--trust', '--workspace', workDir],
    ...(entry.model ? ['--model', entry.model] : []),
    ...(Object.keys(mcp.servers).length > 0 ? ['--approve-mcps'] : []),
    ...(role === 'agent'
      ? [...MODE_ARGUMENTS[launch.permissionMode], ...flagArguments(entry.flags, ['output-format'])]
      : ['--mode', 'ask']),
  ];
  return streamConversation(launch, {
    args: (sessionId) => (sessionId ? [...args, '--resume', sessionId] : args),
    sessionIdOf: (event) => event.session_id,
    createReader: (turn) => new CursorReader(launch, mcp, turn),
  });
}

async function writeSettings(launch: Launch, mcp: McpWatch): Promise<void> {
  const dir = path.join(launch.homeDir, '.cursor');
  await installSkills(launch.skills, path.join(dir, 'skills'));
  await addSettings(path.join(dir, 'mcp.json'), {mcpServers: mcp.settings('url')});
  const approved = preApprovedServers(launch);
  if (launch.role === 'agent' && approved.length === 0) return;
  await addSettings(path.join(dir, 'cli-config.json'), {
    version: 1,
    editor: {vimMode: false},
    permissions: {
      allow: approved.map((name) => `Mcp(${name}:*)`),
      deny: launch.role === 'agent' ? [] : ['Shell(*)', 'Write(**)'],
    },
  });
}
