import type {AdapterInput, AdapterOutput, TranscriptEntry} from './types.js';
import type {Conversation, Launch, Recorder, Turn} from '../../../core/harness.js';
import type {JsonObject} from '../../../lib/json.js';
import {sumUsage} from '../../../core/observation.js';
import {messageOf} from '../../../core/problem.js';
import {clip} from '../../../lib/text.js';
import type {AdapterJob} from './current-job.js';
import {measuredSince, toAdapterUsage} from './program.js';
import {ALREADY_RECORDED} from './transcript.js';

const KEPT_OUTPUT = 20_000;

/** Runs a built-in harness for a user's adapter. Events are recorded at once, and returned. */
export async function runInner(
  job: AdapterJob,
  input: AdapterInput,
  open: (launch: Launch) => Promise<Conversation>,
): Promise<AdapterOutput> {
  const startTime = new Date();
  Object.assign(job, {transcript: [], usage: undefined});
  // The job records the turn's own prompt. A judge needs to see the adapter's later ones too.
  if (job.inner) job.launch.recorder.message('user', input.prompt);
  let turn: Turn = {};
  let fault: string | undefined;
  let conversation: Conversation | undefined;
  try {
    conversation = job.conversation ?? (await open(innerLaunch(job, input)));
    if (job.launch.multiTurn) job.conversation = conversation;
    turn = await conversation.send(input.prompt);
  } catch (error) {
    fault = messageOf(error);
  } finally {
    if (!job.launch.multiTurn) await conversation?.close?.();
  }
  job.inner = {fault: job.inner?.fault ?? fault, gaveUp: turn.gaveUp};
  const sessionId = conversation?.sessionId;
  if (sessionId) {
    const total = sumUsage([job.sessions.get(sessionId), job.usage]);
    job.sessions.delete(sessionId);
    job.sessions.set(sessionId, total);
  }
  return {
    transcript: job.transcript,
    result: turn.finalMessage ?? null,
    metadata: {
      ...measuredSince(startTime, fault === undefined ? 0 : 1),
      tokenUsage: job.usage && toAdapterUsage(job.usage),
      totalCostUsd: job.usage?.costUsd,
      sessionId,
      error: fault ?? turn.gaveUp,
    },
  };
}

/** The job's launch, with whatever the user's code changed in the input. */
function innerLaunch(job: AdapterJob, input: AdapterInput): Launch {
  const {launch} = job;
  const {model, flags} = input.config;
  return {
    ...launch,
    entry: {...launch.entry, model, flags},
    workDir: input.workingDirectory,
    homeDir: input.homeDirectory,
    env: input.env ?? launch.env,
    mcpServers: input.mcpServers ?? {},
    skills: (input.resolvedSkills ?? []).map(({name, path}) => ({
      ...launch.skills.find(({dir}) => dir === path),
      name,
      dir: path,
    })),
    signal: input.signal ? AbortSignal.any([launch.signal, input.signal]) : launch.signal,
    recorder: transcribingRecorder(job, `inner ${++job.opened} `),
  };
}

function transcribingRecorder(job: AdapterJob, keyPrefix: string): Recorder {
  const {recorder} = job.launch;
  const entries = new Map<string, JsonObject>();
  const add = (type: TranscriptEntry['type'], fields: JsonObject): JsonObject => {
    const content = {...fields, [ALREADY_RECORDED]: true};
    job.transcript.push({type, timestamp: new Date().toISOString(), content});
    return content;
  };
  const set = (type: TranscriptEntry['type'], id: string, fields: JsonObject): void => {
    const content = entries.get(type + id) ?? add(type, {tool_id: id});
    entries.set(type + id, content);
    for (const [name, value] of Object.entries(fields)) content[name] = value ?? content[name];
  };
  return {
    raw: (chunk) => recorder.raw(chunk),
    aside: (text) => recorder.aside(text),
    mcpServer: (name, tools) => recorder.mcpServer(name, tools),
    promptedSkill: (name) => recorder.promptedSkill(name),
    model: (name) => recorder.model(name),
    warn: (message) => recorder.warn(message),
    call(key, call) {
      recorder.call(keyPrefix + key, call);
      set('tool_use', key, {tool_name: call.name, parameters: call.input});
      if (!call.outcome || call.outcome === 'unfinished') return;
      const output = call.output && clip(call.output, KEPT_OUTPUT);
      set('tool_result', key, {output, is_error: call.outcome !== 'ok'});
    },
    message(role, text) {
      recorder.message(role, text);
      add(role, {text});
    },
    usage(usage) {
      recorder.usage(usage);
      job.usage = sumUsage([job.usage, usage]);
    },
  };
}
