// As in a test run. graphql's type checks are much slower outside production.
process.env.NODE_ENV = 'test';
const { cpus } = require('node:os');

async function main() {
  const versionOf = (name) => `${name} ${require(`${name}/package.json`).version}`;
  console.log(
    `Node ${process.version}, ${versionOf('@apollo/client')}, ${versionOf('graphql')}; ${cpus().length} × ${cpus()[0].model}`,
  );
  const parts =
    process.argv.length > 2
      ? process.argv.slice(2)
      : ['testFile', 'perTest', 'coldStart', 'large', 'growth', 'tables', 'serve', 'types'];
  for (const part of parts) await require(`./${part}.cjs`)();
}

void main();
