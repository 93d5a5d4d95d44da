const { createTransformer } = require('@swc/jest');
const { testFileOf } = require('./codeBlocks.cjs');

exports.createTransformer = (options) => {
  const swc = createTransformer(options);
  return { process: (markdown, path, jestOptions) => swc.process(testFileOf(markdown), `${path}.tsx`, jestOptions) };
};
