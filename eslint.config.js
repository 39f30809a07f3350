import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Each place in `src`, and the other places it may import. Entry files may import anything. */
const MAY_IMPORT = {
  core: [],
  sdk: ['core'],
  config: ['core', 'sdk'],
  init: ['core'],
  options: ['core', 'config'],
  plan: ['core'],
  process: ['core'],
  harness: ['core', 'process'],
  gateway: ['core'],
  proxy: ['core', 'process'],
  mocks: ['core', 'process'],
  grade: ['core', 'process'],
  run: ['core', 'plan', 'process', 'harness', 'gateway', 'proxy', 'mocks', 'grade'],
  report: ['core'],
  ui: ['core', 'report'],
  github: ['core', 'report'],
  pipeline: ['core', 'config', 'plan', 'process', 'harness', 'grade', 'run', 'report'],
  commands: ['core', 'config', 'harness', 'init', 'options', 'pipeline', 'plan', 'report', 'ui'],
};

const TOOLKIT = {group: ['@actions/*'], message: 'Only src/github imports the Actions toolkit.'};

const importRules = Object.entries(MAY_IMPORT).map(([place, allowed]) => {
  const barred = Object.keys(MAY_IMPORT).filter((other) => ![place, ...allowed].includes(other));
  const regex = `^(\\.\\.\\u002f)+(${barred.join('|')})\\u002f`;
  const message = `src/${place} may import: ${allowed.join(', ') || 'no other place'}.`;
  return {
    files: [`src/${place}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        {patterns: [{regex, message}, ...(place === 'github' ? [] : [TOOLKIT])]},
      ],
      'no-restricted-syntax': [
        'error',
        {selector: `ImportExpression[source.value=/${regex}/]`, message},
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
