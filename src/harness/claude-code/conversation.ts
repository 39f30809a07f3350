import {mkdtemp} from 'node:fs/promises';
import path from 'node:path';
import type {Conversation, Launch} from '../../core/harness.js';
import type {PermissionMode} from '../../core/scenario/permission-mode.js';
import {flagArguments, modeWithFlag} from '../launch/flags.js';
import {HookInbox} from '../output/hook-inbox.js';
import {runJsonStream, type JsonStreamEnd} from '../output/json-stream.js';
import {runningTotal} from '../output/usage.js';
import {installSkills} from '../launch/skills.js';
import {claudeEnvironment} from './environment.js';
import {Inventory} from './inventory.js';
import {readModelVariables} from './model-variables.js';
import {mockPluginServers} from './plugins.js';
import {concludeTurn, readUsage} from './result.js';
import {refuseRoot} from './root.js';
import {skillsDir, writeSettings} from './settings.js';
import {HOOK_EVENTS, ClaudeCodeReader} from './stream.js';

const FULL_ACCESS_FLAG = 'dangerously-skip-permissions';
/** Flags that would replace ours, or that a repeat would break. */
const OWN_FLAGS = [FULL_ACCESS_FLAG, 'settings', 'output-format', 'input-format'];

const MODE_ARGUMENTS: Record<PermissionMode, string[]> = {
  default: [],
  unattended: ['--permission-mode', 'acceptEdits'],
  dangerous: ['--permission-mode', 'bypassPermissions'],
};

/** A background command wakes the agent when it ends. A server never ends, so limit the wait. */
const BACKGROUND_WAIT_MS = 120_000;

export async function openConversation(given: Launch): Promise<Conversation> {
  const mode = modeWithFlag(given, FULL_ACCESS_FLAG);
  refuseRoot(mode, given);
  const dir = await mkdtemp(path.join(given.scratchDir, 'claude-'));
  const {mocked, mcpServers} = await mockPluginServers(given);
  const env = {...(await claudeEnvironment(given, dir)), ...(await readModelVariables(given))};
  const launch = {...given, mcpServers, env};
  await installSkills(launch.skills, skillsDir(launch));
  const inbox = new HookInbox(`${dir}-hooks`);
  const hooks = launch.role === 'agent' ? inbox.settings(HOOK_EVENTS) : {};
  const args = [
    ...['-p', '--output-format', 'stream-json', '--verbose'],
    ...(await writeSettings(launch, {dir, mode, hooks, mocked})),
    ...(launch.plugins ?? []).flatMap((plugin) => ['--plugin-dir', plugin.dir]),
    ...MODE_ARGUMENTS[mode],
    ...(launch.entry.model ? ['--model', launch.entry.model] : []),
    // The agent's hooks may read the session's file, which `transcript_path` names.
    ...(launch.role === 'judge' ? ['--no-session-persistence'] : []),
    ...roleArguments(launch),
  ];

  const inventory = await Inventory.open(launch);
  let sessionId = launch.resume?.sessionId;
  const recordUsage = runningTotal(launch.recorder, launch.resume?.usage);
  return {
    get sessionId() {
      return sessionId;
    },
    async send(prompt) {
      const resume = sessionId ? ['--resume', sessionId] : [];
      const reader = new ClaudeCodeReader(launch, inventory);
      const end = await inbox
        .during(
          (event, at) => reader.onHook(event, at),
          () => runTurn(launch, reader, [...args, ...resume], prompt),
        )
        .finally(() => reader.finish());
      reader.fault ??= await inventory.findToolListFault();
      const last = reader.results.at(-1);
      if (last) recordUsage(readUsage(last));
      sessionId = reader.sessionId ?? sessionId;
      return concludeTurn(reader, end, launch.whyCutShort?.());
    },
  };
}

/** A judge or a simulated user takes nothing from the work directory, nor the agent's flags. */
function roleArguments({role, entry}: Launch): string[] {
  if (role === 'agent') return flagArguments(entry.flags, OWN_FLAGS);
  return [
    ...['--tools', role === 'judge' ? 'Read,Glob,Grep' : ''],
    ...['--setting-sources', '', '--strict-mcp-config', '--disable-slash-commands'],
  ];
}

async function runTurn(
  launch: Launch,
  reader: ClaudeCodeReader,
  args: string[],
  stdin: string,
): Promise<JsonStreamEnd> {
  const onFault = new AbortController();
  const signal = AbortSignal.any([launch.signal, onFault.signal]);
  const end = await runJsonStream(
    {...launch, signal},
    {
      args,
      stdin,
      get lingerMs() {
        return reader.leftRunning ? Math.min(BACKGROUND_WAIT_MS, launch.timeoutMs / 4) : undefined;
      },
      onEvent(event) {
        reader.onEvent(event);
        if (reader.fault) onFault.abort();
        return reader.complete && !reader.agentsRunning;
      },
    },
  );
  if (end.stopped && reader.leftRunning) {
    launch.recorder.warn('A command that the agent left running in the background was stopped.');
  }
  return end;
}
