import {readdir} from 'node:fs/promises';
import {skillsFor} from '../fingerprint/fingerprint.js';
import type {RunningJob} from './running-job.js';
import {JobStop} from './stop.js';

/** Well under the minute after which the least patient CLI, Gemini's, gives up on a request. */
const MAX_HOLD_MS = 20_000;

/** Files through which a CLI runs hooks, servers or plugins as it starts. Hidden directories can too. */
const START_UP_FILE = /^(\.env|\.?mcp\.json$|opencode\.|bunfig\.)/;
/** Variables that name such files. */
const START_UP_VARIABLE =
  /^(NODE_OPTIONS|BUN_OPTIONS|BASH_ENV|XDG_CONFIG_HOME|CLAUDE_CONFIG_DIR|CODEX_HOME|GEMINI_CLI_|OPENCODE_|PI_)/;
/** A prompt that calls a skill, whose commands run before the model is asked anything. */
const CALLS_SKILL = /^\s*[/!]|\$[a-z]/;

/**
 * Whether the job may start its CLI before it has a slot, with the first request held until it has.
 * Nothing of the user's may run in that time, since it could meet another job on a port or a file.
 */
export async function canStartEarly(job: RunningJob): Promise<boolean> {
  const {suite, scenario, harness: entry} = job.case;
  const {mcpServers, mocks, plugins, teardown, executor, rubric, prompt} = scenario;
  const isEmpty = (each: object | undefined): boolean => Object.keys(each ?? {}).length === 0;
  const isPlain =
    !job.record.hasSlot &&
    !job.isRestarted &&
    // A replay never waits for a model, so it leaves no idle time to use.
    job.access.kind !== 'replay' &&
    job.ready.harness.provider(entry) !== undefined &&
    [mcpServers, mocks?.cli, mocks?.mcp, mocks?.http, plugins, teardown, entry.flags].every(
      isEmpty,
    ) &&
    // A rubric scores the agent's timing.
    [executor, rubric, entry.command, suite.harnesses?.[entry.id]].every((each) => !each) &&
    !CALLS_SKILL.test(prompt) &&
    !Object.keys(job.env).some((name) => START_UP_VARIABLE.test(name));
  if (!isPlain) return false;
  const dirs = [job.workspace.workDir, ...skillsFor(job.case).map(({dir}) => dir)];
  return !(await Promise.all(dirs.map(hasStartUpFiles))).includes(true);
}

/** Waits for the slot. After too long, stops the job so that it can start again when its slot comes. */
export async function holdUntil(granted: Promise<void>, job: RunningJob): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const expired = new Promise<void>((resolve) => {
    timer = setTimeout(() => {
      job.record.wasHeldTooLong = !job.signal.aborted;
      job.stop(new JobStop('errored', 'cancelled', 'The job was stopped while it waited to run.'));
      resolve();
    }, MAX_HOLD_MS);
  });
  await Promise.race([granted, expired]);
  clearTimeout(timer);
}

async function hasStartUpFiles(dir: string): Promise<boolean> {
  const entries = await readdir(dir, {withFileTypes: true}).catch(() => undefined);
  return (
    entries?.some(
      (entry) => START_UP_FILE.test(entry.name) || (entry.name.startsWith('.') && !entry.isFile()),
    ) ?? true
  );
}
