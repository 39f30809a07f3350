import path from 'node:path';
import type {Processes} from '../../core/processes.js';
import {SHELL_NAME, type ProgramActivity, type TraceNeeds} from '../../core/programs.js';
import type {ToolCall} from '../../core/tool-call.js';
import {BUILT_IN} from '../../grade/commands/names.js';
import {findTraceNeeds} from '../../grade/trace-needs.js';
import {findOnPath} from '../../process/find-on-path.js';
import {Tracer} from '../../trace/tracer.js';
import {cliMocksDir} from '../workspace/mocks-and-proxy.js';
import type {RunningJob} from './running-job.js';
import {JobStop} from './stop.js';

/** How one job finds out which programs its agent ran. */
export type Tracing = {
  /** Starts the agent's CLI. */
  processes: Processes;
  /** The programs that need a shim, for want of a tracer. */
  shimmed: string[];
  /** Call once the CLI has ended. */
  observe(calls: ToolCall[]): Promise<Pick<ProgramActivity, 'stepTraces' | 'untracedReason'>>;
};

/** Traces the job if a check needs that and the machine allows it. */
export async function startTracing(job: RunningJob): Promise<Tracing> {
  const {workspace, run, record} = job;
  const {scenario} = job.case;
  const untraced = (untracedReason: string, shimmed: string[] = []): Tracing => ({
    processes: workspace.processes,
    shimmed,
    observe: () => Promise.resolve({stepTraces: new Map(), untracedReason}),
  });
  const needs = findTraceNeeds(
    scenario.assertions,
    Object.keys(scenario.mocks?.cli ?? {}),
    workspace,
  );
  if (!needs) return untraced('no assertion needs a trace');
  const refusal =
    (!(run.options.trace && scenario.trace !== false) && '`trace` is `false`') ||
    (job.tracedAttempt && `${job.tracedAttempt.untraceable} does not work under a tracer`);
  const probe = refusal ? {reason: refusal} : await run.probeTracer();
  if ('reason' in probe) return untraced(probe.reason, shimmable(job, needs));

  const tracer = new Tracer({
    ...probe,
    needs,
    processes: workspace.processes,
    scratchDir: workspace.scratchDir,
    mocksDir: cliMocksDir(workspace),
    agentShellText: job.ready.harness.agentShellText,
    onFault: (message) => job.stop(new JobStop('errored', 'unobservable', message)),
    onUntraceable(what) {
      if (job.signal.aborted) return;
      record.untraceable = what;
      job.stop(
        new JobStop(
          'errored',
          'unobservable',
          `The agent ran ${what}, which does not work under a tracer.`,
        ),
      );
    },
  });
  job.tracer = tracer;
  return {
    processes: tracer,
    shimmed: [],
    observe: async (calls) => ({
      stepTraces: await tracer.observe(calls),
      untracedReason: tracer.hasTraced
        ? undefined
        : `${job.ready.harness.id} starts its agent by itself`,
    }),
  };
}

/** A shim for a missing program would make it look installed. One for a shell or `node` would catch the CLI's own calls. */
function shimmable(
  {env, ready, case: {scenario}}: RunningJob,
  {executables}: TraceNeeds,
): string[] {
  const own = ['env', 'node', path.basename(ready.harness.tool?.binary ?? '')];
  return executables.filter(
    (name) =>
      !own.includes(name) &&
      !Object.hasOwn(scenario.mocks?.cli ?? {}, name) &&
      !SHELL_NAME.test(name) &&
      !BUILT_IN.test(name) &&
      !name.includes('/') &&
      findOnPath(name, env.PATH) !== undefined,
  );
}
