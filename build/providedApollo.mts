const PREFIX = '\0provided:';

/** Points each import of Apollo at a module of one line, which prefers the copy that `provideApollo.mjs` has left. */
export const providedApollo = {
  name: 'provided-apollo',
  resolveId: {
    order: 'pre' as const,
    handler(source: string, importer = '') {
      const isOfCode = /(?<!\.d)\.ts$/.test(importer);
      return isOfCode && source.startsWith('@apollo/client/') ? PREFIX + source : null;
    },
  },
  load(id: string) {
    if (!id.startsWith(PREFIX)) return null;
    const name = JSON.stringify(id.slice(PREFIX.length));
    return `module.exports = globalThis[Symbol.for('amarillo.apollo')]?.[${name}] ?? require(${name});`;
  },
};
