import {loadFiles} from '../../support/load-config.js';

export const EVALS = 'skills/brew/evals/evals.json';

export const json = (value: unknown) => JSON.stringify(value, null, 1);

export function skill(dir: string, name = dir.split('/').at(-1), body = 'Steep it.') {
  return {[`${dir}/SKILL.md`]: `---\nname: ${name}\ndescription: About ${name}.\n---\n${body}\n`};
}

/** Loads one file of the skill `brew`. `own` are the scenarios that have the skill. */
export async function loadEvals(value: unknown, files = {}, file = EVALS) {
  const text = typeof value === 'string' ? value : json(value);
  const loaded = await loadFiles({...skill('skills/brew'), [file]: text, ...files});
  const own = loaded.scenarios.filter(({variant}) => !variant?.control);
  const lineOf = (words: string) => text.split('\n').findIndex((line) => line.includes(words)) + 1;
  return {...loaded, own, lineOf};
}
