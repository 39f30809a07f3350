import {mkdir, mkdtemp} from 'node:fs/promises';
import path from 'node:path';
import type {Conversation, Launch, Turn} from '../../core/harness.js';
import {clip} from '../../lib/text.js';
import {flagArguments, modeWithFlag} from '../launch/flags.js';
import {HookInbox} from '../output/hook-inbox.js';
import {runJsonStream, turnError, type JsonStreamEnd} from '../output/json-stream.js';
import {runningTotal} from '../output/usage.js';
import {installSkills} from '../launch/skills.js';
import {unwrapCommand} from './calls.js';
import {tokenVariables, TRACE_VARIABLE, writeConfig} from './config.js';
import {HOOK_EVENTS, CallTracker} from './call-tracker.js';
import {findCodexHome} from './plugins.js';
import {sandboxError} from './sandbox.js';
import {SessionLog} from './session-log.js';
import {CodexReader} from './stream.js';
import {readTrace} from './trace.js';

/** `codex exec` does not accept this flag, so we translate it to the `dangerous` mode. */
const FULL_ACCESS_FLAG = 'full-auto';
const GIT_FLAG = 'skip-git-repo-check';
/** Never passed on: Codex refuses a repeated flag, and `ephemeral` turns off the logs we read. */
const OWN_FLAGS = [
  FULL_ACCESS_FLAG,
  GIT_FLAG,
  'json',
  'dangerously-bypass-hook-trust',
  'ephemeral',
];

export async function openConversation(launch: Launch): Promise<Conversation> {
  const {homeDir, recorder} = launch;
  const mode = modeWithFlag(launch, FULL_ACCESS_FLAG);
  const dir = await mkdtemp(path.join(launch.scratchDir, 'codex-'));
  const codexHome = findCodexHome(launch);
  await mkdir(codexHome, {recursive: true});
  await installSkills(launch.skills, path.join(homeDir, '.agents', 'skills'));
  const inbox = new HookInbox(`${dir}-hooks`);
  await writeConfig(launch, {codexHome, mode, hooks: inbox.settings(HOOK_EVENTS)});
  const sessionLog = new SessionLog(codexHome);
  const env = {CODEX_HOME: codexHome, ...tokenVariables(launch)};

  let turn = 0;
  let sessionId = launch.resume?.sessionId;
  const recordUsage = runningTotal(recorder, launch.resume?.usage);
  return {
    get sessionId() {
      return sessionId;
    },
    async send(prompt) {
      const resume = sessionId ? ['resume', sessionId] : [];
      const traceRoot = path.join(dir, `trace-${++turn}`);
      const tracker = new CallTracker(launch, mode, turn);
      const stream = new CodexReader(recorder);
      const end = await inbox.during(
        (event, at) => tracker.onHook(event, at),
        () =>
          runJsonStream(launch, {
            args: [...execArguments(launch), ...resume, '-'],
            env: {...env, [TRACE_VARIABLE]: traceRoot},
            stdin: prompt,
            onEvent: (event) => stream.onEvent(event),
          }),
      );
      if (stream.usage) recordUsage(stream.usage);
      sessionId = stream.threadId ?? sessionId;

      const session = await sessionLog.read(tracker);
      for (const skill of session.skills) recorder.promptedSkill(skill);
      const named = /^\s*\$([a-z][\w:-]*)(?:\s|$)/.exec(prompt)?.[1];
      if (named && launch.role === 'agent' && session.skills.length === 0) {
        recorder.warn(
          `The prompt starts with $${named}, but Codex loaded no such skill. Check its name.`,
        );
      }
      const hooksSawStream = pairWithStream(tracker, stream);
      for (const [id, search] of stream.searches) {
        if (!tracker.has(id)) recorder.call(`${turn}/${id}`, search);
      }
      const trace = await readTrace(traceRoot, tracker);
      tracker.finish();

      const result = concludeTurn(stream, tracker, end, launch.whyCutShort?.());
      if (!tracker.hookRan || !hooksSawStream || trace.unhooked) {
        throw turnError(`Codex made a call that Dynobox's hook did not see. ${USE_PINNED}`, end);
      }
      if (trace.lostInput || (session.mayHaveTyped && !trace.found)) {
        throw turnError(
          `Dynobox cannot read one of Codex's calls, such as text typed into a running command. ${USE_PINNED}`,
          end,
        );
      }
      return result;
    },
  };
}

const USE_PINNED =
  'Use the pinned version of Codex, with no flag that turns off hooks or its config.';

/** A judge or a simulated user does not take the agent's flags, which could widen its access. */
function execArguments({role, entry}: Launch): string[] {
  const flags = role === 'agent' ? entry.flags : {'ignore-rules': true};
  return [
    ...['exec', '--json', '--dangerously-bypass-hook-trust'],
    ...(flags?.[GIT_FLAG] === false ? [] : [`--${GIT_FLAG}`]),
    ...flagArguments(flags, entry.model ? [...OWN_FLAGS, 'model'] : OWN_FLAGS),
    ...(entry.model ? ['--model', entry.model] : []),
  ];
}

/** Returns false if the stream shows a call that the hooks did not. */
function pairWithStream(tracker: CallTracker, {hookedItems}: CodexReader): boolean {
  for (const wrapped of hookedItems.values()) {
    const command = wrapped && unwrapCommand(wrapped);
    if (command) tracker.addWrappedCommand(command, wrapped);
  }
  return hookedItems.size <= tracker.mainAgentCalls;
}

function concludeTurn(
  stream: CodexReader,
  tracker: CallTracker,
  end: JsonStreamEnd,
  gaveUp: string | undefined,
): Turn {
  const {complete, finalMessage} = stream;
  const failure = stream.failure ?? (complete ? undefined : stream.lastError);
  if (tracker.sandboxFailure) throw sandboxError(tracker.sandboxFailure);
  if (stream.pluginFault)
    throw new Error(`A plugin did not load on Codex: ${clip(stream.pluginFault, 700)}`);
  if (gaveUp) return {finalMessage, gaveUp};
  if (failure) throw turnError(`Codex failed: ${clip(failure, 1500)}`, end);
  if (!complete && end.stderr.includes('required MCP servers failed')) {
    throw turnError('An MCP server did not start. Check its command or URL', end);
  }
  if (!complete) throw turnError('Codex ended before its turn was complete', end);
  if (end.failed) throw turnError('Codex finished its turn, and then failed', end);
  if (
    finalMessage === undefined &&
    tracker.mainAgentCalls + stream.hookedItems.size + stream.searches.size === 0
  ) {
    throw turnError('Codex ended with no message or tool call from the model', end);
  }
  return {finalMessage};
}
