import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const ADAPTERS = ['apollo', 'instance', 'react', 'http', 'record', 'storybook', 'testing'];

export default tseslint.config(
  { ignores: ['dist', 'coverage', 'storybook-static', '.tmp'] },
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
    rules: {
      'react-hooks/exhaustive-deps': 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/{support,graph,cursor,data,control,engine}/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              group: [
                '@apollo/*',
                'react',
                'node:*',
                'graphql-http',
                'vitest',
                'storybook/*',
                ...ADAPTERS.map((name) => `**/${name}/*`),
              ],
              message: 'The engine knows no Apollo, React, HTTP or test runner. Adapters import it, never the reverse.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['__tests__/**', '**/*.test.*', '**/*.cjs'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);
