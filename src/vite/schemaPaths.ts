import type { ProjectOnDisk } from '../graph/projectOnDisk';
import { readSchemaFiles } from '../graph/schemaFiles';
import type { Disk } from '../host/Host';
import { unlessThrown } from '../support/unlessThrown';

/** The files and folders in which a change can change a project's schema: those that it names, and those that they import. */
export function pathsOfSchema(disk: Disk, { schemaPaths }: ProjectOnDisk): string[] {
  if (!schemaPaths) return [];
  const { relative, resolve } = disk.paths;
  const startOf = (folder: string, pattern: string): string =>
    resolve(folder, pattern.replace(/(^!.*|[^/]*[*?{[].*)$/, ''));
  const named = schemaPaths.entries.map((entry) => startOf(schemaPaths.folder, entry));
  const read = new Set<string>();
  const noting: Disk = {
    ...disk,
    readText: (path) => (read.add(path), disk.readText(path)),
    glob(patterns, folder) {
      for (const pattern of patterns) read.add(startOf(folder, pattern));
      return disk.glob(patterns, folder);
    },
  };
  // A fault in them is reported where the schema is used.
  unlessThrown(() => readSchemaFiles(noting, schemaPaths.folder, schemaPaths.entries, ''));
  return [...named, ...[...read].filter((path) => named.every((each) => relative(each, path).startsWith('..')))];
}
