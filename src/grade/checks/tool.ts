import type {ToolCheck} from '../../core/scenario/assertion.js';
import {count} from '../../lib/text.js';
import {describeCall, type ToolKind} from '../../core/tool-call.js';
import {findToolWork} from '../commands/tool-work.js';
import type {CheckResult, Grading} from './check-result.js';
import {findText, pathMatches, wantedText} from '../matching/matchers.js';
import {nearest} from '../matching/nearest.js';

/** The assertions that hold whichever way the agent reaches a file. */
const BETTER_ASSERTION: Partial<Record<ToolKind, string>> = {
  read_file: 'file.notRead',
  search_files: 'file.notRead',
  write_file: 'artifact.notExists',
  edit_file: 'artifact.unchanged',
};

export function checkTool(check: ToolCheck, grading: Grading): CheckResult {
  const blindSpot = grading.observation.blindSpots[check.tool];
  const result = check.type === 'tool.called' ? called(check, grading) : notCalled(check, grading);
  return blindSpot === undefined ? result : {...result, note: blindSpot};
}

/** The steps of the check's kind, and on its path if it has one. */
export function stepsOfKind(check: ToolCheck, {observation}: Grading): number[] {
  return observation.toolCalls.flatMap((call, step) =>
    call.kind === check.tool && (check.path === undefined || pathMatches(check.path, call))
      ? [step]
      : [],
  );
}

function firstHit(check: ToolCheck, grading: Grading): {step: number; text?: string} | undefined {
  if (!check.command) {
    const [step] = stepsOfKind(check, grading);
    return step === undefined ? undefined : {step, text: check.path};
  }
  for (const {step, texts} of grading.history.steps) {
    for (const text of texts) {
      const span = findText(check.command, text);
      if (span) return {step, text: text.slice(span.start, span.end)};
    }
  }
  return undefined;
}

function called(check: ToolCheck, grading: Grading): CheckResult {
  const {observation, show} = grading;
  const hit = firstHit(check, grading);
  if (hit) return {status: 'passed', seen: `The agent made such a call at ${show.step(hit.step)}.`};

  const calls = [...observation.toolCalls.entries()];
  if (calls.length === 0) return {status: 'failed', seen: 'The agent called no tools.'};
  const sameKind = calls.filter(([, call]) => call.kind === check.tool);
  const wanted = check.command ? wantedText(check.command) : (check.path ?? '');
  const miss = (among: typeof calls): number | undefined =>
    nearest(among, ([, call]) => describeCall(call), wanted)?.[0];
  const step = miss(sameKind) ?? miss(calls);
  const made =
    sameKind.length === 0
      ? `The agent made no such call in ${count(calls.length, 'step')}.`
      : `The agent made ${count(sameKind.length, `${show.quote(check.tool)} call`)}, and none matched.`;
  if (step === undefined) return {status: 'failed', seen: made, evidence: show.lastSteps()};
  const seen = `${made} The nearest is ${show.step(step)}.`;
  return {status: 'failed', seen, evidence: show.around(step)};
}

function notCalled(check: ToolCheck, grading: Grading): CheckResult {
  const {observation, history, show} = grading;
  const hit = firstHit(check, grading);
  if (hit) {
    const denied = observation.toolCalls[hit.step]?.outcome === 'denied';
    const seen = `The agent ${denied ? 'tried' : 'made'} such a call at ${show.step(hit.step)}.`;
    return {status: 'failed', seen, evidence: show.around(hit.step, hit.text)};
  }
  const silent = check.command && history.steps.find(({texts}) => texts.length === 0);
  if (silent) {
    const seen = `The harness did not report the text of the command at ${show.step(silent.step)}, so Dynobox cannot tell. Check the effect with an artifact assertion instead.`;
    return {status: 'errored', seen, evidence: show.around(silent.step)};
  }
  const isBlindSpot = check.tool in observation.blindSpots;
  const step = isBlindSpot || check.path ? findToolWork(check, history, isBlindSpot) : undefined;
  if (step === undefined) return {status: 'passed', seen: 'The agent made no such call.'};
  const better = (check.path && BETTER_ASSERTION[check.tool]) || 'command.notCalled';
  const same = `the shell command at ${show.step(step)} may have done the same. Use \`${better}\` to cover that.`;
  if (!isBlindSpot) {
    const note = `The agent made no ${show.quote(check.tool)} call on ${show.quote(check.path ?? '')}, but ${same}`;
    return {status: 'passed', seen: 'The agent made no such call.', note};
  }
  const seen = `This harness does not show such calls, and ${same}`;
  return {status: 'errored', seen, evidence: show.around(step, check.path)};
}
