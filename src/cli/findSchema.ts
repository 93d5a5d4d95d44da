import type { GraphQLSchema } from 'graphql';
import { readSchemaFiles } from '../graph/schemaFiles';
import { host } from '../host/node';
import { schemaFor } from '../schema/schemaFor';
import type { SchemaPart } from '../schema/typeDefs';
import { unlessThrown } from '../support/unlessThrown';

/** Folders of other people's files, or of copies. */
const SKIPPED = '{dist,build,coverage,vendor,storybook-static,__tests__,__fixtures__,fixtures}';

const QUERY_ROOT = /^\s*(type\s+Query\b|schema\s*[{@])|"__schema"\s*:/m;

/** Those of a tool's pointers that are schema files here. Undefined unless they make a whole schema. */
export function schemaFilesAmong(pointers: readonly string[]): string[] | undefined {
  const partsAt = (entries: string[]): readonly SchemaPart[] =>
    unlessThrown(() => readSchemaFiles(host.disk!, process.cwd(), entries, '').parts) ?? [];
  const files = pointers.filter((each) => each.startsWith('!') || partsAt([each]).length > 0);
  // What stands beside an address is often only the client's own extensions.
  const isWhole = partsAt(files).some(
    (part) => files.length === pointers.length || !('text' in part) || QUERY_ROOT.test(part.text),
  );
  return isWhole ? files.map((each) => each.replace(/^\.\//, '')) : undefined;
}

export function buildSchemaAt(entries: readonly string[], where: string): GraphQLSchema {
  const { schema } = schemaFor(where, readSchemaFiles(host.disk!, process.cwd(), entries, where));
  schema.getTypeMap();
  return schema;
}

/** The schemas under the working directory: each file with a query root or, if that needs those beside it, its folder. */
export function searchForSchemas(): string[] {
  const disk = host.disk!;
  const files = disk
    .glob(
      ['**/*.{graphql,graphqls,gql}', '**/*{schema,Schema,introspection}*.json', `!**/${SKIPPED}/**`],
      process.cwd(),
    )
    .filter((path) => QUERY_ROOT.test(unlessThrown(() => disk.readText(path)) ?? ''))
    .sort();
  const builds = (path: string): boolean => unlessThrown(() => buildSchemaAt([path], '')) !== undefined;
  const extendsAnother = (path: string): boolean =>
    /^\s*extend\s+type\b/m.test(unlessThrown(() => disk.readText(path)) ?? '');
  const schemas = files.map((path) => {
    const folder = disk.paths.dirname(path);
    const glob = `${folder === '.' ? '' : `${folder}/**/`}*.${path.split('.').at(-1)}`;
    const isPart =
      !path.endsWith('.json') &&
      (!builds(path) || disk.glob([glob], process.cwd()).some((each) => each !== path && extendsAnother(each)));
    return isPart && builds(glob) ? glob : path;
  });
  // An introspection result is most often a copy of the SDL.
  const sdl = schemas.filter((path) => !path.endsWith('.json'));
  return [...new Set(sdl.length > 0 ? sdl : schemas)];
}
