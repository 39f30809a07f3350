import type {Case, Job} from '../../core/job.js';
import type {Driver} from '../../core/scenario/scenario.js';
import type {RunContext} from '../context.js';
import {systemEnvironment} from '../workspace/environment.js';
import type {JobScope} from '../job/job-context.js';
import {blaming} from '../job/stop.js';
import type {Drive} from './executor-session.js';
import {awaitLocalApp} from './local-app.js';
import {Seat} from './shared-target.js';
import type {Opener} from './target.js';

/** The browsers and the device of a run. */
export class Drivers {
  private readonly openers = new Map<Driver, Promise<Opener>>();
  private readonly seats = new Map<string, Seat>();

  constructor(
    private readonly cases: Case[],
    private readonly context: RunContext,
  ) {}

  /** Finds or installs the programs that a case's driver needs, once. Throws with the fix. */
  async prepare({scenario: {driver}}: Case): Promise<Opener | undefined> {
    if (!driver) return undefined;
    const opener = this.openers.get(driver) ?? blaming('install', prepare(driver, this.context));
    this.openers.set(driver, opener);
    return opener;
  }

  /** Gives a job its browser or device, checked before any token is spent. */
  async open(scope: JobScope): Promise<Drive | undefined> {
    const {job, signal} = scope;
    const {driver} = job.case.scenario;
    const opener = await this.prepare(job.case);
    if (!driver || !opener) return undefined;
    const {Drive} = await import('./executor-session.js');
    const {env, repositoryRoot} = this.context.host;
    if (driver.kind === 'browser') await blaming('setup', awaitLocalApp(driver.url, signal));

    const key = driver.kind === 'browser' ? this.profileOf(job) : 'device';
    const seat = this.seats.get(key) ?? new Seat(repositoryRoot);
    this.seats.set(key, seat);
    // Only the profiles of repeats and further harnesses, so that a chain keeps its open page.
    const rivals = [...this.seats].filter(
      ([other]) => other !== key && other.startsWith(`${job.case.suite.file}\n`),
    );
    await Promise.all(rivals.map(([, rival]) => rival.rest()));
    const request = {cwd: job.case.suite.dir, env: systemEnvironment(env), signal};
    const lease = await blaming('setup', seat.take(opener, request));
    return new Drive(driver.kind === 'browser' ? 'browser' : 'device', lease, scope);
  }

  async close(): Promise<void> {
    const seats = [...this.seats.values()];
    this.seats.clear();
    await Promise.all(seats.map((seat) => seat.close()));
  }

  /**
   * A suite's scenarios share a profile, so that a login lasts. Each repeat, and each harness that
   * runs the same scenario, has its own: it would otherwise find the signing in already done.
   */
  private profileOf({case: testCase, iteration}: Job): string {
    const peers = this.cases.filter(({scenario}) => scenario === testCase.scenario);
    const repeat = Math.min(iteration, testCase.iterations);
    return [testCase.suite.file, peers.indexOf(testCase), repeat].join('\n');
  }
}

async function prepare(driver: Driver, context: RunContext): Promise<Opener> {
  if (driver.kind === 'browser')
    return (await import('./browser.js')).prepareBrowser(driver, context);
  if (driver.kind === 'adb') return (await import('./adb.js')).prepareAdb(driver, context);
  return (await import('./mobile.js')).prepareMobile(driver, context);
}
