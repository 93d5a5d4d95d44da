/** @jest-config-loader esbuild-register */
import type { Config } from 'jest';
import config, { project } from './jest.config.ts';

/** The tests that start runners, servers and the compiler. No mapper reaches a child process, so once is enough. */
export default { ...config, projects: [project('processes', {}, ['__tests__/*/*.process.test.ts'])] } satisfies Config;
