import {isObject} from '../../lib/json.js';
import {count, escapeRegExp} from '../../lib/text.js';
import type {ToolCall} from '../../core/tool-call.js';
import type {CheckResult, Grading} from './check-result.js';

/** Each harness keeps skills in a dot directory of its own, such as `.agents` or `.claude`. */
const SKILL_FILE = /\.[\w-]+\/(?:[\w-]+\/)?skills\/([^/]+)\/skill\.md/g;

export function checkSkill(skill: string, {observation, show}: Grading): CheckResult {
  // A plugin's skill is loaded as `plugin:name`.
  const isWanted = (name: string): boolean =>
    `:${name.replace(/^[/$]/, '')}`.toLowerCase().endsWith(`:${skill.toLowerCase()}`);
  if (observation.promptedSkills.some(isWanted)) {
    return {status: 'passed', seen: 'The prompt named it, and the CLI loaded it.'};
  }
  const uses = observation.toolCalls.flatMap((call, step) =>
    skillsIn(call).map((name) => ({name, step, call})),
  );
  const tries = uses.filter(({name}) => isWanted(name));
  const hit = tries.find(({call}) => gotThrough(call, skill));
  if (hit) return {status: 'passed', seen: `The agent used it at ${show.step(hit.step)}.`};

  const [attempt] = tries;
  if (attempt) {
    const outcome = attempt.call.outcome === 'denied' ? 'was denied' : 'failed';
    const seen = `The agent asked for it at ${show.step(attempt.step)}, but the call ${outcome}.`;
    return {status: 'failed', seen, evidence: show.around(attempt.step)};
  }
  const [other] = uses;
  if (other) {
    const seen = `The agent used ${show.quote(other.name)} instead, at ${show.step(other.step)}.`;
    return {status: 'failed', seen, evidence: show.around(other.step)};
  }
  const seen = `The agent neither loaded nor read it in ${count(observation.toolCalls.length, 'step')}.`;
  return {status: 'failed', seen, evidence: show.lastSteps()};
}

/** A script can read the file and then fail for another reason, or miss it and go on. */
function gotThrough({kind, outcome, output = ''}: ToolCall, skill: string): boolean {
  if (outcome === 'denied') return false;
  if (kind !== 'shell') return outcome !== 'failed';
  const missed = new RegExp(`/${escapeRegExp(skill)}/skill\\.md.{0,20}: No such file`, 'i');
  const readElsewhere = new RegExp(`^name: *["']?${escapeRegExp(skill)}\\b`, 'im');
  return !missed.test(output) || readElsewhere.test(output);
}

/** Output is left out: a directory listing only offers a skill. */
function skillsIn(call: ToolCall): string[] {
  const files = stringsIn([call.command, call.paths, call.input]).flatMap((text) =>
    [
      ...text
        .replace(/[\\/]+/g, '/')
        .toLowerCase()
        .matchAll(SKILL_FILE),
    ].map(([, name = '']) => name),
  );
  const loaded = call.kind === 'skill' ? [call.skill ?? call.input.skill ?? call.input.name] : [];
  return [...stringsIn(loaded), ...files];
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap(stringsIn);
  return isObject(value) ? Object.values(value).flatMap(stringsIn) : [];
}
