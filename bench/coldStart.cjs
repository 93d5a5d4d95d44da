const { execFileSync } = require('node:child_process');
const { inTurn, printTimes } = require('./measure.cjs');

const PROCESSES = 31;

module.exports = function coldStart() {
  const runs = { tools: [], amarillo: [] };
  for (let round = 0; round < PROCESSES; round++) {
    for (const way of inTurn(Object.keys(runs), round))
      runs[way].push(JSON.parse(execFileSync(process.execPath, [require.resolve('./firstAnswer.cjs'), way])));
  }
  const times = (part) => ({
    'graphql-tools and SchemaLink': runs.tools.map((run) => run[part]),
    Amarillo: runs.amarillo.map((run) => run[part]),
  });
  printTimes("First answer in a new process on GitHub's schema, with each library's load", times('own'));
  printTimes('The same, also counting the load of Apollo Client and graphql', times('all'));
};
