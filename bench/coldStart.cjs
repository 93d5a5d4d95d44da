const { execFileSync } = require('node:child_process');
const { median, printTimes } = require('./measure.cjs');

const PROCESSES = 11;

module.exports = function coldStart() {
  const runs = { tools: [], amarillo: [] };
  for (let round = 0; round < PROCESSES; round++) {
    for (const way in runs)
      runs[way].push(JSON.parse(execFileSync(process.execPath, [require.resolve('./firstAnswer.cjs'), way])));
  }
  const times = (pick) => ({
    'graphql-tools and SchemaLink': median(runs.tools.map(pick)),
    Amarillo: median(runs.amarillo.map(pick)),
  });
  printTimes(
    "First answer in a new process on GitHub's schema, with each library's load (target: 0.12 ×)",
    times(({ own }) => own),
  );
  printTimes(
    'The same, also counting the load of Apollo Client and graphql',
    times(({ apollo, own }) => apollo + own),
  );
};
