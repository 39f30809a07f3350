import type {ConfigFormat} from '../../config/format.js';
import {asArray, asObject} from '../../lib/json.js';
import {EVALS_FILE, mentionsTriggers} from './file-shape.js';

/** What lies here is given to an agent, or is a copy that an earlier run made. */
const NOT_TESTS =
  /\/((__)?fixtures(__)?|evals\/files|skill-snapshot|iteration-\d+|jobs\/[^/]+\/artifacts)\//;
const OWN_KEYS = ['skill_name', 'evals', 'cases', 'test_cases', 'should_trigger'];
const KEYS_OF_OTHER_FORMATS = ['scenarios', 'agents', 'suites'];

export const skillEvalsFormat: ConfigFormat = {
  fileNames: 'evals.json and trigger sets',
  discovers: (name, _siblings, folders, file) =>
    /\.(json|csv)$/i.test(name) &&
    !NOT_TESTS.test(`/${folders.join('/')}/`) &&
    (name === EVALS_FILE || mentionsTriggers(file)),
  optIn: {setting: 'skillEvals', noun: 'file of skill evals', plural: 'files of skill evals'},
  owns(value, {namedLikeOurs, named}) {
    const top = asObject(value);
    if (named && !('skill_name' in top) && KEYS_OF_OTHER_FORMATS.some((key) => key in top)) {
      return false;
    }
    return (
      namedLikeOurs ||
      OWN_KEYS.some((key) => key in top) ||
      asArray(value).some((item) =>
        ['prompt', 'question', 'query'].some((k) => k in asObject(item)),
      )
    );
  },
  compile: async (document, context) =>
    (await import('./compile.js')).compileSkillEvals(document, context),
};
