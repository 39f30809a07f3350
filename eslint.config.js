import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const TOOLKIT = {group: ['@actions/*'], message: 'Only src/github imports the Actions toolkit.'};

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
  {
    files: ['src/**/*.ts'],
    ignores: ['src/github/**'],
    rules: {'no-restricted-imports': ['error', {patterns: [TOOLKIT]}]},
  },
);
