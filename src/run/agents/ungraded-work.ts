import {readdir} from 'node:fs/promises';
import path from 'node:path';
import {describeCall, type ToolCall} from '../../core/tool-call.js';

/** The names of the git worktrees of the repository in `workDir`. */
export function listWorktrees(workDir: string): Promise<string[]> {
  return readdir(path.join(workDir, '.git/worktrees')).catch(() => []);
}

/** Warnings of work that the checks cannot see, because it was done elsewhere or put off. */
export async function describeUngradedWork(
  calls: ToolCall[],
  workDir: string,
  worktreesBefore: string[],
): Promise<string[]> {
  const stepOf = (test: (call: ToolCall) => boolean): number => calls.findIndex(test) + 1;
  const warnings: string[] = [];
  const entered = stepOf(entersWorktree);
  if (entered || (await listWorktrees(workDir)).some((name) => !worktreesBefore.includes(name))) {
    warnings.push(
      `The agent worked in a git worktree of its own${entered ? `, from step ${entered}` : ''}. File checks and verify commands look at the work directory, and miss what it changed there.`,
    );
  }
  const cancelled = calls.findLastIndex(cancelsSchedule) + 1;
  const scheduled = calls.findLastIndex(schedules) + 1;
  if (scheduled > cancelled) {
    warnings.push(
      `The agent put work off until later, at step ${scheduled}. The job ended first, so that work was never done or graded.`,
    );
  }
  const running = stepOf(
    ({kind, outcome, input}) =>
      kind === 'shell' && (outcome === 'unfinished' || input.is_background === true),
  );
  if (running) {
    warnings.push(
      `The agent did not wait for its command at step ${running}. Anything that the command had not done by the end of the job was not graded.`,
    );
  }
  return warnings;
}

function entersWorktree(call: ToolCall): boolean {
  if (call.outcome !== 'ok') return false;
  if (call.kind === 'shell') return /\bgit\b[^\n;&|]* worktree add\b/.test(describeCall(call));
  return call.name === 'EnterWorktree' || call.input.isolation === 'worktree';
}

function schedules({name, outcome, input}: ToolCall): boolean {
  return outcome === 'ok' && (name === 'CronCreate' || (name === 'ScheduleWakeup' && !input.stop));
}

function cancelsSchedule({name, outcome, input}: ToolCall): boolean {
  return outcome === 'ok' && name === 'ScheduleWakeup' && Boolean(input.stop);
}
