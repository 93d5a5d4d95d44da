import type { GraphQLSchema } from 'graphql';
import { guessOfMutation } from '../infer/tables/guessedStatements';
import { idFieldOf } from '../model/Key';
import { type ViewConventions, withConventions } from '../model/stated';
import { objectTypeNamed } from '../schema/ObjectType';
import { type DatabaseAt, tablesIn } from '../store/tables/statedTables';

/** A view of a schema in which its types have tables. */
export function schemaWithTables(
  schema: GraphQLSchema,
  conventions: ViewConventions,
  settings: readonly DatabaseAt[],
): GraphQLSchema {
  const tables = tablesIn(schema, settings).flatMap(({ name }) => {
    const type = objectTypeNamed(schema, name);
    return type && !idFieldOf(type) ? name : [];
  });
  return withConventions(schema, { ...conventions, mode: 'database', tables: tables.sort(), guess: guessOfMutation });
}
