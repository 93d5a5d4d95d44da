interface File {
  type: string;
  code?: string;
  isEntry?: boolean;
}

/** What the bundler writes, and what takes its place. `leftOver` finds the same code in a form that `pattern` misses. */
const REWRITES = [
  {
    name: "an export's getter",
    pattern:
      /Object\.defineProperty\(exports, "([\w$]+)", \{\s*enumerable: true,\s*get: function\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);/g,
    replacement: 'exports.$1 = $2;',
    leftOver: /Object\.defineProperty\(exports, ["'`]/,
  },
  {
    name: "graphql's wrapper",
    pattern: /^graphql = [\w$.]*__toESM\(graphql\);$/gm,
    replacement: 'graphql = { ...graphql };',
    leftOver: /__toESM\((graphql|require\(["']graphql["']\))[,)]/,
  },
];

/**
 * The bundler makes each export of a shared file a getter, and wraps graphql's in a second one, so that every call from
 * one file to another pays for those. None of them is ever assigned again, and no two files require each other.
 */
export const plainExports = {
  name: 'plain-exports',
  generateBundle(_options: unknown, files: Record<string, File>): void {
    const shared = Object.entries(files).filter(([name, file]) => name.endsWith('.cjs') && !file.isEntry);
    // The declarations are a bundle of their own.
    if (shared.length === 0) return;

    for (const { name, pattern, replacement, leftOver } of REWRITES) {
      const refuse = (fault: string): never => {
        throw new Error(`The pattern for ${name} ${fault}. Fit build/plainExports.mts to what the bundler writes now.`);
      };
      if (!shared.some(([, file]) => file.code!.search(pattern) >= 0)) refuse('matches in no file');
      for (const [fileName, file] of shared) {
        file.code = file.code!.replace(pattern, replacement);
        if (leftOver.test(file.code)) refuse(`misses some in ${fileName}`);
      }
    }
  },
};
