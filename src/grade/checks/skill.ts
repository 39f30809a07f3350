import type {InstalledSkill} from '../../core/observation.js';
import type {SkillCheck} from '../../core/scenario/assertion.js';
import type {ToolCall} from '../../core/tool-call.js';
import {asString} from '../../lib/json.js';
import {count} from '../../lib/text.js';
import {findRead, type Read} from '../reads/find-read.js';
import {readFileText, readCheckedFile} from '../reads/checked-files.js';
import type {CheckResult, Grading} from './check-result.js';
import {describeRead} from './file.js';

export async function checkSkill(
  {type, skill}: SkillCheck,
  grading: Grading,
): Promise<CheckResult> {
  const {observation, show} = grading;
  const isWanted = type === 'skill.referenced';
  const copies = observation.skills.filter(({names}) =>
    names.some((name) => isSameSkill(name, skill)),
  );
  const names = [skill, ...copies.flatMap((copy) => copy.names)];
  const isIt = (loaded: string): boolean => names.some((name) => isSameSkill(loaded, name));
  if (observation.promptedSkills.some(isIt)) {
    return {
      status: isWanted ? 'passed' : 'failed',
      seen: 'The prompt named it, and the CLI loaded it.',
    };
  }

  const loads = observation.toolCalls.flatMap((call, step) =>
    loadedSkill(call).map((name) => ({name, step, call})),
  );
  const tries = loads.filter(({name}) => isIt(name));
  const load = tries.find(({call}) => call.outcome === 'ok') ?? tries[0];
  if (load?.call.outcome === 'ok') {
    const seen = `The agent loaded it at ${show.step(load.step)}.`;
    return isWanted
      ? {status: 'passed', seen}
      : {status: 'failed', seen, evidence: show.around(load.step)};
  }
  let read = await findSkillRead(copies, grading);
  if (load && read?.outcome !== 'shown')
    read = {step: load.step, outcome: load.call.outcome === 'denied' ? 'denied' : 'failed'};
  const result = describeRead(read, isWanted, grading);

  const absent = copies.length === 0 && `The job has no skill named ${show.quote(skill)}.`;
  if (!isWanted) {
    const tried =
      read?.outcome === 'denied' &&
      `The agent asked for the skill ${show.quote(skill)}, but the call was denied.`;
    const note = tried || (absent && `${absent} Check the name.`);
    return result.status === 'passed' && note ? {...result, note} : result;
  }
  if (read && read.outcome !== 'not-shown') return result;
  const other = loads[0] ?? (await findOtherRead(copies, grading));
  if (other) {
    const seen = `The agent used ${show.quote(other.name)} instead, at ${show.step(other.step)}.`;
    return {status: 'failed', seen, evidence: show.around(other.step)};
  }
  const steps = observation.toolCalls.length;
  const unused =
    steps === 0
      ? 'The agent called no tool, so it neither loaded nor read the skill.'
      : `The agent neither loaded nor read it in ${count(steps, 'step')}.`;
  return {...result, seen: absent || unused};
}

/** A plugin's skill is loaded as `plugin:name`, and a prompt names one as `/name` or `$name`. */
function isSameSkill(full: string, name: string): boolean {
  return `:${full.replace(/^[/$]/, '')}`.toLowerCase().endsWith(`:${name.toLowerCase()}`);
}

function loadedSkill({kind, skill, input}: ToolCall): string[] {
  const name = kind === 'skill' ? asString(skill ?? input.skill ?? input.name) : undefined;
  return name === undefined ? [] : [name];
}

async function findSkillRead(
  copies: InstalledSkill[],
  grading: Grading,
): Promise<Read | undefined> {
  if (copies.length === 0) return undefined;
  const others = grading.observation.skills.filter((skill) => !copies.includes(skill));
  const texts = await Promise.all(others.map(({file}) => readFileText(file)));
  const file = await readCheckedFile(copies.map((copy) => copy.file));
  return findRead(
    {file, areOpensTraced: false, lookalikes: texts.map((each) => each?.text ?? '')},
    grading,
  );
}

async function findOtherRead(
  copies: InstalledSkill[],
  grading: Grading,
): Promise<{name: string; step: number} | undefined> {
  const {skills, toolCalls} = grading.observation;
  const written = JSON.stringify(toolCalls.map(({command, paths}) => [command, paths]));
  for (const [name = ''] of skills
    .filter((skill) => !copies.includes(skill))
    .map(({names}) => names)) {
    if (!written.includes(name)) continue;
    const read = await findSkillRead(
      skills.filter(({names}) => names[0] === name),
      grading,
    );
    if (read?.outcome === 'shown') return {name, step: read.step};
  }
  return undefined;
}
