import type * as JitiPackage from 'jiti';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cached } from '../support/BoundedCache';

const ownRequire = createRequire(__filename);

/** The project's own files that the last loader put into Node's cache. */
const loadedFiles = new Set<string>();

/**
 * Loads a project's graphs as they stand now, in TypeScript or either module format, and keeps them that way.
 * `onFile` is told of each of the project's files that one is made of, even if it fails.
 */
export function moduleLoader(
  folder: string,
  alias: Record<string, string> | undefined,
  onFile: (path: string) => void,
): (path: string) => unknown {
  for (const path of loadedFiles) delete ownRequire.cache[path];
  loadedFiles.clear();
  const modules = new Map<string, unknown>();
  let jiti: JitiPackage.Jiti | undefined;

  function note(path: string): void {
    if (/[\\/]node_modules[\\/]/.test(path) || path.startsWith(__dirname)) return;
    loadedFiles.add(path);
    onFile(path);
  }

  function newJiti(): JitiPackage.Jiti {
    const { createJiti } = ownRequire('jiti') as typeof JitiPackage;
    const from = join(folder, 'package.json');
    const options = { fsCache: false, jsx: { runtime: 'automatic' } } as const;
    const compiler = createJiti(from, options);
    return createJiti(from, {
      ...options,
      alias,
      tsconfigPaths: true,
      // A graph gets the copies that answer with it, also where the project has installed neither.
      virtualModules: {
        get amarillo(): unknown {
          return ownRequire('./index.cjs') as unknown;
        },
        graphql: ownRequire('graphql'),
      },
      transform(source) {
        note(source.filename!);
        return { code: compiler.transform(source) };
      },
    });
  }

  return (path) =>
    cached(modules, path, () => {
      jiti ??= newJiti();
      const before = new Set(Object.keys(ownRequire.cache));
      try {
        note(path);
        return jiti(path) as unknown;
      } finally {
        for (const each of Object.keys(ownRequire.cache)) if (!before.has(each)) note(each);
      }
    });
}
