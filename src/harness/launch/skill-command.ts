import type {Case} from '../../core/job.js';
import {cliOf} from '../arrival/skill-faults.js';

/** How a prompt calls a skill, where that is not `/name`. */
const PREFIXES: Record<string, string> = {codex: '$', pi: '/skill:'};

/** A prompt that starts by calling the measured skill, spelled so that this harness loads it too. */
export function spellSkillCommand(prompt: string, {scenario, harness}: Case): string {
  const {measures, skills = []} = scenario;
  const prefix = PREFIXES[cliOf(harness.id)];
  const [command = '', name] = /^\/([\w.-]+)(?=\s|$)/.exec(prompt) ?? [];
  if (!measures || !prefix || !skills.some((skill) => skill.name === name)) return prompt;
  // These CLIs know a skill by the name that it declares, not by its directory.
  const declared =
    skills[0]?.name === name && /^[\w.-]+$/.test(measures.skill) ? measures.skill : name;
  return `${prefix}${declared}${prompt.slice(command.length)}`;
}
