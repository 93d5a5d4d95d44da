import { Kind, type ObjectTypeDefinitionNode, print } from 'graphql';
import type { Disk } from '../host/Host';
import { type Definition, typesUsedBy } from '../schema/Definition';
import { indexInAnySyntax } from '../schema/indexSdl';
import type { SchemaPart } from '../schema/typeDefs';
import { cached } from '../support/BoundedCache';

/** `#import path`, as in Lighthouse, and `# import A, B from "path"`, as in graphql-tools. */
const IMPORT_LINE =
  /^[ \t]*#[ \t]*import[ \t]+(?:([\w*., \t]+?)[ \t]+from[ \t]+)?["']?([^\n\r"']+?\.(?:graphqls?|gql|\*)|[^\s"']*\/\*)["']?;?[ \t]*$/gim;

interface Import {
  path: string;
  /** Such as `User` or `Query.me`. Undefined for all. */
  names: string[] | undefined;
}

/** How a schema's files are found and read. */
export interface SchemaReader {
  disk: Disk;
  isLeftOut(path: string): boolean;
  read(path: string): SchemaPart | undefined;
}

function definitionsOf(part: SchemaPart): Definition[] | undefined {
  return 'text' in part ? indexInAnySyntax(part.text) : undefined;
}

function importsOf(part: SchemaPart): Import[] {
  const lines = 'text' in part && part.text.includes('import') ? [...part.text.matchAll(IMPORT_LINE)] : [];
  // The lines of an operation's file bring fragments.
  if (lines.length === 0 || !definitionsOf(part)) return [];
  return lines.map(([, listed = '*', path]) => {
    const names = listed.split(',').map((name) => name.trim());
    // To Lighthouse, a path with a slash in front starts from its file too.
    return { path: path!.replaceAll('\\', '/').replace(/^\//, './'), names: names.includes('*') ? undefined : names };
  });
}

/** A path starts from its file or, as in Node, from a node_modules folder above that. */
function filesAt(disk: Disk, from: string, path: string): string[] {
  const { dirname, resolve } = disk.paths;
  const beside = dirname(from);
  if (disk.kindOf(resolve(beside, path)) === 'file') return [resolve(beside, path)];
  if (path.includes('*'))
    return disk
      .glob([path], beside)
      .map((name) => resolve(beside, name))
      .sort();
  for (let folder = beside; !path.startsWith('.') && folder !== dirname(folder); folder = dirname(folder))
    if (disk.kindOf(resolve(folder, 'node_modules', path)) === 'file') return [resolve(folder, 'node_modules', path)];
  return [];
}

/** Some files' parts, by path, and after them what their `#import` lines bring. */
export function withImports(listed: ReadonlyMap<string, SchemaPart>, reader: SchemaReader): SchemaPart[] {
  const read = new Map<string, SchemaPart | undefined>(listed);
  const partAt = (path: string): SchemaPart | undefined => cached(read, path, () => reader.read(path));
  const wanted: string[] = [];

  /** Reads on from some files, and gives each file that is reached. */
  function follow(starts: Iterable<string>, takesNames: boolean): Set<string> {
    const reached = new Set(starts);
    for (const from of reached) {
      const part = partAt(from);
      for (const { path, names } of part ? importsOf(part) : []) {
        const files = filesAt(reader.disk, from, path);
        if (!files.some((file) => reader.isLeftOut(file) || partAt(file)))
          part!.missingImports = [...new Set(part!.missingImports).add(path)];
        if (names && !takesNames) wanted.push(...names);
        else for (const file of files) if (!reader.isLeftOut(file)) reached.add(file);
      }
    }
    return reached;
  }

  const partsAt = (paths: string[]): SchemaPart[] => paths.flatMap((path) => read.get(path) ?? []);
  const whole = follow(listed.keys(), false);
  const parts = partsAt([...whole]);
  if (wanted.length === 0) return parts;
  const others = partsAt([...follow(whole, true)].filter((path) => !whole.has(path)));
  const defined = parts.flatMap((part) => definitionsOf(part) ?? []).filter(({ isExtension }) => !isExtension);
  return [...parts, ...pick(others, wanted, new Set(defined.map(({ name }) => name)))];
}

/** Of some files, only the named types and fields, and what those need that is not `defined` already. */
function pick(files: readonly SchemaPart[], names: readonly string[], defined: ReadonlySet<string>): SchemaPart[] {
  const all = files.map((file) => ({ file, definitions: definitionsOf(file) }));
  const byName = new Map<string, Definition[]>();
  const offered = all.flatMap(({ definitions = [] }) => definitions);
  for (const definition of offered) cached(byName, definition.name, () => []).push(definition);

  const picked = new Map<Definition, ReturnType<Definition['node']>>();
  const pending = new Set(names.map((name) => name.split('.')[0]!));
  for (const typeName of pending) {
    const fields = names.filter((name) => name.split('.')[0] === typeName).map((name) => name.split('.')[1] ?? '*');
    for (const definition of byName.get(typeName) ?? []) {
      const node = withFields(definition.node(), fields);
      picked.set(definition, node);
      const isInterface = definition.kind === Kind.INTERFACE_TYPE_DEFINITION;
      const implementations = isInterface ? offered.filter(({ interfaces }) => interfaces.includes(typeName)) : [];
      for (const name of [...typesUsedBy(node), ...implementations.map((each) => each.name)])
        if (!defined.has(name)) pending.add(name);
    }
  }
  return all.flatMap(({ file, definitions }) => {
    // One that cannot be taken apart goes in whole, so that its fault is reported with its line.
    if (!definitions) return file;
    const text = definitions
      .flatMap((each) => picked.get(each) ?? [])
      .map((node) => print(node))
      .join('\n');
    return { name: `the types imported from ${file.name}`, missingImports: file.missingImports, text };
  });
}

function withFields<Node extends object>(node: Node, names: readonly string[]): Node {
  const { fields } = node as ObjectTypeDefinitionNode;
  return names.length === 0 || names.includes('*')
    ? node
    : { ...node, fields: fields?.filter(({ name }) => names.includes(name.value)) };
}
