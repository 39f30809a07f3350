import path from 'node:path';
import type {Document} from '../../config/document/document.js';
import {checkSize} from '../../config/document/limits.js';
import type {CompileContext} from '../../config/format.js';
import {Field} from '../../config/schema/field.js';
import type {Scenario, Skill} from '../../core/scenario/scenario.js';
import type {Suite} from '../../core/suite.js';
import {digest} from '../../lib/digest.js';
import {count, safeName} from '../../lib/text.js';
import {findText, hasContent, membersOf, textOf, type Authored, type Json} from './authored.js';
import {readChecks, readExpectedOutput, readPhraseLists, type LocatedCheck} from './checks.js';
import {readEntries, SKILL_KEYS, type Entry, type TriggerLabel} from './entries.js';
import {EVALS_FILE} from './file-shape.js';
import {compileEval, compileQuery} from './scenarios.js';
import {bareName, SkillFinder} from './skill-finder.js';
import {findSubject, subjectOf, type Subject} from './subject.js';

export async function compileSkillEvals(
  document: Document,
  context: CompileContext,
): Promise<Suite | undefined> {
  const {problemList} = context;
  checkSize(document);
  const checked = {document, problemList, refused: new Set<string>(), invalid: new Set<string>()};
  const root = new Field<Json>(checked, document.value);
  const entries = readEntries(root);
  if (typeof entries === 'string') {
    root.warn(`This file was passed over. ${entries}`);
    return undefined;
  }
  const subject = await findSubject(root, context);
  if (!subject && !entries.some(({skill, label}) => skill ?? label?.expected)) {
    const named = findText(root, SKILL_KEYS);
    (named ?? root).error(describeUnknownSkill(textOf(named)));
    return undefined;
  }

  const scenarios = await compileEntries(entries, subject, context);
  if (scenarios.length === 0) return undefined;
  const hasEvals = scenarios.some(({variant}) => variant);
  const title = subject?.title ?? path.parse(document.path).name;
  if (subject && !subject.found && scenarios.some(({skills}) => skills === subject.skills)) {
    const all = count(subject.skills.length, 'skill');
    root.warn(
      `This file does not say which skill it tests, so all ${all} here are tested together. To test one, add "skill_name".`,
    );
  }
  return {
    file: document.file,
    dir: path.dirname(document.path),
    name: hasEvals ? title : `${title} triggers`,
    target: title,
    scenarios,
    ...(hasEvals && {
      resultWriter: {
        write: async (results) => (await import('./viewer-files.js')).writeViewerFiles(results),
      },
    }),
  };
}

/** An entry with a mistake fails the run, and leaves the others to be tested. */
async function compileEntries(
  entries: Entry[],
  ofFile: Subject | undefined,
  context: CompileContext,
): Promise<Scenario[]> {
  const finder = SkillFinder.of(context.request);
  const scenarios: Scenario[] = [];
  const keys = new Set<string>();
  const unknown = new Set<string | undefined>();
  const neighboursByDir = new Map<string, Skill[]>();
  const hasLabels = entries.some(({label}) => label);
  const isRouted = entries.some(({label}) => label?.expected);
  for (const entry of entries) {
    const {field, label} = entry;
    const refuse = (message: string): void =>
      context.problemList.addNonBlocking(message, field.location);
    if (entry.turns.length === 0) {
      refuse('This entry has no prompt, so it is not run. Give it a "prompt" or a "query".');
      continue;
    }
    const checks = chooseChecks(entry, hasLabels);
    if (!checks && !label) {
      refuse('This query is not run. Set its "should_trigger" to true or false.');
      continue;
    }
    const name = textOf(entry.skill) ?? (ofFile?.found ? undefined : label?.expected);
    const subject = await chooseSubject(name, ofFile, field, finder);
    // A query is about one skill, unless it says that none may load.
    const meansNone = label?.field.value === null || (isRouted && label?.triggers === false);
    if (!subject || (!checks && !subject.found && !meansNone)) {
      if (!unknown.has(name)) refuse(describeUnknownSkill(name));
      unknown.add(name);
      continue;
    }
    if (label) await warnOfUnknownName(label, subject, finder);
    const placed = {entry, key: claimKey(entry, keys), subject, context};
    if (checks) scenarios.push(...(await compileEval(placed, checks)));
    else if (label) {
      const {found, dir} = subject;
      const neighbours = neighboursByDir.get(dir) ?? (found ? await finder.neighbours(found) : []);
      neighboursByDir.set(dir, neighbours);
      scenarios.push(await compileQuery(placed, label, [...subject.skills, ...neighbours]));
    }
  }
  return scenarios;
}

/** An eval's checks, or `undefined` for a trigger query. */
function chooseChecks(
  {field, label, isListed}: Entry,
  hasLabels: boolean,
): LocatedCheck[] | undefined {
  const {document} = field;
  if (isListed || (hasLabels && document.syntax === 'csv')) return undefined;
  const listed = readChecks(field);
  const checks = [
    ...(listed.length > 0 ? listed : readExpectedOutput(field)),
    ...readPhraseLists(field),
  ];
  // In a trigger set, an expected output is only the author's note.
  const isQuery =
    path.basename(document.path) === EVALS_FILE
      ? label && checks.length === 0
      : hasLabels && listed.length === 0;
  return isQuery ? undefined : checks;
}

/** After a skill is renamed, its old name would turn every positive into a negative. */
async function warnOfUnknownName(
  {expected, field}: TriggerLabel,
  {names, title, dir}: Subject,
  finder: SkillFinder,
): Promise<void> {
  if (expected === undefined || names.includes(bareName(expected))) return;
  if (await finder.named(expected, dir)) return;
  field.warn(
    `No skill in the repository is named "${expected}", so this means that "${title}" must not load. Check the name.`,
  );
}

async function chooseSubject(
  name: string | undefined,
  ofFile: Subject | undefined,
  {document}: Authored,
  finder: SkillFinder,
): Promise<Subject | undefined> {
  if (name === undefined || ofFile?.names.includes(bareName(name))) return ofFile;
  const found = await finder.named(name, path.dirname(document.path));
  // In a skill's own file, `skill` may be a private note.
  return found ? subjectOf(found, document.path) : ofFile?.found && ofFile;
}

function describeUnknownSkill(name: string | undefined): string {
  return name === undefined
    ? 'This file does not say which skill it tests. Put the file in evals/ beside the SKILL.md, or add "skill_name".'
    : `No SKILL.md in the repository is named "${name}". Correct the name, or put this file in evals/ beside it.`;
}

/** Without an id, the key comes from the words, so that a baseline still fits after a reordering. */
function claimKey({field, turns}: Entry, taken: Set<string>): string {
  const id = membersOf(field, ['id', 'eval_id', 'name', 'eval_name']).find(
    (each) => hasContent(each) && typeof each.value !== 'object',
  );
  const words = id ? (textOf(id) ?? JSON.stringify(id.value)) : turns.join('\n');
  const start = safeName(words)
    .toLowerCase()
    .slice(0, 32)
    .replace(/^[.-]+|[.-]+$/g, '');
  const isPlain = id !== undefined && /^\w[\w.-]*$/.test(words);
  const base = isPlain ? words : [start, digest(words).slice(0, 6)].filter(Boolean).join('-');
  let key = base;
  for (let suffix = 2; taken.has(key); suffix++) key = `${base}-${suffix}`;
  taken.add(key);
  return key;
}
