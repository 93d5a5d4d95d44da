import type * as Fs from 'node:fs';
import type * as Path from 'node:path';
import type * as Glob from 'tinyglobby';
import { decodeText } from './decodeText';
import type { Disk } from './Host';

interface NodeModules {
  fs: typeof Fs;
  paths: typeof Path;
  loadGlob: () => typeof Glob;
  loadModule: (path: string) => unknown;
}

function orIfMissing<Result>(work: () => Result, missing: Result): Result {
  try {
    return work();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes((error as NodeJS.ErrnoException).code!)) return missing;
    throw error;
  }
}

export function createDisk({ fs, paths, loadGlob, loadModule }: NodeModules): Disk {
  const kindOf: Disk['kindOf'] = (path) => {
    const stats = orIfMissing(() => fs.statSync(path, { throwIfNoEntry: false }), undefined);
    return stats && (stats.isDirectory() ? 'folder' : 'file');
  };
  const nameOf = (folder: string, entry: Fs.Dirent): string =>
    entry.isDirectory() || (entry.isSymbolicLink() && kindOf(paths.join(folder, entry.name)) === 'folder')
      ? `${entry.name}/`
      : entry.name;
  return {
    paths,
    kindOf,
    list: (path) =>
      kindOf(path) === 'folder'
        ? fs.readdirSync(path, { withFileTypes: true }).map((entry) => nameOf(path, entry))
        : [],
    readText: (path) => decodeText(fs.readFileSync(path), paths.basename(path), path),
    readLeniently: (path) => fs.readFileSync(path, 'utf8').replace(/^\uFEFF/, ''),
    glob(patterns, cwd) {
      const ignore = patterns.some((pattern) => pattern.includes('node_modules')) ? [] : ['**/node_modules/**'];
      return loadGlob().globSync([...patterns], { cwd, ignore, expandDirectories: false });
    },
    loadModule,
  };
}
