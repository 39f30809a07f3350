import {readdirSync} from 'node:fs';
import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Each place in `src`, and the places that it may import besides `lib` and `core`. Entry files may import anything. */
const MAY_IMPORT = {
  sdk: [],
  process: [],
  plan: [],
  gate: [],
  gateway: [],
  report: [],
  config: ['sdk', 'process'],
  harness: ['process'],
  proxy: ['process'],
  mocks: ['process'],
  grade: ['process'],
  ui: ['report'],
  formats: ['sdk', 'config', 'process', 'harness', 'report'],
  options: ['formats'],
  run: ['plan', 'process', 'harness', 'gateway', 'proxy', 'mocks', 'grade', 'gate'],
  github: ['options', 'process', 'gate', 'report'],
  pipeline: ['config', 'formats', 'plan', 'harness', 'gate', 'run', 'report'],
  cli: ['config', 'formats', 'harness', 'options', 'pipeline', 'plan', 'report', 'ui'],
};
const FORMATS = readdirSync(new URL('src/formats', import.meta.url)).filter(
  (name) => !name.includes('.'),
);

const TOOLKIT = {group: ['@actions/*'], message: 'Only src/github imports the Actions toolkit.'};

const importRules = Object.entries({
  lib: [],
  core: ['lib'],
  ...Object.fromEntries(
    Object.entries(MAY_IMPORT).map(([place, others]) => [place, ['lib', 'core', ...others]]),
  ),
}).map(([place, allowed], _, places) => {
  const barred = places
    .map(([other]) => other)
    .filter((other) => ![place, ...allowed].includes(other));
  const patterns = [
    {
      regex: `^(\\.\\.\\u002f)+(${barred.join('|')})\\u002f`,
      message: `src/${place} may import: ${allowed.join(', ') || 'no other place'}.`,
    },
    {
      regex: `^(\\.\\.\\u002f)+(formats\\u002f)?(${FORMATS.join('|')})\\u002f`,
      message: 'Only src/formats/index.ts imports a format.',
    },
  ];
  return {
    files: [`src/${place}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        {patterns: [...patterns, ...(place === 'github' ? [] : [TOOLKIT])]},
      ],
      'no-restricted-syntax': [
        'error',
        ...patterns.map(({regex, message}) => ({
          selector: `ImportExpression[source.value=/${regex}/]`,
          message,
        })),
      ],
    },
  };
});

export default tseslint.config(
  {ignores: ['dist', '.cache', '**/.dynobox', '**/.axis', '**/*.generated.*']},
  js.configs.recommended,
  {languageOptions: {globals: globals.node}},
  {files: ['**/*.{ts,mts}'], extends: [tseslint.configs.recommended]},
  {files: ['__tests__/**'], languageOptions: {globals: globals.jest}},
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {parserOptions: {projectService: true, tsconfigRootDir: import.meta.dirname}},
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', {allowExpressions: true}],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        {considerDefaultExhaustiveForUnions: true},
      ],
      eqeqeq: 'error',
    },
  },
  {files: ['src/*.ts'], rules: {'no-restricted-imports': ['error', {patterns: [TOOLKIT]}]}},
  ...importRules,
);
