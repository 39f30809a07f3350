import {setTimeout as sleep} from 'node:timers/promises';
import type {AgentActivity, Observation} from '../../core/observation.js';
import {Redactor} from '../../core/redact.js';
import {Excerpts} from '../../grade/checks/excerpts.js';
import {checkSkill} from '../../grade/checks/skill.js';
import {commandHistory} from '../../grade/commands/history.js';
import {POLL_MS} from '../../harness/output/hook-inbox.js';

/** How long a request waits for the CLI to report how its calls ended. Some never are reported. */
const MAX_REPORT_WAIT_MS = 2000;

export type Activity = AgentActivity &
  Pick<Observation, 'workDir' | 'homeDir' | 'skills' | 'mcpServers'>;

type WatchedAgent = {activity(): Activity; isWaitingForModel(): boolean};

/** Watches a running agent for the moment that one skill loads. */
export class SkillStop {
  private readonly controller = new AbortController();
  /** Aborts once the skill has loaded. */
  readonly signal = this.controller.signal;
  private timer: NodeJS.Timeout | undefined;
  private checked = {state: '', done: Promise.resolve()};

  constructor(
    private readonly skill: string,
    private readonly agent: WatchedAgent,
  ) {}

  start(): void {
    this.timer = setInterval(() => {
      // A CLI starts a call while the reply still streams. Its tokens and its cassette step need the rest.
      if (!this.agent.isWaitingForModel()) void this.check();
    }, POLL_MS).unref();
  }

  /** Whether the model may be asked for another reply. A request can arrive before the report of the call that led to it. */
  async mayContinue(): Promise<boolean> {
    const deadline = Date.now() + MAX_REPORT_WAIT_MS;
    do {
      await sleep(POLL_MS + 1);
      await this.check();
    } while (!this.signal.aborted && this.hasUnreportedCall() && Date.now() < deadline);
    return !this.signal.aborted;
  }

  close(): void {
    clearInterval(this.timer);
  }

  /** Decides as `skill.referenced` does. */
  async isLoadedIn(observation: Observation): Promise<boolean> {
    const {status} = await checkSkill(
      {type: 'skill.referenced', skill: this.skill},
      {
        observation,
        snapshot: {root: observation.workDir, files: new Map(), texts: new Map()},
        history: commandHistory(observation),
        show: new Excerpts(new Redactor(), observation.toolCalls),
      },
    );
    return status === 'passed';
  }

  private hasUnreportedCall(): boolean {
    const {toolCalls} = this.agent.activity();
    return toolCalls.some(({kind, outcome}) => outcome === 'unfinished' && kind !== 'task');
  }

  private check(): Promise<void> {
    const activity = this.agent.activity();
    const ends = activity.toolCalls.map(({outcome, outputBytes}) => [outcome, outputBytes]);
    const state = JSON.stringify([activity.promptedSkills, ends]);
    if (state === this.checked.state) return this.checked.done;
    const done = this.isLoadedIn(withoutRecords(activity)).then(
      (isLoaded) => (isLoaded ? this.controller.abort() : undefined),
      // The agent goes on, and grading reports the same fault.
      () => undefined,
    );
    this.checked = {state, done};
    return done;
  }
}

/** The tracer, the mocks and the proxy report only once the agent has ended. */
function withoutRecords(activity: Activity): Observation {
  return {
    ...activity,
    stepTraces: new Map(),
    untracedReason: 'the agent is still running',
    mockedServers: [],
    shimmedExecutables: [],
    shimCalls: [],
    requests: [],
    uncapturedHosts: [],
    mockedExecutables: [],
    cliCalls: [],
    mcpCalls: [],
  };
}
