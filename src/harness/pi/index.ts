import {existsSync} from 'node:fs';
import path from 'node:path';
import type {Conversation, Harness, Launch} from '../../core/harness.js';
import {flagArguments} from '../launch/flags.js';
import {NODE_RUNTIME} from '../install/node-runtime.js';
import {McpWatch} from '../mcp-watch/watch.js';
import {BY_MODEL_PREFIX, chooseRoute} from '../launch/model-route.js';
import {npmScript} from '../install/npm-script.js';
import {streamConversation} from '../output/stream-conversation.js';
import {preparePi} from './settings.js';
import {PiReader} from './stream.js';

const PROJECT_SKILLS = ['.agents/skills', '.pi/skills'];

export const harness: Harness = {
  id: 'pi',
  tool: npmScript('pi', 'pi', '@earendil-works/pi-coding-agent@1.10.0', NODE_RUNTIME),
  ...BY_MODEL_PREFIX,
  blindSpots: {
    search_files: 'Pi searches with shell commands unless its flags name grep, find or ls.',
    web_fetch: 'Pi has no tool for fetching pages: it uses shell commands.',
    web_search: 'Pi has no web search tool.',
    task: 'Pi has no sub-agents.',
    skill: 'Pi has no skill tool: it reads SKILL.md.',
  },
  supports: {mcp: true, skills: true, turns: true, flags: true, model: true},
  open,
};

async function open(launch: Launch): Promise<Conversation> {
  const mcp = await McpWatch.open(launch);
  const env = await preparePi(launch, mcp);
  const {provider, model} = chooseRoute(launch.entry);
  const args = [
    ...['--mode', 'json'],
    ...(launch.multiTurn ? ['--session-id', 'dynobox'] : ['--no-session']),
    ...(model ? ['--provider', provider, '--model', model] : []),
    ...roleArguments(launch),
  ];
  return streamConversation(launch, {
    args: () => args,
    env,
    createReader: (turn) => new PiReader(launch, mcp, turn),
  });
}

function roleArguments({role, permissionMode, entry, workDir}: Launch): string[] {
  if (role !== 'agent') {
    const tools = role === 'judge' ? ['--tools', 'read,grep,find,ls'] : ['--no-tools'];
    return [...tools, '--no-approve', '--no-extensions', '--no-skills', '--no-context-files'];
  }
  const flags = flagArguments(entry.flags, ['mode']);
  if (permissionMode !== 'default') return ['--approve', ...flags];
  // Pi ignores an untrusted project's skills as well as its extensions, so name the skills here.
  const skills = PROJECT_SKILLS.map((dir) => path.join(workDir, dir)).filter(existsSync);
  return ['--no-approve', ...skills.flatMap((dir) => ['--skill', dir]), ...flags];
}
