import { type GraphQLScalarType, type GraphQLSchema, isScalarType } from 'graphql';
import { explainRelation } from '../backEnd/tables/explainRelation';
import { explainList, explainMutation } from '../engine/explainMeaning';
import { lineAbout, lineOfConventions } from '../model/lineOfConventions';
import { sampleOfScalar, scalarNameOf } from '../generate/scalars';
import '../infer/forDatabase';
import { isMutation, mutationOf } from '../model/Mutation';
import { isPayloadType } from '../model/Outcome';
import { isToMany, pageGivenBy, rowShapeOf } from '../model/PageType';
import { isExempt, modeOf, statedOf } from '../model/stated';
import { rolesOfList } from '../query/argumentRoles';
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
  /** With the line that states or overrules it, which can be pasted as it stands. */
  advice: string;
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
  const [meaning, line] = explainMutation(field);
  const mutation = mutationOf(field);
  const advice =
    mutation.effect === 'none' && !mutation.likely?.[1]
      ? `If it changes rows, write their type for false, as in { "update": "Order" }: ${lineAbout(field, false)}`
      : line!;
  const isUnderstood = isExempt(field) || mutation.effect !== 'none';
  return { kind: 'mutation', name: field.coordinate, isUnderstood, meaning: [meaning!], advice };
}

function readingOfList(field: Field): Reading {
  const [meaning, line] = explainList(field);
  const relation = modeOf(field.owner.schema) === 'database' ? explainRelation(field) : [];
  const reading = { kind: 'list' as const, name: field.coordinate, meaning: [meaning!, ...relation] };
  if (isExempt(field))
    return { ...reading, isUnderstood: true, advice: 'To have it read as a list, take that line out.' };
  if (!isToMany(field))
    return { ...reading, isUnderstood: false, advice: `To serve it as it stands: ${lineAbout(field, false)}` };

  const stated = statedOf(field)?.arguments ?? {};
  const unknown = [...rolesOfList(field)].filter(([path, role]) => role === 'ignore' && !Object.hasOwn(stated, path));
  const advice =
    unknown.length === 0
      ? line!
      : `For "ignore", write the role of each, such as "offset", "search" or { "field": "name" }: ${lineAbout(field, { arguments: { ...stated, ...Object.fromEntries(unknown) } })}`;
  return { ...reading, isUnderstood: unknown.length === 0, advice };
}

function readingOfScalar(schema: GraphQLSchema, type: GraphQLScalarType): Reading {
  const [{ name }, like, sample] = [type, scalarNameOf(schema, type), sampleOfScalar(schema, type)];
  const isUnderstood = like !== name || sample !== undefined;
  const example = sample === undefined ? '' : `, and gets values such as ${show(sample)}`;
  const meaning = isUnderstood
    ? `${name} is ${like === name ? 'read by its name or description' : `stated to be like ${like}`}${example}.`
    : `${name} is no scalar that Amarillo knows, so it is generated like String.`;
  const line = lineOfConventions({ scalars: { [name]: 'String' } });
  return {
    kind: 'scalar',
    name,
    isUnderstood,
    meaning: [meaning],
    advice: `To state what it is like, such as Int, DateTime, Decimal or JSON: ${line}`,
  };
}
