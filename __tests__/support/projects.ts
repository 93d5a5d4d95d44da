import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import { folderWith } from './folders';

/** A user's project, with the built package in its node_modules and every other package from the checkout. */
export function projectWith(files) {
  const folder = folderWith({ 'package.json': '{}', ...files });
  for (const name of ['package.json', 'dist']) {
    cpSync(name, join(folder, 'node_modules/amarillo', name), { recursive: true });
  }
  return folder;
}

const children = [];
afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

/** Starts Node in a folder. Nothing of this run's own CI or runner reaches it. */
export function startNode(cwd, args, env = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(CI$|JEST|AMARILLO|NODE_ENV)/.test(name));
  const child = spawn(process.execPath, args, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  children.push(child);
  let [output, read, onOutput] = ['', 0, undefined];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => ((output += chunk), onOutput?.()));
  const ended = once(child, 'close').then(([code]) => ({ code, output: stripVTControlCharacters(output) }));
  const orEnded = (promise) =>
    Promise.race([promise, ended.then(() => Promise.reject(new Error(`It ended first:\n${output}`)))]);
  return {
    child,
    ended,
    firstLine: () => orEnded(once(createInterface(child.stdout), 'line').then(([line]) => line)),
    /** Resolves with the first match since the last one that was waited for. */
    printed: (pattern) =>
      orEnded(
        new Promise((resolve) => {
          const look = () => {
            const match = pattern.exec(stripVTControlCharacters(output).slice(read));
            if (!match) return void (onOutput = look);
            [read, onOutput] = [read + match.index + match[0].length, undefined];
            resolve(match[0]);
          };
          look();
        }),
      ),
  };
}

const RUNNERS = {
  Jest: {
    configName: 'jest.config.js',
    config: ({ setUp, environment }) =>
      `module.exports = ${JSON.stringify({ testEnvironment: environment, transform: {}, setupFilesAfterEnv: setUp })}`,
    setUpFile: 'amarillo/jest',
    imports: (names, from) => `const { ${names} } = require('${from}');`,
    prelude: 'const timers = jest;',
    command: [resolve('node_modules/jest/bin/jest.js'), '--no-watchman', '--runInBand', '--json'],
  },
  Vitest: {
    configName: 'vitest.config.mjs',
    config: ({ setUp, environment }) =>
      `export default ${JSON.stringify({ test: { environment, setupFiles: setUp, pool: 'threads' } })}`,
    setUpFile: 'amarillo/vitest',
    imports: (names, from) => `import { ${names} } from '${from}';`,
    prelude: "import { afterAll, beforeAll, beforeEach, describe, expect, test, vi as timers } from 'vitest';",
    command: [resolve('node_modules/vitest/vitest.mjs'), 'run', '--reporter=default', '--reporter=json'],
  },
};

export const RUNNER_NAMES = Object.keys(RUNNERS);

/** A project whose test files are written once for both runners. */
export function testProject(
  runnerName,
  { environment = 'node', hasSetUpFile = false, ownSetUp = [], files = {} } = {},
) {
  const runner = RUNNERS[runnerName];
  const setUp = [...(hasSetUpFile ? [runner.setUpFile] : []), ...ownSetUp];
  const folder = projectWith({ [runner.configName]: runner.config({ setUp, environment }), ...files });
  const header = [
    runner.prelude,
    runner.imports('gql, HttpLink', '@apollo/client'),
    runner.imports('createAmarillo', 'amarillo'),
    runner.imports('autoRecord', 'amarillo/record'),
    `const ask = async (amarillo, text, variables, context) => {
      const [client, document] = [amarillo.createClient(), gql(text)];
      const options = { variables, context, errorPolicy: 'all', fetchPolicy: 'no-cache' };
      const { data, error } = await (text.startsWith('mutation') ? client.mutate({ ...options, mutation: document }) : client.query({ ...options, query: document }));
      return error ?? data;
    };`,
  ].join('\n');
  let runs = 0;

  function start(args = [], env = {}) {
    const report = join(folder, `report-${runs++}.json`);
    const { child, ended } = startNode(folder, [...runner.command, `--outputFile=${report}`, ...args], env);
    const finished = ended.then(({ code, output }) => {
      const files = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')).testResults : [];
      const tests = files.flatMap(({ assertionResults }) => assertionResults);
      const failed = tests.filter(({ status }) => status === 'failed');
      return {
        code,
        output,
        passed: tests.filter(({ status }) => status === 'passed').map(({ title }) => title),
        failures: Object.fromEntries(
          failed.map(({ title, failureMessages }) => [title, stripVTControlCharacters(failureMessages.join('\n'))]),
        ),
      };
    });
    return { child, finished };
  }

  return {
    folder,
    start,
    run: (args?, env?) => start(args, env).finished,
    async runGreen(args?, env?) {
      const result = await start(args, env).finished;
      if (result.code !== 0 || result.passed.length === 0) throw new Error(`The run failed:\n${result.output}`);
      return result;
    },
    writeTest: (name, body) => writeFileSync(join(folder, name), `${header}\n${body}`),
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    remove: (name) => rmSync(join(folder, name), { recursive: true }),
  };
}

/** Type-checks a project strictly. `config` adds to its tsconfig.json. */
export function typeCheck(folder, { compilerOptions, ...config }) {
  const options = { strict: true, noEmit: true, skipLibCheck: true, jsx: 'react-jsx', ...compilerOptions };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ ...config, compilerOptions: options }));
  return startNode(folder, [resolve('node_modules/typescript/bin/tsc')]).ended;
}
