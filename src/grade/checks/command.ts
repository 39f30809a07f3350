import type {CommandCheck} from '../../core/scenario/assertion.js';
import {count} from '../../lib/text.js';
import type {RanCommand} from '../shell/history.js';
import {doubtsAbout} from '../doubts/command-doubts.js';
import {mentions} from '../doubts/computed-words.js';
import type {CheckResult, Grading} from './check-result.js';
import {commandMatches} from '../matching/matchers.js';
import {nearest} from '../matching/nearest.js';

export async function checkCommand(check: CommandCheck, grading: Grading): Promise<CheckResult> {
  const {shell, show} = grading;
  const hit = shell.commands.find((command) => commandMatches(check, command));
  if (check.type === 'command.called') {
    return hit ? {status: 'passed', seen: ran(hit, grading)} : missed(check, grading);
  }
  if (hit) {
    return {status: 'failed', seen: ran(hit, grading), evidence: show.around(hit.step, hit.source)};
  }

  const doubts = await doubtsAbout(check, grading);
  const likely = doubts.find((doubt) => doubt.likely);
  if (likely) {
    const wayOut = `Put ${show.quote(check.executable)} in \`cliMocks\` to record every real call, or check its effect instead.`;
    const seen = `This cannot be told: ${show.step(likely.step)} ${likely.reason}. ${wayOut}`;
    return {status: 'errored', seen, evidence: show.around(likely.step, likely.focus)};
  }
  const [remote] = doubts;
  const note = remote && `Not counted as a match: ${show.step(remote.step)} ${remote.reason}.`;
  return {status: 'passed', seen: 'The agent did not run it.', ...(note && {note})};
}

function ran(command: RanCommand, {observation, show}: Grading): string {
  const call = observation.toolCalls[command.step];
  if (!call) return `Its mock was called as ${show.quote(command.source)}.`;
  if (command.mock && command.start === command.end) {
    return `Its mock was called as ${show.quote(command.source)} during ${show.step(command.step)}.`;
  }
  const verb = call.outcome === 'denied' && !command.mock ? 'tried' : 'ran';
  return `The agent ${verb} it at ${show.step(command.step)}.`;
}

function missed(check: CommandCheck, {observation, shell, show}: Grading): CheckResult {
  const name = show.quote(check.executable);
  const same = shell.commands.filter((command) => command.executable === check.executable);
  const {args = [], argsInOrder = [], argsMatching = [], originalIncludes} = check.command ?? {};
  const wanted = [...argsInOrder, ...args, ...argsMatching.map((r) => r.source), originalIncludes];
  const miss = nearest(same, (command) => command.source, wanted.join(' ').trim()) ?? same.at(-1);
  if (miss) {
    const seen = `The agent ran ${name} ${count(same.length, 'time')}, with no match. The nearest is ${show.quote(miss.source)}.`;
    return {status: 'failed', seen, evidence: show.around(miss.step, miss.source)};
  }
  const named = shell.steps.find(({texts}) => mentions(texts[0] ?? '', check.executable));
  if (named) {
    const why = observation.mockedExecutables.includes(check.executable)
      ? 'its mock was never called'
      : 'not as a command that could be read from the shell text';
    const seen = `${name} appears in ${show.step(named.step)}, but ${why}.`;
    return {status: 'failed', seen, evidence: show.around(named.step, check.executable)};
  }
  const seen = `The agent never ran ${name} in ${count(observation.toolCalls.length, 'step')}.`;
  return {status: 'failed', seen, evidence: show.lastSteps()};
}
