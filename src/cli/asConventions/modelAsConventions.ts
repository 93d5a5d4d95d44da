import type { GraphQLSchema } from 'graphql';
import type { Conventions } from '../../graph/Conventions';
import { isMutation } from '../../model/Mutation';
import { meFieldsOf } from '../../model/Singleton';
import { conventionsOf, isExempt, isUnderDatabase, projectStatementOf } from '../../model/stated';
import { tableOfType } from '../../model/TableType';
import { typeNamesOf } from '../../schema/LazySchema';
import { type ObjectType, objectTypeNamed } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { toList } from '../../support/values';
import { describeField } from './describeField';
import { describeMutation } from './describeMutation';
import { describeType } from './describeType';
import { Draft, withoutEmpty } from './Draft';

/** All that the model of a schema holds, guessed or stated, as conventions. What is not understood is left out. */
export function modelAsConventions(schema: GraphQLSchema, hasBackEnd: boolean): Conventions {
  const { scalars, firstPage, snakeCase, typenameInInputs, ids, operators, nullFilters, me } = conventionsOf(schema);
  const types = objectTypesOf(schema);
  const draft = new Draft();
  for (const field of types.flatMap(({ fields }) => fields)) {
    const stated = isExempt(field) ? false : projectStatementOf(field);
    if (stated !== undefined) draft.sayOfField(field, stated);
  }
  for (const type of hasBackEnd ? types : []) {
    describeType(draft, type);
    for (const field of type.fields.filter((each) => !isExempt(each))) {
      if (isMutation(field)) describeMutation(draft, field);
      else describeField(draft, field);
    }
  }

  const meFields = isUnderDatabase(schema)
    ? meFieldsOf(schema)
        .filter(({ target }) => target)
        .map(({ coordinate }) => coordinate)
    : toList(me ?? []);
  return withoutEmpty({
    ...{ scalars, firstPage, snakeCase, typenameInInputs, ids, operators, nullFilters },
    emptyOr: conventionsOf(schema).emptyOr ?? draft.emptyOr,
    me: meFields.length > 1 ? meFields : meFields[0],
    sameTable: isUnderDatabase(schema) ? sameTablesAmong(types) : undefined,
    ...draft.sections,
  });
}

/** Every object type of a schema, less those of introspection. */
export function objectTypesOf(schema: GraphQLSchema): ObjectType[] {
  return typeNamesOf(schema).flatMap((name) => (name.startsWith('__') ? [] : (objectTypeNamed(schema, name) ?? [])));
}

function sameTablesAmong(types: readonly ObjectType[]): string[][] | undefined {
  const groups = new Map<ObjectType, string[]>();
  for (const type of types) {
    const table = tableOfType(type);
    if (table && table !== type) cached(groups, table, () => [table.name]).push(type.name);
  }
  return groups.size > 0 ? [...groups.values()] : undefined;
}
