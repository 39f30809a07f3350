import {setTimeout as delay} from 'node:timers/promises';
import {whenAborted} from '../../../lib/abort.js';
import type {AdapterInput} from './types.js';
import type {Conversation, Launch, Turn} from '../../../core/harness.js';
import {
  asArray,
  asNumber,
  asObject,
  asString,
  isObject,
  type JsonObject,
} from '../../../lib/json.js';
import {messageOf} from '../../../core/problem.js';
import {clipStart, count} from '../../../lib/text.js';
import {gatewayVariables} from '../../../harness/launch/gateway-variables.js';
import {turnError} from '../../../harness/output/json-stream.js';
import {reportUnobserved, restsOnAbsence} from '../../../harness/output/unobserved.js';
import {jobs, WRAPS, type AdapterJob, type WrappingAdapter} from './current-job.js';
import {isolate} from './isolation.js';
import {fromAdapterUsage} from './program.js';
import {TranscriptReader} from './transcript.js';

/** How long an adapter has to hand back its transcript once told to stop, and to clean up. */
const GRACE_MS = 1000;
const KEPT_STDERR = 1500;

export class AdapterConversation implements Conversation {
  private readonly job: AdapterJob;
  private readonly cleanups: (() => unknown)[] = [];
  private readonly stopping = new AbortController();
  private overLimit: string | undefined;
  private stderr = '';
  private sawRawLines = false;
  private turns = 0;

  constructor(
    private readonly name: string,
    private readonly adapter: WrappingAdapter,
    private readonly launch: Launch,
  ) {
    this.job = {launch, wraps: adapter[WRAPS], opened: 0, sessions: new Map(), transcript: []};
  }

  async send(prompt: string): Promise<Turn> {
    const {job, launch} = this;
    launch.signal.throwIfAborted();
    job.transcript = [];
    job.inner = undefined;
    const reader = new TranscriptReader(launch.recorder, `${++this.turns} `);
    let output: unknown;
    let thrown: Error | undefined;
    try {
      output = await this.runUntilStopped(this.inputFor(prompt));
    } catch (error) {
      thrown = new Error(`The adapter "${this.name}" threw: ${messageOf(error)}`, {cause: error});
    }
    const {transcript, rawOutput, metadata} = asObject(output);
    const rawLines = this.sawRawLines ? [] : asArray(rawOutput);
    for (const line of rawLines) launch.recorder.raw(`${String(line)}\n`);
    reader.read(Array.isArray(transcript) ? transcript : job.transcript);
    this.recordUsage(asObject(metadata));

    launch.signal.throwIfAborted();
    if (this.overLimit) return {gaveUp: this.overLimit};
    if (thrown) throw thrown;
    if (!isObject(output) || !Array.isArray(transcript)) {
      throw new Error(`The adapter "${this.name}" must return {transcript, result, metadata}.`);
    }
    return this.finishTurn(output, reader);
  }

  async close(): Promise<void> {
    await this.job.conversation?.close?.();
    for (const cleanup of this.cleanups.splice(0)) {
      await withinGrace(Promise.resolve().then(cleanup)).catch((error: unknown) =>
        this.launch.recorder.warn(`A cleanup of "${this.name}" failed: ${messageOf(error)}`),
      );
    }
  }

  /** Gives `undefined` for an adapter that goes on after the signal. */
  private async runUntilStopped(input: AdapterInput): Promise<unknown> {
    const {signal} = this.launch;
    const forward = (): void => this.stopping.abort(signal.reason);
    signal.addEventListener('abort', forward);
    const running = jobs.run(this.job, async () => this.adapter.run(input));
    const stopped = this.stopping.signal;
    let giveUp = (): void => undefined;
    try {
      return await new Promise((resolve, reject) => {
        running.then(resolve, reject);
        giveUp = () => resolve(withinGrace(running));
        whenAborted(stopped, giveUp);
      });
    } finally {
      signal.removeEventListener('abort', forward);
      stopped.removeEventListener('abort', giveUp);
    }
  }

  private inputFor(prompt: string): AdapterInput {
    const {launch} = this;
    const {entry, scenario, workDir, homeDir, recorder} = launch;
    const {id: agent, name, model, flags, command} = entry;
    const limit = launch.role === 'agent' ? scenario.limits?.tokens : undefined;
    return {
      prompt,
      config: {agent, name, model, flags: flags && {...flags}, command},
      scenario: scenario.authored ?? {
        key: scenario.key,
        name: scenario.name,
        prompt: scenario.prompt,
      },
      workingDirectory: workDir,
      homeDirectory: homeDir,
      env: {
        ...launch.env,
        ...gatewayVariables(launch),
        ...isolate(this.adapter, launch, ['CLAUDE_CONFIG_DIR', 'CODEX_HOME']),
      },
      mcpServers: launch.mcpServers,
      resolvedSkills: launch.skills.map((skill) => ({name: skill.name, path: skill.dir})),
      timeoutMs: launch.timeoutMs,
      signal: this.stopping.signal,
      registerCleanup: (cleanup) => void this.cleanups.push(cleanup),
      onRawLine: (line) => {
        this.sawRawLines = true;
        recorder.raw(`${line}\n`);
      },
      onStderr: (chunk) => (this.stderr = clipStart(this.stderr + chunk, KEPT_STDERR)),
      onTokenProgress: (estimate) => {
        if (limit === undefined || estimate < limit) return;
        this.overLimit = `The agent reached its limit of ${count(limit, 'token')}.`;
        this.stopping.abort();
      },
      onAgentReady: () => undefined,
    };
  }

  private recordUsage({tokenUsage, totalCostUsd}: JsonObject): void {
    const costUsd = asNumber(totalCostUsd);
    // A wrapped harness has recorded its own.
    if (this.job.inner || (!tokenUsage && costUsd === undefined)) return;
    this.launch.recorder.usage({...fromAdapterUsage(asObject(tokenUsage)), costUsd});
  }

  private finishTurn(output: JsonObject, reader: TranscriptReader): Turn {
    const {name, launch} = this;
    const {fault, gaveUp} = this.job.inner ?? {};
    if (fault !== undefined) throw new Error(fault);
    const finalMessage = asString(output.result) || undefined;
    if (finalMessage && !this.job.inner && finalMessage !== reader.lastText) {
      launch.recorder.message('assistant', finalMessage);
      launch.recorder.raw(`${JSON.stringify({type: 'result', result: finalMessage})}\n`);
    }
    if (gaveUp) return {finalMessage, gaveUp};

    const {error, exitCode} = asObject(output.metadata);
    const code = asNumber(exitCode);
    const reason = error ? messageOf(error) : undefined;
    const failure = (what: string): Error =>
      turnError(`The adapter "${name}" ${what}`, {
        code,
        stderr: reason?.includes(this.stderr.trim()) ? '' : this.stderr,
      });
    if (reason !== undefined) throw failure(`failed: ${clipStart(reason, KEPT_STDERR)}`);
    const silent = asArray(output.transcript).length === 0 && !this.job.inner;
    if (!finalMessage && (code || silent)) throw failure('gave no result');
    if (code) launch.recorder.warn(`The adapter "${name}" gave a result, but exit code ${code}.`);
    if (reader.unclearCalls.size > 0 || (silent && restsOnAbsence(launch.scenario))) {
      reportUnobserved(launch, `The transcript of "${name}" does not show what was called.`);
    }
    return {finalMessage};
  }
}

async function withinGrace(work: Promise<unknown>): Promise<unknown> {
  const done = new AbortController();
  const graceOver = delay(GRACE_MS, undefined, {signal: done.signal}).catch(() => undefined);
  return Promise.race([work, graceOver]).finally(() => done.abort());
}
