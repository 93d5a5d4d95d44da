import type { Disk } from '../host/Host';
import { introspectionIn, type SchemaFiles, type SchemaPart } from '../schema/typeDefs';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { didYouMean } from '../support/nearest';
import { show } from '../support/show';
import { isCodeFile, isSchemaFile } from './graphFiles';
import { withImports } from './schemaImports';

const GLOB = /[*?{[]|^!/;

const CONFIG_FILE =
  /(^|[\\/])(\.graphql(rc|config)(\.\w+)?|(\.?codegen(rc)?|(codegen|graphql|apollo|relay)\.config)\.(json|[cm]?[jt]s))$|\.(ya?ml|toml)$/i;

const IS_CONFIG =
  'is the configuration of a tool, not a schema. Write the path of the served schema that it names, or run "npx amarillo init" to find that.';

/** One file's SDL or introspection result. Undefined for other JSON, unless the file was named outright. */
function readPart(disk: Disk, path: string, name: string, where: string, isNamed: boolean): SchemaPart | undefined {
  const text = disk.readText(path);
  const refuse = (fault: string): never => {
    throw new AmarilloError(`${where}: ${show(name)} ${fault}`);
  };
  if (text.trim() === '') return isNamed ? refuse('is empty. Put the schema in it.') : undefined;
  if (!/\.json$/i.test(path)) {
    if (CONFIG_FILE.test(path)) refuse(IS_CONFIG);
    if (/^\s*\{\s*"/.test(text)) refuse('holds JSON, not SDL. If it is an introspection result, rename it to .json.');
    return { name, text };
  }
  if (!isNamed && !text.includes('"__schema"')) return undefined;
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    refuse(
      `is not valid JSON (${messageOf(cause)}). Download the introspection result again or, if it is SDL, rename it to .graphql.`,
    );
  }
  const introspection = introspectionIn(json);
  return introspection
    ? { name, introspection }
    : refuse(
        CONFIG_FILE.test(path)
          ? IS_CONFIG
          : `must hold an introspection result, but is ${show(json)}. Download it again.`,
      );
}

function schemaFilesUnder(disk: Disk, folder: string, depth = 0): string[] {
  // Deeper than this, a link leads round in a circle.
  const names = depth < 20 ? disk.list(folder).filter((name) => !name.startsWith('.') && name !== 'node_modules/') : [];
  return names.flatMap((name) => {
    const path = disk.paths.resolve(folder, name);
    return name.endsWith('/') ? schemaFilesUnder(disk, path, depth + 1) : isSchemaFile(name) ? path : [];
  });
}

/** The schema in some files, folders and globs, whose paths start from `folder`. `where` opens a message. */
export function readSchemaFiles(disk: Disk, folder: string, entries: readonly string[], where: string): SchemaFiles {
  const { relative, resolve } = disk.paths;
  const slashed = (path: string): string => path.replaceAll('\\', '/');
  const excluded = entries.filter((entry) => entry.startsWith('!')).map((entry) => slashed(entry.slice(1)));
  const left = new Set(
    excluded.length > 0
      ? disk
          .glob(
            excluded.flatMap((entry) => [entry, `${entry}/**`]),
            folder,
          )
          .map((path) => resolve(folder, path))
      : [],
  );
  const parts = new Map<string, SchemaPart>();
  const read = (path: string, isNamed = false): SchemaPart | undefined =>
    readPart(disk, path, slashed(relative(folder, path)), where, isNamed);

  for (const entry of entries.filter((each) => !each.startsWith('!'))) {
    const refuse = (fault: string): never => {
      throw new AmarilloError(`${where}: ${show(entry)} ${fault}`, { detail: `Paths start from ${folder}.` });
    };
    if (/^https?:/i.test(entry))
      refuse('is an address, and tests use no network. Download the schema, and write the path of that file.');
    if (isCodeFile(entry))
      refuse(
        CONFIG_FILE.test(entry)
          ? IS_CONFIG
          : 'is code. Write the path of an SDL or JSON file here, or import it in a graph and pass it as typeDefs.',
      );
    const path = resolve(folder, slashed(entry));
    const kind = disk.kindOf(path);
    if (!kind && !GLOB.test(entry)) {
      const beside = disk
        .list(disk.paths.dirname(path))
        .map((name) => slashed(relative(folder, resolve(path, '..', name))));
      refuse(
        `does not exist.${didYouMean(entry.replace(/^\.\//, ''), beside)} Write the path of a schema file, a folder or a glob.`,
      );
    }
    const paths =
      kind === 'file'
        ? [path]
        : kind === 'folder'
          ? schemaFilesUnder(disk, path)
          : disk
              .glob([slashed(entry)], folder)
              .filter((name) => isSchemaFile(disk.paths.basename(name)) || /\.\w+$/.test(entry))
              .map((name) => resolve(folder, name));
    // In the same order on every system, since the first of two definitions leads.
    const found = paths
      .filter((each) => !left.has(each))
      .sort()
      .flatMap((each) => {
        const part = parts.get(each) ?? read(each, kind === 'file');
        return part ? [[each, part] as const] : [];
      });
    if (found.length === 0)
      refuse(
        `${kind ? 'holds' : 'matches'} no schema file. Write one that leads to .graphql files or to an introspection result, such as "schema/**/*.graphql".`,
      );
    for (const [each, part] of found) parts.set(each, part);
  }
  if (parts.size === 0)
    throw new AmarilloError(
      `${where}: ${show(entries)} only leaves files out. Add the files to take, such as "schema/**/*.graphql".`,
    );
  return { kind: 'SchemaFiles', parts: withImports(parts, { disk, isLeftOut: (path) => left.has(path), read }) };
}

/** Whether a folder has a file that defines types, as opposed to operations or fixtures. */
export function holdsSchema(disk: Disk, folder: string): boolean {
  return schemaFilesUnder(disk, folder).some((path) => isSchemaText(disk, path));
}

export function isSchemaText(disk: Disk, path: string): boolean {
  try {
    return /"__schema"|^\s*(extend\s+)?type\s+\w/m.test(disk.readText(path));
  } catch {
    // Reading it as a schema will say what is wrong with it.
    return true;
  }
}
