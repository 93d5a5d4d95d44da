import { type GraphQLAbstractType, type GraphQLObjectType, isAbstractType } from 'graphql';
import { isRef, statedKey } from '../entities/refs';
import { type Place, typeNameInId } from '../generate/ids';
import { isKey, type Key } from '../model/Key';
import { answeringMembers, maySayThatItFailed, successMembers } from '../model/Outcome';
import { fieldsForMember } from '../query/memberValues';
import { membersOf, type ObjectType, objectTypeOf } from '../schema/ObjectType';
import { all, attempt, type Eventually, then } from '../support/eventually';
import { didYouMean } from '../support/nearest';
import { show, showNames } from '../support/show';
import { type Fields, isRecord } from '../support/values';
import { isResultOfMutation } from './agreements/outcomes';
import { isKnownEntity } from './mockedEntities';
import { evaluateMocks, mockSources } from './mocks';
import { asValue, type Source, type SourceValue } from './origins';
import { seedOf } from './places';
import { mistake } from './scope';
import { typeConditionsIn } from './selection';
import { valueInSource } from './sources';
import type { Read } from './types';

interface Choice {
  read: Read;
  type: GraphQLAbstractType;
  members: readonly GraphQLObjectType[];
  values: SourceValue[];
  /** The id that the values state, if any. */
  key: Key | undefined;
  place: Place;
  mocks: Source[];
}

/** Each way to tell an object's type, in order. The first to give a name decides. */
const CLUES: ((choice: Choice) => unknown)[] = [
  ({ read, values }) => firstTypeName(read, values),
  byResolveType,
  byIsTypeOf,
  ({ read, mocks }) => firstTypeName(read, mocks.map(asValue)),
  byId,
];

/** The member of a union or interface that stands at a place, and the abstract type's own mocks for it. */
export function chooseMember(
  read: Read,
  type: GraphQLAbstractType,
  values: SourceValue[],
  place: Place,
): Eventually<{ member: ObjectType; mocks: Source[] }> {
  const { scope } = read.object;
  const { schema } = scope.graph;
  const members = membersOf(schema, type);
  if (members.length === 0)
    throw mistake(
      scope,
      `${read.field.coordinate} is a ${type.name}, which no type implements. Mock the field as null.`,
    );

  const key = values.map(({ value }) => statedKey(value)).find((stated) => stated !== undefined);
  const mocks = scope.plainOnly
    ? []
    : evaluateMocks(read, [type.name], undefined, key ?? `${place.position}[${place.index}]`);
  return then(mocks, (evaluated) => {
    const choice: Choice = { read, type, members, values, key, place, mocks: mockSources(read, type.name, evaluated) };
    return then(firstClue(choice, 0), (name) => {
      const member = name === undefined ? inOwnTable(choice, guess(choice)) : memberNamed(choice, name);
      const applies = ({ values }: Source): boolean =>
        typeof values.__typename !== 'string' || values.__typename === member.name;
      return { member: objectTypeOf(schema, member), mocks: choice.mocks.filter(applies) };
    });
  });
}

function firstClue(choice: Choice, index: number): unknown {
  const clue = CLUES[index];
  return clue && then(clue(choice), (name) => name ?? firstClue(choice, index + 1));
}

function memberNamed({ read, type, members }: Choice, name: unknown): GraphQLObjectType {
  const member = members.find((candidate) => candidate.name === name || candidate === name);
  if (member) return member;
  const names = members.map((candidate) => candidate.name);
  throw mistake(
    read.object.scope,
    `${read.field.coordinate} was given the type ${show(name)}, which is no ${type.name}.${didYouMean(String(name), names)} Use one of ${showNames(names)}.`,
  );
}

function firstTypeName(read: Read, values: SourceValue[]): unknown {
  for (const { origin, value } of values) {
    if (isRef(value)) return value.$ref.typeName;
    if (isRecord(value) && value.__typename !== undefined)
      return valueInSource({ origin, values: value }, '__typename', read);
  }
  return undefined;
}

/** The object as a resolver would see it. */
function valueToResolve({ values }: Choice): Fields {
  const records = values.map(({ value }) => value).filter(isRecord);
  return records.length === 1 ? records[0]! : (Object.assign({}, ...records.reverse()) as Fields);
}

function byResolveType(choice: Choice): unknown {
  const { scope } = choice.read.object;
  const { info } = choice.read;
  const resolveType = scope.graph.resolvers.get(choice.type.name)?.resolveType;
  if (!resolveType) return undefined;
  const resolve = (): unknown => resolveType(valueToResolve(choice), scope.context, info, choice.type);
  // It was written for whole objects, and may trip over a partial or generated one.
  return choice.values[0]?.origin.tier === 'resolver' ? resolve() : attempt(resolve, () => undefined);
}

function byIsTypeOf(choice: Choice): unknown {
  const { scope } = choice.read.object;
  const { info } = choice.read;
  if (choice.values.length === 0 || scope.graph.resolvers.size === 0) return undefined;
  const value = valueToResolve(choice);
  const verdicts = choice.members.map(({ name }) =>
    attempt(
      () => scope.graph.resolvers.get(name)?.isTypeOf?.(value, scope.context, info),
      () => false,
    ),
  );
  return then(all(verdicts), (settled) => choice.members[settled.findIndex(Boolean)]?.name);
}

/** `node(id:)` finds the entity that has this id. */
function byId({ read, members, values, key }: Choice): unknown {
  const { scope } = read.object;
  if (key === undefined) return undefined;
  const typeName = typeNameInId(key);
  const generatedFor = members.find(({ name }) => name === typeName);
  if (generatedFor || scope.plainOnly) return generatedFor?.name;
  return then(all(members.map(({ name }) => isKnownEntity(scope, name, key, read.info))), (known) => {
    const candidates = members.filter((_member, index) => known[index]);
    return candidates.length > 0 ? bestFitting(candidates, values)[0]?.name : undefined;
  });
}

/** Of the members that fit the given fields, those with a fragment take turns along a list. */
function guess({ read, members, values, place }: Choice): GraphQLObjectType {
  const fitting = bestFitting(members, values);
  const conditions = [...typeConditionsIn(read.info)];
  const { schema } = read.object.type;
  const narrowedBy = (name: string): GraphQLObjectType[] => {
    const condition = schema.getType(name);
    return isAbstractType(condition)
      ? fitting.filter((member) => schema.isSubType(condition, member))
      : fitting.filter((member) => member.name === name);
  };
  const wanted = new Set(
    conditions
      .map(narrowedBy)
      .filter((some) => some.length < fitting.length)
      .flat(),
  );
  const candidates = wanted.size > 0 ? fitting.filter((member) => wanted.has(member)) : fitting;
  const pick = (some: readonly GraphQLObjectType[]): GraphQLObjectType =>
    some[(seedOf(read, place) + place.index) % some.length]!;
  const member = pick(candidates);
  const sound = soundMembers(read, fitting);
  if (sound.includes(member)) return member;
  const selected = sound.filter((each) => wanted.has(each));
  return pick(selected.length > 0 ? selected : sound);
}

function bestFitting(members: readonly GraphQLObjectType[], values: SourceValue[]): readonly GraphQLObjectType[] {
  const names = values.flatMap(({ origin, value }) =>
    origin.tier !== 'generated' && isRecord(value) ? Object.keys(value) : [],
  );
  if (names.length === 0) return members;
  const scores = members.map((member) => names.filter((name) => name in member.getFields()).length);
  const best = Math.max(...scores);
  return members.filter((_member, index) => scores[index] === best);
}

/** A mutation succeeds unless the test makes it fail. With a back end, so does a query. */
function soundMembers(read: Read, members: readonly GraphQLObjectType[]): readonly GraphQLObjectType[] {
  if (isResultOfMutation(read)) return successMembers(members);
  const { object, field } = read;
  return object.scope.backEnd && maySayThatItFailed(field) ? answeringMembers(members) : members;
}

/** A member that is only guessed gives way to one whose table has the id, so that the id lands in no other's table. */
function inOwnTable({ read, members, values, key }: Choice, guessed: GraphQLObjectType): GraphQLObjectType {
  const { scope } = read.object;
  const tables = scope.backEnd?.tables;
  if (!tables) return guessed;
  const typeOf = (member: GraphQLObjectType): ObjectType => objectTypeOf(scope.graph.schema, member);
  const asked = values.map(({ value }) =>
    isRecord(value) ? statedKey(fieldsForMember(value, typeOf(guessed))) : undefined,
  );
  const id = key ?? asked.find(isKey);
  if (id === undefined) return guessed;
  // Most tables have a row 7, so a number does not overrule the query's fragments.
  const selected = /^\d+$/.test(String(id)) ? typeConditionsIn(read.info) : undefined;
  const others = members.filter(({ name }) => !selected?.has(guessed.name) || selected.has(name));
  return tables.typeWithRow(scope, [guessed, ...others].map(typeOf), id)?.definition ?? guessed;
}
