import { show } from '../support/show';
import type { SchemaPart } from './typeDefs';

/** Tools that make the served schema out of a smaller one, the directives that show it, and how to get what they serve. */
const GENERATORS: [name: string, directives: string, cure: string][] = [
  [
    'Amplify',
    'model',
    'the schema.json that "amplify codegen" downloads, or the schema.graphql in the API\'s build folder',
  ],
  [
    'Lighthouse',
    'paginate|hasMany|belongsToMany|morphMany|whereConditions|orderBy',
    'what "php artisan lighthouse:print-schema" prints',
  ],
  ['Dgraph', 'search|hasInverse|dgraph|withSubscription', 'an introspection result of its /graphql endpoint'],
  ['Neo4j GraphQL', 'relationship|relation|cypher|node', 'an introspection result of the running server'],
];

/** Why a schema may lack what its server has, a line for each reason. */
export function adviceOnParts(parts: readonly SchemaPart[], texts: readonly string[]): string {
  const unfollowed = parts.flatMap(({ name, missingImports = [] }) =>
    missingImports.map(
      (path) => `\n${show(name)} imports ${show(path)}, which is missing or empty. Correct that path.`,
    ),
  );
  return unfollowed.join('') + adviceOnGenerator(texts.join('\n'));
}

function adviceOnGenerator(text: string): string {
  for (const [name, directives, cure] of GENERATORS) {
    // A served schema declares each directive that it still has.
    const used = [...new Set(text.match(new RegExp(`@(?:${directives})\\b`, 'g')))].find(
      (directive) => !new RegExp(`directive\\s+${directive}\\b`).test(text),
    );
    if (used)
      return `\nThis schema has ${used}, so it looks like the input from which ${name} generates more types and fields. Give the served schema instead: ${cure}.`;
  }
  return '';
}
