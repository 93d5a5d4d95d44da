import type { Disk } from '../host/Host';
import type { SchemaFiles } from '../schema/typeDefs';
import { AmarilloError } from '../support/AmarilloError';
import { show } from '../support/show';
import { toList } from '../support/values';
import { type ProjectConventions, readConventionsSetting } from './conventionFiles';
import { chooseFile, graphNameOfFile, isCodeFile, isSchemaFile } from './graphFiles';
import { answerSettingsIn, type MockFolder, preloaded, type Project, valueOfLoaded } from './Project';
import { holdsSchema, isSchemaText, readSchemaFiles } from './schemaFiles';
import { findSettings, type FoundSettings, type Settings } from './settings';

/** What wins over the settings. Its paths start from the working directory. */
export interface Overrides {
  mockPath?: string;
  schema?: Settings['schema'];
  /** For messages. Default: `configure()`. */
  schemaGivenBy?: string;
  /** Where `mocks` is looked for if no setting says. Default: the working directory. */
  root?: string;
}

export interface ProjectOnDisk extends Project {
  settings: FoundSettings | undefined;
  /** Where the schema's paths start from, and those paths. */
  schemaPaths: { folder: string; entries: readonly string[] } | undefined;
}

/** The project that a file or folder belongs to. It reads each schema once. */
export function projectOnDisk(disk: Disk, folder: string, overrides: Overrides): ProjectOnDisk {
  const { dirname, relative, resolve } = disk.paths;
  const settings = findSettings(disk, [folder, resolve('.')]);
  const root = settings && dirname(settings.file);
  const where = settings && `"amarillo" in ${show(relative('.', settings.file))}`;

  const ofSettings = root === undefined ? [] : [resolve(root, settings!.mocks ?? 'mocks')];
  if (overrides.mockPath === undefined && settings?.mocks !== undefined && disk.kindOf(ofSettings[0]!) !== 'folder') {
    throw new AmarilloError(
      `${where}: mocks is ${show(settings.mocks)}, which is no folder. Write the path from that file, or leave it out.`,
      {
        detail: `Looked for ${ofSettings[0]}.`,
      },
    );
  }
  const paths =
    overrides.mockPath === undefined
      ? [...ofSettings, resolve(overrides.root ?? '.', 'mocks')]
      : [resolve(overrides.mockPath)];
  const entries = overrides.schema ?? settings?.schema;
  const schemaPaths =
    entries === undefined ? undefined : { folder: overrides.schema ? resolve('.') : root!, entries: toList(entries) };
  let schema: SchemaFiles | undefined;
  let conventions: ProjectConventions[] | undefined;
  return {
    settings,
    schemaPaths,
    ...answerSettingsIn(settings),
    conventions: () =>
      (conventions ??= settings?.conventions ? readConventionsSetting(disk, root!, settings.conventions, where!) : []),
    schema: () =>
      schemaPaths &&
      (schema ??= readSchemaFiles(
        disk,
        schemaPaths.folder,
        schemaPaths.entries,
        `${overrides.schema ? (overrides.schemaGivenBy ?? 'configure()') : where}, schema`,
      )),
    folders: [...new Set(paths)].map((path) => folderOnDisk(disk, path)),
  };
}

/** A name is only compared with the names in the folder. It never becomes part of a path. */
function folderOnDisk(disk: Disk, path: string): MockFolder {
  const { join } = disk.paths;
  const schemas = new Map<string, SchemaFiles>();
  const subfolders = (names: string[]): string[] => names.filter((name) => name.endsWith('/') && !name.startsWith('.'));
  return {
    path,
    compilesTypeScript: disk.compilesTypeScript,
    codeFiles: () => disk.list(path).filter((name) => isCodeFile(name) && graphNameOfFile(name) !== undefined),
    schemaNames() {
      const names = disk.list(path);
      const ofFolders = subfolders(names).filter((name) => holdsSchema(disk, join(path, name)));
      return [
        ...names.filter(isSchemaFile).map((name) => graphNameOfFile(name)!),
        ...ofFolders.map((name) => name.slice(0, -1).normalize()),
      ];
    },
    schemaOf(graphName, isAlone) {
      if (schemas.has(graphName)) return schemas.get(graphName);
      const names = disk.list(path);
      // Beside a graph's code, a file of its name may well hold its fixtures or operations.
      const files = names.filter(
        (name) =>
          isAlone ||
          graphNameOfFile(name) !== graphName.normalize() ||
          (isSchemaFile(name) && isSchemaText(disk, join(path, name))),
      );
      const entry =
        chooseFile(graphName, files, 'schema') ??
        subfolders(names).find(
          (name) => name.normalize() === `${graphName.normalize()}/` && holdsSchema(disk, join(path, name)),
        );
      if (entry !== undefined)
        schemas.set(graphName, readSchemaFiles(disk, path, [`./${entry}`], `Graph ${show(graphName)}`));
      return schemas.get(graphName);
    },
    loadModule(fileName) {
      const loaded = preloaded.modules?.[join(path, fileName)];
      return loaded ? valueOfLoaded(loaded) : disk.loadModule(join(path, fileName));
    },
  };
}

/** The code files of a project's mock folders. Of two with one name, the one that wins comes last. */
export function codeFilesOf(disk: Disk, { folders }: Project): string[] {
  return [...folders]
    .reverse()
    .flatMap((folder) => folder.codeFiles().map((name) => disk.paths.join(folder.path!, name)));
}
