import {StringDecoder} from 'node:string_decoder';
import type {AdapterInput, AdapterOutput, ProcessAdapterSpec, StreamContext} from './types.js';
import {formatDuration} from '../../../lib/duration.js';
import {messageOf} from '../../../core/problem.js';
import {clipStart} from '../../../lib/text.js';
import {LineSplitter, MAX_LINE_BYTES} from '../../../process/lines.js';
import {currentJob, IS_STARTED_BY_US, type WrappingAdapter} from './current-job.js';
import {adapterFieldsFrom, measuredSince, prepareProgram} from './program.js';

const CHARACTERS_PER_TOKEN = 5;

export function createAgentAdapter<State>(spec: ProcessAdapterSpec<State>): WrappingAdapter {
  return {...adapterFieldsFrom(spec), [IS_STARTED_BY_US]: true, run: (input) => run(spec, input)};
}

async function run<State>(
  spec: ProcessAdapterSpec<State>,
  input: AdapterInput,
): Promise<AdapterOutput> {
  const job = currentJob(spec.name);
  const {launch} = job;
  const program = await prepareProgram(spec, input, launch);
  const startTime = new Date();
  let characters = 0;
  const context: StreamContext<State> = {
    state: spec.initialState(),
    transcript: (job.transcript = []),
    feedAssistantText(text) {
      characters += text.length;
      input.onTokenProgress?.(Math.ceil(characters / CHARACTERS_PER_TOKEN));
    },
  };

  const signal = AbortSignal.any([launch.signal, ...(input.signal ? [input.signal] : [])]);
  const child = launch.processes.spawn({...program, signal});
  child.stdin.end(spec.promptVia === 'stdin' ? input.prompt : '');
  input.onAgentReady?.();
  let cutOff: string | undefined;
  const stop = (reason: string): void => {
    cutOff ??= reason;
    void child.stop();
  };
  // The job's own limit is enforced by the runner, which tells it from a fault.
  const timeoutMs = input.timeoutMs ?? spec.timeoutMs ?? Infinity;
  const timer =
    timeoutMs < launch.timeoutMs
      ? setTimeout(stop, timeoutMs, `It did not finish within ${formatDuration(timeoutMs)}.`)
      : undefined;

  const reader = outputReader(spec, input, context, stop);
  child.stdout.on('data', reader.add);
  const {code = 1} = await child.exited.finally(() => clearTimeout(timer));
  child.stdout.off('data', reader.add);
  reader.end();

  const stderr = clipStart(child.stderrTail(), spec.maxStderrBytes ?? Infinity);
  if (stderr) input.onStderr?.(stderr);
  const {state, transcript} = context;
  const measured = measuredSince(startTime, code);
  if (signal.aborted) cutOff ??= 'It was stopped.';
  if (cutOff) return {transcript, result: null, metadata: {...measured, error: cutOff}};

  const endTime = new Date(measured.endTime);
  const {result, metadata} = spec.getResult({
    state,
    transcript,
    exitCode: code,
    stderr,
    startTime,
    endTime,
  });
  const merged = {...measured, ...metadata};
  if (merged.exitCode !== 0 && result === null) merged.error ??= stderr.trim() || undefined;
  return {transcript, result, metadata: merged};
}

/** The spec's callbacks run in a stream's handler, where a throw would end the whole run. */
function outputReader<State>(
  {streamConfig}: ProcessAdapterSpec<State>,
  input: AdapterInput,
  context: StreamContext<State>,
  stop: (reason: string) => void,
): {add: (chunk: Buffer) => void; end: () => void} {
  const guarded = (read: () => void): void => {
    try {
      read();
    } catch (error) {
      stop(`Its streamConfig threw: ${messageOf(error)}`);
    }
  };
  const lines = new LineSplitter(
    (line) => {
      if (!line.trim()) return;
      input.onRawLine?.(line);
      if (streamConfig.mode === 'lines') streamConfig.onLine(line, context);
    },
    () => {
      if (streamConfig.mode !== 'lines') return;
      stop(`It printed a line larger than ${MAX_LINE_BYTES / 2 ** 20} MiB.`);
    },
  );
  const decoder = new StringDecoder();
  const onText = (text: string): void => {
    if (streamConfig.mode !== 'aggregate' || !text) return;
    streamConfig.onChunk(text, context);
    context.feedAssistantText(text);
  };
  return {
    add: (chunk) =>
      guarded(() => {
        lines.add(chunk);
        onText(decoder.write(chunk));
      }),
    end: () =>
      guarded(() => {
        lines.end();
        onText(decoder.end());
        streamConfig.onEnd?.(context);
      }),
  };
}
