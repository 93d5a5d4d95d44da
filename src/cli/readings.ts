import { type GraphQLScalarType, type GraphQLSchema, isScalarType } from 'graphql';
import { isMutation } from '../conventions/mutationKinds';
import { mutationOf } from '../conventions/mutations';
import { isPayloadType } from '../conventions/outcomes';
import { isToMany, pageGivenBy, rowShapeOf } from '../conventions/pages';
import { hasTables, isExempt } from '../conventions/stated';
import { explainRelation } from '../conventions/tables/explain';
import { explainList, explainMutation, lineOfConventions, unknownArgumentOf } from '../engine/explainMeaning';
import { sampleOfScalar, scalarNameOf } from '../generate/scalars';
import { typeNamesOf } from '../schema/LazySchema';
import { isBuiltInScalar } from '../schema/leafValues';
import { type Field, innermost, objectTypeNamed } from '../schema/ObjectType';
import { show } from '../support/show';

/** How the conventions read one list, mutation or scalar. */
export interface Reading {
  kind: 'list' | 'mutation' | 'scalar';
  name: string;
  isUnderstood: boolean;
  meaning: string[];
  /** The line that states or overrules it. */
  advice: string[];
}

/** Lists and mutations are only read where there is a back end. */
export function readingsOf(schema: GraphQLSchema, hasBackEnd: boolean): Reading[] {
  const types = typeNamesOf(schema).flatMap((name) =>
    name.startsWith('__') ? [] : (objectTypeNamed(schema, name) ?? []),
  );
  const fields = types.flatMap((type) => type.fields);
  // The lists inside a page are explained with the field that gives it.
  const pages = new Set(fields.flatMap((field) => (pageGivenBy(field) ? field.target : [])));
  const lists = fields.filter(
    (field) =>
      !isMutation(field) &&
      !pages.has(field.owner) &&
      !isPayloadType(field.owner) &&
      rowShapeOf(field).kind !== 'leaf' &&
      explainList(field).length > 0,
  );
  const scalars = [...new Set(fields.map(({ shape }) => innermost(shape).type))]
    .filter(isScalarType)
    .filter((type) => !isBuiltInScalar(type));
  return [
    ...(hasBackEnd ? [...fields.filter(isMutation).map(readingOfMutation), ...lists.map(readingOfList)] : []),
    ...scalars.map((type) => readingOfScalar(schema, type)),
  ];
}

function readingOfMutation(field: Field): Reading {
  const [meaning, ...advice] = explainMutation(field);
  const isUnderstood = isExempt(field) || mutationOf(field).effect !== 'none';
  return { kind: 'mutation', name: field.coordinate, isUnderstood, meaning: [meaning!], advice };
}

function readingOfList(field: Field): Reading {
  const [meaning, ...advice] = explainList(field);
  const relation = hasTables(field.owner.schema) ? explainRelation(field) : [];
  const isUnderstood = isExempt(field) || (isToMany(field) && unknownArgumentOf(field) === undefined);
  return { kind: 'list', name: field.coordinate, isUnderstood, meaning: [meaning!, ...relation], advice };
}

function readingOfScalar(schema: GraphQLSchema, type: GraphQLScalarType): Reading {
  const [{ name }, like, sample] = [type, scalarNameOf(schema, type), sampleOfScalar(schema, type)];
  const isUnderstood = like !== name || sample !== undefined;
  const example = sample === undefined ? '' : `, such as ${show(sample)}`;
  const meaning = !isUnderstood
    ? `${name} is no scalar that Amarillo knows, so it is generated like String.`
    : like === name
      ? `${name} is read by its name or description, and gets values such as ${show(sample)}.`
      : `${name} is stated to be like ${like}${example}.`;
  const line = lineOfConventions({ scalars: { [name]: 'String' } });
  return {
    kind: 'scalar',
    name,
    isUnderstood,
    meaning: [meaning],
    advice: [`To state what it is like, such as Int, DateTime, Decimal or JSON: ${line}`],
  };
}
