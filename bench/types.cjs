const { execFileSync } = require('node:child_process');
const { mkdirSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { codegen } = require('@graphql-codegen/core');
const { parse } = require('graphql');
const github = require('./github.cjs');
const { printTimes } = require('./measure.cjs');

const folder = join(__dirname, '../.tmp/bench-types');
const numbers = Array.from({ length: 50 }, (_each, index) => index);

const documentText = (n) => `
  query Issues${n} { repository(owner: "o", name: "r") { id name issues(first: ${n + 1}) { totalCount nodes { id ...Row${n} } } } }
  fragment Row${n} on Issue { number title state author { login ...Who${n} } labels(first: 3) { nodes { id name color } } }
  fragment Who${n} on Actor { avatarUrl ... on User { name } }`;

const stubText = (n) => {
  const data = `{ data: { repository: { issues: { nodes: [{ title: 'Bug', labels: { nodes: [{ name: 'ui' }] } }] } } } }`;
  return `amarillo.stub(generated.Issues${n}Document, ${n % 2 ? `() => (${data})` : data});`;
};

function timeOf(file) {
  const options = [
    '--ignoreConfig',
    '--strict',
    '--noEmit',
    '--skipLibCheck',
    '--target',
    'es2022',
    '--module',
    'preserve',
  ];
  const start = performance.now();
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...options, file], {
    cwd: folder,
    stdio: 'inherit',
  });
  return performance.now() - start;
}

module.exports = async function types() {
  mkdirSync(folder, { recursive: true });
  const generated = await codegen({
    filename: 'generated.ts',
    schema: parse(github.typeDefs),
    documents: [{ document: parse(numbers.map(documentText).join('')) }],
    config: { inlineFragmentTypes: 'mask' },
    skipDocumentsValidation: true,
    plugins: [{ operations: {} }, { documents: {} }],
    pluginMap: {
      operations: require('@graphql-codegen/typescript-operations'),
      documents: require('@graphql-codegen/typed-document-node'),
    },
  });
  const head = `import { createAmarillo } from 'amarillo';\nimport * as generated from './generated';\nconst amarillo = createAmarillo();\n`;
  writeFileSync(join(folder, 'generated.ts'), generated);
  writeFileSync(join(folder, 'without.ts'), head);
  writeFileSync(join(folder, 'with.ts'), head + numbers.map(stubText).join('\n'));

  const rounds = Array.from({ length: 5 }, () => ['without.ts', 'with.ts'].map(timeOf));
  printTimes("tsc on 50 masked operations of GitHub's schema", {
    'No stubs': rounds.map(([wall]) => ({ wall })),
    'A typed stub for each': rounds.map(([, wall]) => ({ wall })),
  });
  rmSync(folder, { recursive: true });
};
