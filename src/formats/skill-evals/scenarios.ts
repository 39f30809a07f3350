import path from 'node:path';
import type {CompileContext} from '../../config/format.js';
import type {Scenario, Skill, SkillMeasure} from '../../core/scenario/scenario.js';
import {withoutAbsent} from '../../lib/record.js';
import {clip, oneLine} from '../../lib/text.js';
import {findText, textOf} from './authored.js';
import type {LocatedCheck} from './checks.js';
import type {Entry, TriggerLabel} from './entries.js';
import {compileInputs} from './input-files.js';
import {bareName} from './skill-finder.js';
import type {Subject} from './subject.js';

const TRIGGER_RUNS = 3;
/** A positive must load the skill in half its runs, and a negative in fewer than half. */
const MIN_PASS_RATE = {positive: 0.5, negative: 0.501};
const NOTHING_TO_JUDGE =
  'This eval has no checks and no expected output, so it is not run. Add "assertions".';

/** An entry with its place in the suite. */
export type Placed = {entry: Entry; key: string; subject: Subject; context: CompileContext};

/** An eval's two variants, which differ only in whether the skill is installed. */
export async function compileEval(placed: Placed, checks: LocatedCheck[]): Promise<Scenario[]> {
  const {entry, key, subject, context} = placed;
  const [prompt = '', ...replies] = entry.turns;
  const {setup, note} = await compileInputs(entry.field, entry.turns.join('\n'), {
    skillDir: subject.dir,
    repositoryRoot: context.request.repositoryRoot,
  });
  if (checks.length === 0) entry.field.warn(NOTHING_TO_JUDGE);
  const title = textOf(findText(entry.field, ['name', 'eval_name', 'title']));
  const prompts = splitCommand(prompt, subject);

  return [false, true].map((control) => {
    const name = control ? 'without-skill' : 'with-skill';
    const own = control ? checks : [...checks, ...listUseChecks(placed)];
    return withoutAbsent({
      ...commonFields(`${key}@${name}`, own, placed),
      name: `${subject.title}: ${title ? clip(oneLine(title), 80) : `eval ${key}`} [${name}]`,
      prompt: (control ? prompts.without : prompts.with) + note,
      setup,
      user: replies.length > 0 ? {replies} : undefined,
      skills: control ? undefined : subject.skills,
      variant: {parent: key, name, control, ...(control && {neverBlocks: true})},
      measures: measure('help', placed),
      skip: checks.length === 0 ? NOTHING_TO_JUDGE : undefined,
    } satisfies Scenario);
  });
}

export async function compileQuery(
  placed: Placed,
  label: TriggerLabel,
  skills: Skill[],
): Promise<Scenario> {
  const {entry, key, subject, context} = placed;
  const [query = ''] = entry.turns;
  const triggers = shouldLoad(label, subject);
  const {setup, note} = await compileInputs(entry.field, query, {
    skillDir: subject.dir,
    repositoryRoot: context.request.repositoryRoot,
  });
  const verb = triggers ? 'triggers' : 'does not trigger';
  return {
    ...commonFields(key, listLoadChecks(label, subject), placed),
    name: `${subject.title}: ${verb} on "${clip(oneLine(query), 60)}"`,
    prompt: splitCommand(query, subject).with + note,
    setup,
    skills,
    iterations: TRIGGER_RUNS,
    minPassRate: triggers ? MIN_PASS_RATE.positive : MIN_PASS_RATE.negative,
    stopOnSkill: subject.found?.title ?? skills[0]?.name,
    measures: measure(triggers ? 'should-trigger' : 'should-not-trigger', placed),
  };
}

function commonFields(
  key: string,
  checks: LocatedCheck[],
  {entry, context: {fileSlug}}: Placed,
): Pick<Scenario, 'id' | 'key' | 'location' | 'harnesses' | 'permissionMode' | 'assertions'> {
  return {
    id: `${fileSlug}::scenario.${key}`,
    key,
    location: entry.field.location,
    harnesses: [{id: 'claude-code'}],
    permissionMode: 'unattended',
    assertions: checks.map((check, index) => ({
      ...withoutAbsent(check),
      id: `${fileSlug}::assertion.${key}.${index}`,
    })),
  };
}

function measure(question: SkillMeasure['question'], {subject, context}: Placed): SkillMeasure {
  return {skill: subject.title, dir: context.reader.relative(subject.dir) || '.', question};
}

/** Checks that the skill was used. The control is spared them, or they would flatter the skill. */
function listUseChecks({entry: {field, label}, subject}: Placed): LocatedCheck[] {
  const checks = label && subject.found ? listLoadChecks(label, subject) : [];
  const script = findText(field, ['expected_script']);
  const file = textOf(script)?.match(/\S+\.\w+(?=\s|$)/)?.[0];
  if (!script || !file) return checks;
  const executable = path.posix.basename(file);
  return [...checks, {type: 'command.called', executable, location: script.location}];
}

function listLoadChecks(label: TriggerLabel, subject: Subject): LocatedCheck[] {
  const type = shouldLoad(label, subject) ? 'skill.referenced' : 'skill.notReferenced';
  const names = subject.found ? [subject.title] : subject.skills.map(({name}) => name);
  return names.map((skill) => ({type, skill, location: label.field.location}));
}

function shouldLoad({triggers, expected}: TriggerLabel, {names}: Subject): boolean {
  return triggers && (expected === undefined || names.includes(bareName(expected)));
}

/** A prompt may start by calling the skill. Without the skill, a CLI would only refuse that command. */
function splitCommand(prompt: string, {names, skills}: Subject): {with: string; without: string} {
  const [, name = '', rest = ''] = /^[/$]([\w:.-]+)(\s.*|)$/s.exec(prompt) ?? [];
  const called = names.includes(bareName(name))
    ? skills[0]
    : skills.find((skill) => skill.name === bareName(name));
  if (!called) return {with: prompt, without: prompt};
  return {with: `/${called.name}${rest}`, without: rest.trim() || bareName(name)};
}
