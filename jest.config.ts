/** @jest-config-loader esbuild-register */
import { readFileSync } from 'node:fs';
import type { Config } from 'jest';
import { pages, projectPages, testFileOf } from './__tests__/support/codeBlocks.cjs';

const swc = {
  jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' }, useDefineForClassFields: false } },
};

export function project(
  displayName: string,
  packages: Record<string, string>,
  testMatch: string[],
  leftOut: string[] = [],
): Config {
  return {
    displayName,
    testMatch: [...testMatch.map((pattern) => `<rootDir>/${pattern}`), ...leftOut.map((pattern) => `!**/${pattern}`)],
    testPathIgnorePatterns: ['/node_modules/', '/__fixtures__/'],
    modulePathIgnorePatterns: ['<rootDir>/.tmp', '/__fixtures__/.*/package.json'],
    testEnvironment: 'jsdom',
    moduleNameMapper: packages,
    setupFilesAfterEnv: [
      '@testing-library/jest-dom',
      '<rootDir>/__tests__/support/console.ts',
      require.resolve('amarillo/jest'),
    ],
    moduleFileExtensions: ['js', 'cjs', 'mjs', 'ts', 'tsx', 'json', 'node', 'md'],
    transform: {
      '\\.[jt]sx?$': ['@swc/jest', swc],
      '\\.md$': ['<rootDir>/__tests__/support/markdownTransformer.cjs', swc],
    },
    // Storybook ships ES modules only.
    transformIgnorePatterns: ['/node_modules/(?!(storybook|@storybook)/)'],
  };
}

const pagesWithTests = pages.filter((page) => !projectPages.includes(page) && testFileOf(readFileSync(page, 'utf8')));
const behaviour = [
  '__tests__/*/!(*.process|*.browser|*.package).test.{ts,tsx}',
  'examples/**/*.test.tsx',
  ...pagesWithTests,
];

/** These suites test the engine and its servers. None makes a client, so Apollo's version cannot matter to them. */
const withoutApollo = [
  'conventions/{harmlessLists,harmlessMutations,ignored,keys,mistakes,obeyed,releasedAnswers,statements}',
  'data/{edge,explain,mocks,mutationResults,scalarForms}',
  'database/{lifelike,properties}',
  'graphs/{largeSchemas,schemaFiles,schemaSets}',
  'http/{fetchInNode,middleware}',
  'package/loadedOnDemand',
  'realistic/{properties,realistic}',
  'recording/options',
  'state/entityStore',
].map((names) => `__tests__/${names}.test.ts`);

const apollo3 = { '^@apollo/client(.*)$': 'apollo3$1' };
const react = (version: string) => ({
  '^react(/.*)?$': `react${version}$1`,
  '^react-dom(/.*)?$': `react-dom${version}$1`,
});
const waits = ['__tests__/*/{provider,suspense,waiting,waitMatrix}.test.tsx'];

// `amarillo` resolves by this package's own `exports`, so every test runs on `dist`.
export default {
  testTimeout: 30_000,
  // Jest's default leaves a core idle, which on two cores doubles the time.
  maxWorkers: '100%',
  projects: [
    project('apollo4', {}, behaviour),
    project('apollo3', apollo3, behaviour, withoutApollo),
    project('react18', react('18'), waits),
    project('react18-apollo3', { ...react('18'), ...apollo3 }, waits),
    project('react19.1', react('19.1'), waits),
    project('graphql17', { '^graphql(/.*)?$': 'graphql17$1' }, behaviour),
  ],
} satisfies Config;
