import type {Case, Job} from '../../core/job.js';
import type {Executor} from '../../core/scenario/scenario.js';
import {once} from '../../lib/once.js';
import type {RunContext} from '../context.js';
import {systemEnvironment} from '../workspace/environment.js';
import type {RunningJob} from '../job/running-job.js';
import {withCause} from '../job/stop.js';
import type {ExecutorSession} from './executor-session.js';
import {waitForLocalApp} from './local-app.js';
import {SharedTarget} from './shared-target.js';
import type {OpenTarget} from './target.js';

/** The browsers and the device of a run. */
export class ExecutorPool {
  private readonly openers = new Map<Executor, Promise<OpenTarget>>();
  private readonly sharedTargets = new Map<string, SharedTarget>();

  constructor(
    private readonly cases: Case[],
    private readonly context: RunContext,
  ) {}

  /** Finds or installs the programs that a case's executor needs, once. Throws with the fix. */
  async prepare({scenario: {executor}}: Case): Promise<OpenTarget | undefined> {
    if (!executor) return undefined;
    return once(this.openers, executor, () =>
      withCause('install', prepare(executor, this.context)),
    );
  }

  /** Gives a job its browser or device, checked before any token is spent. */
  async open(job: RunningJob): Promise<ExecutorSession | undefined> {
    const {signal} = job;
    const {executor} = job.case.scenario;
    const opener = await this.prepare(job.case);
    if (!executor || !opener) return undefined;
    const {ExecutorSession} = await import('./executor-session.js');
    const {env, repositoryRoot} = this.context.host;
    if (executor.kind === 'browser')
      await withCause('setup', waitForLocalApp(executor.url, signal));

    const key = executor.kind === 'browser' ? this.chooseProfile(job) : 'device';
    const shared = once(this.sharedTargets, key, () => new SharedTarget(repositoryRoot));
    // Only the profiles of repeats and further harnesses, so that a chain keeps its open page.
    const others = [...this.sharedTargets].filter(
      ([other]) => other !== key && other.startsWith(`${job.case.suite.file}\n`),
    );
    await Promise.all(others.map(([, other]) => other.closeIfIdle()));
    const request = {cwd: job.case.suite.dir, env: systemEnvironment(env), signal};
    const lease = await withCause('setup', shared.acquire(opener, request));
    return new ExecutorSession(executor.kind === 'browser' ? 'browser' : 'device', lease, job);
  }

  async close(): Promise<void> {
    const sharedTargets = [...this.sharedTargets.values()];
    this.sharedTargets.clear();
    await Promise.all(sharedTargets.map((shared) => shared.close()));
  }

  /**
   * A suite's scenarios share a profile, so that a login lasts. Each repeat, and each harness that
   * runs the same scenario, has its own: it would otherwise find the signing in already done.
   */
  private chooseProfile({case: testCase, iteration}: Job): string {
    const peers = this.cases.filter(({scenario}) => scenario === testCase.scenario);
    const repeat = Math.min(iteration, testCase.iterations);
    return [testCase.suite.file, peers.indexOf(testCase), repeat].join('\n');
  }
}

async function prepare(executor: Executor, context: RunContext): Promise<OpenTarget> {
  if (executor.kind === 'browser')
    return (await import('./browser.js')).prepareBrowser(executor, context);
  if (executor.kind === 'adb') return (await import('./adb.js')).prepareAdb(executor, context);
  return (await import('./mobile.js')).prepareMobile(executor, context);
}
