import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { noImportCycle } from './build/noImportCycle.mjs';

/** The folders of `src`. Each may import only those before it. */
const ENGINE = [
  'support',
  'host',
  'cursor',
  'schema',
  'graph',
  'model',
  'infer',
  'generate',
  'query',
  'entities',
  'data',
  'store',
  'backEnd',
  'conventions',
  'control',
  'engine',
];
const FOLDERS = [
  ...ENGINE,
  'apollo',
  'instance',
  'react',
  'migrate',
  'http',
  'record',
  'server',
  'cli',
  'vite',
  'storybook',
  'testing',
  'playwright',
];

/** These folders look things up in the model, and may import no guess. */
const RUNS_THE_MODEL = ['query', 'entities', 'data', 'store', 'backEnd', 'control'];

function importsAllowedIn(folder) {
  const later = FOLDERS.slice(FOLDERS.indexOf(folder) + 1);
  const patterns = [
    {
      regex: `^(\\.\\./)+(${later.join('|')})/`,
      message: `Imports run one way: ${FOLDERS.join(', ')}. Each may import only those before it.`,
    },
  ];
  if (RUNS_THE_MODEL.includes(folder)) {
    patterns.push({
      regex: '^(\\.\\./)+infer/',
      message: 'Only the model runs. Declare a part in model/, and give it its rule in infer/.',
    });
  }
  if (ENGINE.includes(folder)) {
    patterns.push({
      group: ['@apollo/*', 'react', 'graphql-http', 'vitest', 'storybook/*', ...(folder === 'host' ? [] : ['node:*'])],
      message: 'The engine knows no Apollo, React, HTTP or test runner. Adapters import it, never the reverse.',
    });
  }
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default tseslint.config(
  { ignores: ['dist', 'coverage', 'storybook-static', '.tmp', '*.js', '**/fragments/generated'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['src/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      'local/no-import-cycle': 'error',
      'react-hooks/exhaustive-deps': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  ...FOLDERS.map(importsAllowedIn),
  {
    files: ['__tests__/**', '**/*.test.*', '**/*.cjs'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);
