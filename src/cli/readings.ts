import { type GraphQLScalarType, type GraphQLSchema, isScalarType } from 'graphql';
import { explainRelation } from '../backEnd/tables/explainRelation';
import { explainList, explainMutation } from '../engine/explainMeaning';
import { adviceOnKey, adviceOnSubscription, howToMakePage, nearestFieldOf } from '../engine/linesToWrite';
import { sampleOfScalar, scalarNameOf } from '../generate/scalars';
import { isAggregate } from '../model/Aggregate';
import { argumentAt } from '../model/Argument';
import { lineAbout, lineOfConventions } from '../model/lineOfConventions';
import { isMutation, mutationOf } from '../model/Mutation';
import { isPayloadType } from '../model/Outcome';
import { filteredTypeOf, isToMany, pageGivenBy, rowShapeOf, rowTypeOf } from '../model/PageType';
import { isExempt, isUnderDatabase, statedOf, statedOfType } from '../model/stated';
import { isLiveQuery, subscriptionOf } from '../model/Subscription';
import { tableOfType } from '../model/TableType';
import { canPickRows, rolesOfList } from '../query/argumentRoles';
import { isBuiltInScalar } from '../schema/leafValues';
import {
  type Field,
  innermost,
  type ObjectType,
  objectTypeNamed,
  objectTypesNamed,
  queryRootOf,
} from '../schema/ObjectType';
import { cached } from '../support/BoundedCache';
import { show, showNames } from '../support/show';
import { objectTypesOf } from './asConventions/modelAsConventions';

/** How the conventions read one type, list, mutation, subscription or scalar. */
export interface Reading {
  kind: 'type' | 'list' | 'mutation' | 'subscription' | 'scalar';
  name: string;
  /** `harmful` is for a reading that looks right, and that a screen would come to grief on. */
  verdict: 'harmful' | 'unclear' | 'understood';
  meaning: string[];
  /** With the line that states or overrules it, which can be pasted as it stands. */
  advice: string;
}

/** Lists and mutations are only read where there is a back end. */
export function readingsOf(schema: GraphQLSchema, hasBackEnd: boolean): Reading[] {
  const fields = objectTypesOf(schema).flatMap((type) => type.fields);
  const scalars = [...new Set(fields.map(({ shape }) => innermost(shape).type))]
    .filter(isScalarType)
    .filter((type) => !isBuiltInScalar(type))
    .map((type) => readingOfScalar(schema, type));
  if (!hasBackEnd) return scalars;

  const lists = listsAmong(schema, fields);
  const mutations = fields.filter(isMutation);
  const subscriptions = fields.filter(
    ({ owner }) => isUnderDatabase(schema) && owner.definition === schema.getSubscriptionType(),
  );
  return [
    ...mutations.map(readingOfMutation),
    ...(isUnderDatabase(schema) ? typesWithoutTables(lists, mutations) : []),
    ...lists.map(readingOfList),
    ...subscriptions.filter((field) => !lists.includes(field)).map(readingOfSubscription),
    ...scalars,
  ];
}

function listsAmong(schema: GraphQLSchema, fields: readonly Field[]): Field[] {
  // The lists inside a page are explained with the field that gives it.
  const pages = fields.flatMap((field) => {
    const page = pageGivenBy(field);
    return page ? [field.target!, page.rows.owner] : [];
  });
  const [inPages, queried] = [new Set(pages), typesReachedFrom(queryRootOf(schema))];
  // A mutation's own result is not filtered. A namespace, or a member of a query's result union, has no id either.
  const isOnlyResult = (type: ObjectType): boolean => isPayloadType(type) && !queried.has(type);
  return fields.filter(
    (field) =>
      !isMutation(field) &&
      !inPages.has(field.owner) &&
      !isOnlyResult(field.owner) &&
      rowShapeOf(field).kind !== 'leaf' &&
      explainList(field).length > 0,
  );
}

function typesReachedFrom(root: ObjectType): Set<ObjectType> {
  const reached = new Set([root]);
  for (const { fields } of reached) {
    for (const { shape } of fields)
      for (const type of objectTypesNamed(root.schema, innermost(shape).type.name)) reached.add(type);
  }
  return reached;
}

/** The types whose rows are changed, or looked up at the root, though nothing keeps them in step with their lists. */
function typesWithoutTables(lists: readonly Field[], mutations: readonly Field[]): Reading[] {
  const uses = new Map<ObjectType, string[]>();
  const note = (type: ObjectType | undefined, use: Field): void => {
    const isLeftOut = !type || type.isRoot || tableOfType(type) || statedOfType(type).table === false;
    if (!isLeftOut) cached(uses, type, () => []).push(use.coordinate);
  };
  for (const list of lists)
    if (list.owner.isRoot && isToMany(list) && !isExempt(list) && !isAggregate(list)) note(rowTypeOf(list), list);
  const listed = new Set(lists.map(rowTypeOf));
  for (const field of mutations) {
    const mutation = mutationOf(field);
    const name = (mutation.effect === 'none' ? mutation.likely?.[1] : mutation.type)?.name;
    const type = objectTypeNamed(field.owner.schema, name ?? '');
    if (listed.has(type)) note(type, field);
  }
  return [...uses].map(([type, names]) => ({
    kind: 'type',
    name: type.name,
    verdict: 'harmful',
    meaning: [`${type.name} has no table, since nothing tells its rows apart. It is used by ${showNames(names)}.`],
    advice: adviceOnKey(type),
  }));
}

function readingOfMutation(field: Field): Reading {
  const [meaning, advice] = explainMutation(field);
  const mutation = mutationOf(field);
  const ofEffect = mutation.type && (canPickRows(mutation) ? 'understood' : 'harmful');
  const verdict = isExempt(field) ? 'understood' : (ofEffect ?? 'unclear');
  return { kind: 'mutation', name: field.coordinate, verdict, meaning: [meaning!], advice: advice! };
}

function readingOfList(field: Field): Reading {
  const [meaning, line] = explainList(field);
  const relation = isUnderDatabase(field.owner.schema) ? explainRelation(field) : [];
  const reading = { kind: 'list' as const, name: field.coordinate, meaning: [meaning!, ...relation] };
  if (isExempt(field))
    return { ...reading, verdict: 'understood', advice: 'To have it read as a list, take that line out.' };
  if (!isToMany(field)) {
    const advice = howToMakePage(field) || `To serve it as it stands: ${lineAbout(field, false)}`;
    return { ...reading, verdict: 'unclear', advice };
  }

  const stated = statedOf(field)?.arguments ?? {};
  const unknown = [...rolesOfList(field)].filter(([path, role]) => role === 'ignore' && !Object.hasOwn(stated, path));
  if (unknown.length === 0) return { ...reading, verdict: 'understood', advice: line! };
  const type = filteredTypeOf(field);
  const nearest = type && nearestFieldOf(type, argumentAt(field, unknown[0]![0])!);
  const examples = nearest ? `"offset", "search" or { "field": "${nearest.name}" }` : '"limit" or "offset"';
  const roles = { ...stated, ...Object.fromEntries(unknown) };
  const advice = `For "ignore", write the role of each, such as ${examples}: ${lineAbout(field, { arguments: roles })}`;
  return { ...reading, verdict: 'unclear', advice };
}

function readingOfSubscription(field: Field): Reading {
  const { coordinate: name } = field;
  const subscription = subscriptionOf(field);
  const reading = { kind: 'subscription' as const, name };
  if (!subscription && !isLiveQuery(field)) {
    const verdict = isExempt(field) ? 'understood' : 'unclear';
    return {
      ...reading,
      verdict,
      meaning: [`${name} tells of no change by itself.`],
      advice: adviceOnSubscription(field),
    };
  }
  const meaning = isLiveQuery(field)
    ? `${name} is a query that is answered again after each change.`
    : `${name} tells of each ${new Intl.ListFormat('en-GB').format(subscription!.kinds)} of a ${subscription!.type.name}.`;
  return {
    ...reading,
    verdict: 'understood',
    meaning: [meaning],
    advice: `To have it tell of none: ${lineAbout(field, false)}`,
  };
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
    verdict: isUnderstood ? 'understood' : 'unclear',
    meaning: [meaning],
    advice: `To state what it is like, such as Int, DateTime, Decimal or JSON: ${line}`,
  };
}
