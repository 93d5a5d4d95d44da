/** @jest-config-loader esbuild-register */
import type { Config } from 'jest';

/** The checks that need more than this checkout: Chromium, or a registry to install from. */
export default {
  testMatch: ['<rootDir>/__tests__/*/*.{browser,package}.test.ts'],
  modulePathIgnorePatterns: ['<rootDir>/.tmp'],
  testTimeout: 600_000,
  // Installs spend much of their time waiting, so two files share two cores well.
  maxWorkers: 2,
  verbose: true,
  transform: { '^.+\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
} satisfies Config;
