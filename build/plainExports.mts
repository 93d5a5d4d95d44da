const GETTER =
  /Object\.defineProperty\(exports, "([\w$]+)", \{\s*enumerable: true,\s*get: function\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);/g;

/**
 * The bundler makes each export of a shared file a getter, and wraps graphql's in a second one, so that every call from
 * one file to another pays for those. None of them is ever assigned again, and no two files require each other.
 */
export const plainExports = {
  name: 'plain-exports',
  generateBundle(_options: unknown, files: Record<string, { type: string; code?: string; isEntry?: boolean }>): void {
    for (const file of Object.values(files)) {
      if (file.code === undefined || file.isEntry) continue;
      file.code = file.code
        .replace(GETTER, 'exports.$1 = $2;')
        .replace(/^graphql = [\w$.]*__toESM\(graphql\);$/m, 'graphql = { ...graphql };');
    }
  },
};
