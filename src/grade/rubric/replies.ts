import {asArray, asNumber, asObject, asString, isObject, type JsonObject} from '../../lib/json.js';
import type {RubricCheckResult} from '../../core/report.js';
import type {Rubric} from '../../core/scenario/scenario.js';
import type {Necessity} from '../../core/rubric-audit.js';
import {objectsIn} from './extract-json.js';

type Rating = {success: number; weight?: number; contextRelevance?: number; rationale: string};
export type CategoryReply = {ratings: Map<number, Rating>; necessity?: Necessity};
export type CheckVerdict = {passed: boolean; evidence: string};

const MAX_GRADE = 10;
/** Where a judge names a scale of its own. */
const SCALE_KEYS = ['out_of', 'outOf', 'max', 'max_score', 'maxScore', 'scale'];

/** Such as `3/10` or `3 out of 10`. */
const RATIO = /^\s*([\d.]+)\s*(?:\/|out of)\s*([\d.]+)\s*$/;

/** Throws unless every check has a grade: a missing one would be blamed on the agent. */
export function readGoalReply(reply: string, prompt: string, rubric: Rubric): RubricCheckResult[] {
  const keys = rubric.holistic ? ['score', 'grades'] : ['grades'];
  const [answer, ...earlier] = findAnswers(reply, prompt, keys);
  const checks = readGrades(answer, rubric);
  const disagrees = (other: JsonObject): boolean => {
    try {
      return readGrades(other, rubric).some(({score}, index) => score !== checks[index]?.score);
    } catch {
      return false;
    }
  };
  // One of them may be quoted from a file, and nothing says which.
  if (earlier.some(disagrees)) throw new Error('its reply holds answers that disagree');
  return checks;
}

function readGrades(answer: JsonObject, rubric: Rubric): RubricCheckResult[] {
  const grades = 'grades' in answer ? asArray(answer.grades) : [{...answer, criterion_index: 0}];
  return rubric.checks.map((check, index) => {
    const [grade, repeat] = grades
      .map(asObject)
      .filter((item) => readNumber(item.criterion_index) === index);
    if (repeat) throw new Error(`its reply grades check ${index} more than once`);
    const scale = SCALE_KEYS.map((key) => readNumber(grade?.[key])).find(Boolean) ?? MAX_GRADE;
    if (scale !== MAX_GRADE)
      throw new Error(`its reply scores check ${index} out of ${scale}, not out of ${MAX_GRADE}`);
    const score = readOnScale(grade?.score, MAX_GRADE, `score for check ${index}`);
    return {...check, score: Math.round(score), rationale: asString(grade?.rationale) ?? ''};
  });
}

export function readCategoryReply(reply: string, prompt: string): CategoryReply {
  const [{audits, necessity}] = findAnswers(reply, prompt, ['audits']);
  if (!Array.isArray(audits)) throw new Error('its reply\'s "audits" is not a list');
  const ratings = new Map<number, Rating>();
  for (const audit of audits.map(asObject)) {
    const id = readNumber(audit.id);
    if (id === undefined) throw new Error('its reply has an audit with no numeric "id"');
    const rate = (key: string): number => readOnScale(audit[key], 1, `"${key}" for id ${id}`);
    const rateIfGiven = (key: string): number | undefined =>
      (audit[key] ?? undefined) === undefined ? undefined : rate(key);
    ratings.set(id, {
      success: rate('success'),
      weight: rateIfGiven('weight'),
      contextRelevance: rateIfGiven('contextRelevance'),
      rationale: asString(audit.rationale) ?? '',
    });
  }
  if (necessity === undefined || necessity === null) return {ratings};
  const given: JsonObject = isObject(necessity) ? necessity : {score: necessity};
  return {
    ratings,
    necessity: {
      score: readOnScale(given.score, 1, 'score for "necessity"'),
      unnecessaryIds: asArray(given.unnecessaryIds).flatMap((id) => readNumber(id) ?? []),
      rationale: asString(given.rationale) ?? '',
    },
  };
}

/** Throws unless the reply is the judge's own, and decides each of `total` checks once, with evidence. */
export function readChecksReply(reply: string, prompt: string, total: number): CheckVerdict[] {
  // An answer that the agent wrote is still the agent's after a judge has laid it out anew.
  const bare = (text: string): string => text.replace(/\\[nrt]|[\s\\|]/g, '');
  const record = bare(prompt);
  const answers = objectsIn(reply)
    .filter(({source, value}) => 'checks' in value && !record.includes(bare(source)))
    .map(({value}) => readVerdicts(asArray(value.checks).map(asObject), total));
  const [answer] = answers;
  if (!answer) throw new Error('its reply holds no JSON object of its own with "checks"');
  // One of them may be quoted from a file, and nothing says which.
  if (answers.some((other) => other.some(({passed}, index) => passed !== answer[index]?.passed)))
    throw new Error('its reply holds answers that disagree');
  return answer;
}

function readVerdicts(entries: JsonObject[], total: number): CheckVerdict[] {
  const verdicts = Array.from({length: total}, (_, index) => {
    const [entry, repeat] = entries.filter((each) => readNumber(each.index) === index);
    if (!entry) throw new Error(`its reply leaves out check ${index}`);
    if (repeat) throw new Error(`its reply decides check ${index} more than once`);
    const {passed} = entry;
    if (typeof passed !== 'boolean')
      throw new Error(`its reply's "passed" for check ${index} is neither true nor false`);
    const evidence = asString(entry.evidence)?.trim();
    if (!evidence) throw new Error(`its reply has no evidence for check ${index}`);
    return {passed, evidence};
  });
  if (entries.length > total) throw new Error('its reply decides a check that was not asked');
  return verdicts;
}

/** The objects of the right shape, last first, without any that the judge quotes from the transcript. */
function findAnswers(reply: string, prompt: string, keys: string[]): [JsonObject, ...JsonObject[]] {
  if (reply.trim() === '') throw new Error('its reply was empty');
  const [last, ...earlier] = objectsIn(reply)
    .filter(({source}) => source === reply.trim() || !prompt.includes(source))
    .map(({value}) => value)
    .filter((value) => keys.some((key) => key in value))
    .reverse();
  if (!last) throw new Error(`its reply holds no JSON object with "${keys[0]}"`);
  return [last, ...earlier];
}

function readNumber(value: unknown): number | undefined {
  const isDigits = typeof value === 'string' && /^#?-?\d+(\.\d+)?$/.test(value);
  return isDigits ? Number(value.replace('#', '')) : asNumber(value);
}

/** A number off the scale is never clamped: 15 may be meant out of 100. */
function readOnScale(value: unknown, max: number, name: string): number {
  const [, part, whole] = RATIO.exec(asString(value) ?? '') ?? [];
  const number = part ? (max * Number(part)) / Number(whole) : readNumber(value);
  if (number === undefined) throw new Error(`its reply has no numeric ${name}`);
  if (number >= 0 && number <= max) return number;
  throw new Error(`its reply's ${name} is ${JSON.stringify(value)}, which is not from 0 to ${max}`);
}
