import {count} from '../../lib/text.js';
import type {ExpectedSkill} from './expected-skills.js';
import {cliOf} from './skill-faults.js';
import type {ListedSkill} from './skill-list.js';

/** A CLI cuts its list only at several times this length. */
const MIN_CUT_LIST = 50;
const MAX_NAMED = 5;

export type SkillFindings = {
  errors: string[];
  warnings: string[];
  /** Declared skills that keep themselves out of the list, so that only their use can confirm them. */
  hidden: ExpectedSkill[];
};

/** Compares what a job's agent should be offered with the list that its CLI sent to the model. */
export function confirmSkills(
  cli: string,
  expected: ExpectedSkill[],
  list: ListedSkill[],
): SkillFindings {
  const findings: SkillFindings = {errors: [], warnings: [], hidden: []};
  const cut: ExpectedSkill[] = [];
  const strays: ExpectedSkill[] = [];
  for (const skill of expected) {
    const listed = findListed(skill, list);
    const problems = skill.declared ? findings.errors : findings.warnings;
    if (listed) {
      if (!lostDescription(skill, listed)) continue;
      problems.push(
        `${cli} offered the skill "${skill.name}" without its description. ${describeFaults(skill)}`,
      );
    } else if (skill.faults.length > 0) problems.push(describeDropped(cli, skill));
    else if (skill.hiddenBy) findings.hidden.push(...(skill.declared ? [skill] : []));
    else if (list.length >= MIN_CUT_LIST) cut.push(skill);
    else if (!skill.declared) strays.push(skill);
    else {
      const twin = expected.find(
        (other) => other.name !== skill.name && other.names.includes(skill.names.at(-1) ?? ''),
      );
      const why = twin
        ? `It has the same name as ${twin.shownFile}. Rename one.`
        : 'Check that no flag or setting turns skills off, or gives its name to another.';
      problems.push(`${cli} did not offer the skill "${skill.name}" to the model. ${why}`);
    }
  }
  if (cut.length > 0) {
    (cut.some(({declared}) => declared) ? findings.errors : findings.warnings).push(
      `${cli} listed ${count(list.length, 'skill')} for the model, and left out ${nameSome(cut.map(({name}) => name))}. Install fewer skills.`,
    );
  }
  if (strays.length > 0) {
    findings.warnings.push(
      `${cli} did not offer ${nameSome(strays.map(({shownFile}) => shownFile))} to the model. To test a skill on every harness, name it in \`skills\`.`,
    );
  }
  return {...findings, errors: [...new Set(findings.errors)]};
}

/** Why a test of when `skill` triggers says nothing about its description, if the CLI did not send that. */
export function describeUnsent(cli: string, skill: ExpectedSkill, list: ListedSkill[]): string[] {
  const listed = findListed(skill, list);
  if (!listed || listed.description?.trim()) return [];
  const why =
    cliOf(cli) === 'codex'
      ? 'That is what Codex does by default, for its users too.'
      : 'A CLI drops descriptions when its list grows long. Shorten them, or install fewer skills.';
  return [
    `${cli} never sent the description of "${skill.name}" to the model, so only its name could trigger it. ${why}`,
  ];
}

export function describeDropped(cli: string, skill: ExpectedSkill): string {
  return `${cli} did not offer the skill "${skill.name}" to the model. ${describeFaults(skill)}`;
}

export function nameSome(all: string[]): string {
  const names = [...new Set(all)];
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
  return (
    names
      .slice(0, MAX_NAMED)
      .map((name) => `"${name}"`)
      .join(', ') + more
  );
}

function findListed(
  {names, directories}: ExpectedSkill,
  list: ListedSkill[],
): ListedSkill | undefined {
  return (
    list.find(({directory, name}) =>
      directory === undefined ? name === names[0] : directories.includes(directory),
    ) ?? list.find(({name}) => name !== undefined && names.includes(name))
  );
}

function describeFaults({faults, shownFile}: ExpectedSkill): string {
  return faults.map(({line, message}) => `${shownFile}:${line}: ${message}`).join(' ');
}

/** A CLI may list a faulty skill with no description, or with the first line of its body. */
function lostDescription({faults, description}: ExpectedSkill, listed: ListedSkill): boolean {
  if (faults.length === 0 || listed.description === undefined) return false;
  const letters = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '');
  const wanted = letters(description ?? '').slice(0, 15);
  return !wanted || !letters(listed.description).startsWith(wanted);
}
