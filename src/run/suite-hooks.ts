import type {Host} from '../core/host.js';
import type {Step} from '../core/scenario/scenario.js';
import type {StepFacts, Suite} from '../core/suite.js';
import {deviceVariables} from './executors/device-variables.js';
import {stepEnvironment, type VariableSource} from './workspace/environment.js';
import {runPhase, type Phase, type PhaseOutcome} from './workspace/steps.js';
import {Workspace} from './workspace/workspace.js';

const HOOK_TIMEOUT_MS = 15 * 60_000;

/** Runs a suite's `before` and `after` steps, each once. */
export class SuiteHooks {
  private before: Promise<PhaseOutcome> | undefined;
  private finished = false;
  /** Lives until the end, and so do the servers that `before` steps start. */
  private workspace: Workspace | undefined;

  constructor(
    private readonly suite: Suite,
    private readonly context: VariableSource & {host: Host},
  ) {}

  /** Runs the `before` steps, unless they have run. Returns their failure, if any. */
  async begin(signal: AbortSignal): Promise<PhaseOutcome['failure']> {
    this.before ??= this.runHook('beforeAll', this.suite.before ?? [], {}, signal);
    return (await this.before).failure;
  }

  /** The processes that the `before` steps have left running. */
  listProcesses(): number[] {
    return this.workspace?.processes.list() ?? [];
  }

  /** Runs the `after` steps and ends what the suite started. Returns how long the steps took. */
  async finish(facts: StepFacts, signal: AbortSignal, jobsBegan: boolean): Promise<number> {
    if (this.finished) return 0;
    this.finished = true;
    const {after} = this.suite;
    const before = await this.before?.catch(() => undefined);
    const startedAt = Date.now();
    if (after && before && (!before.failure || after.evenIfBeforeFailed)) {
      // With no job there are no results for the steps to read, so they only clean up.
      const level = jobsBegan ? after.failureLevel : 'warning';
      // Where a failure only warns, it does not keep the later steps from cleaning up.
      const phases = level === 'warning' ? after.steps.map((step) => [step]) : [after.steps];
      for (const steps of phases) {
        const {failure} = await this.runHook('afterAll', steps, facts, signal);
        if (failure) this.context.addProblem({level, ...failure});
      }
    }
    const durationMs = Date.now() - startedAt;
    await this.workspace?.close();
    return durationMs;
  }

  private async runHook(
    name: Phase['name'],
    steps: Step[],
    facts: StepFacts,
    signal: AbortSignal,
  ): Promise<PhaseOutcome> {
    if (steps.length === 0) return {records: []};
    const {suite, context} = this;
    const {host} = context;
    const {redactor} = host;
    const workspace = (this.workspace ??= new Workspace(host.repositoryRoot));
    // Hooks prepare the machine rather than a job, so they get the user's real home.
    const env = stepEnvironment(suite, context, {
      ...(suite.scenarios.some(({executor}) => executor) && deviceVariables(host.env)),
      ...workspace.variables,
      HOME: host.env.HOME ?? workspace.homeDir,
    });
    const timeoutMs = HOOK_TIMEOUT_MS;
    const outcome = await runPhase({
      name,
      steps,
      suite,
      workspace,
      cwd: suite.dir,
      env,
      facts,
      timeoutMs,
      redactor,
      signal,
    });
    if (outcome.notes)
      host.onEvent({type: 'info', message: redactor.text(`${name} notes:\n${outcome.notes}`)});
    return outcome;
  }
}
