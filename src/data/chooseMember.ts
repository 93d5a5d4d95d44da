import {
  type GraphQLAbstractType,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  isAbstractType,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import { cached } from '../support/BoundedCache';
import { all, attempt, type Eventually, then } from '../support/eventually';
import { didYouMean } from '../support/nearest';
import { show, showNames } from '../support/show';
import { type Fields, isRecord } from '../support/values';
import { isKnownEntity } from './elsewhere';
import { typeNameInId } from './generate/ids';
import type { Key, Layer, Offer, Read, Slot } from './model';
import { valueInLayer } from './offers';
import { planOf, type TypePlan } from './plans';
import { isRef, statedKey } from './refs';
import { seedOf } from './slots';
import { evaluateMocks, mockLayers } from './typeMocks';

interface Choice {
  read: Read;
  type: GraphQLAbstractType;
  members: readonly GraphQLObjectType[];
  offers: Offer[];
  /** The id that the offers state, if any. */
  key: Key | undefined;
  slot: Slot;
  mocks: Layer[];
}

/** Each way to tell an object's type, in order. The first to give a name decides. */
const CLUES: ((choice: Choice) => unknown)[] = [
  ({ read, offers }) => firstTypeName(read, offers),
  byResolveType,
  byIsTypeOf,
  ({ read, mocks }) =>
    firstTypeName(
      read,
      mocks.map(({ tier, values }) => ({ tier, value: values })),
    ),
  byId,
];

const sortedMembers = new WeakMap<GraphQLAbstractType, GraphQLObjectType[]>();

/** The member of a union or interface that stands at a slot, and the abstract type's own mocks for it. */
export function chooseMember(
  read: Read,
  type: GraphQLAbstractType,
  offers: Offer[],
  slot: Slot,
): Eventually<{ plan: TypePlan; mocks: Layer[] }> {
  const {
    scope,
    plan: { schema },
  } = read.object;
  // By name, since SDL and introspection list them in different orders.
  const members = cached(sortedMembers, type, () =>
    [...schema.getPossibleTypes(type)].sort((a, b) => (a.name < b.name ? -1 : 1)),
  );
  if (members.length === 0)
    throw scope.mistake(
      `${read.field.coordinate} is a ${type.name}, which no type implements. Mock the field as null.`,
    );

  const key = offers.map(({ value }) => statedKey(value)).find((stated) => stated !== undefined);
  const mocks = scope.plainOnly
    ? []
    : evaluateMocks(read, [type.name], undefined, key ?? `${slot.position}[${slot.index}]`);
  return then(mocks, (evaluated) => {
    const choice: Choice = { read, type, members, offers, key, slot, mocks: mockLayers(read, type.name, evaluated) };
    return then(firstClue(choice, 0), (name) => {
      const member = name === undefined ? guess(choice) : memberNamed(choice, name);
      const applies = ({ values }: Layer): boolean =>
        typeof values.__typename !== 'string' || values.__typename === member.name;
      return { plan: planOf(schema, member), mocks: choice.mocks.filter(applies) };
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
  throw read.object.scope.mistake(
    `${read.field.coordinate} was given the type ${show(name)}, which is no ${type.name}.${didYouMean(String(name), names)} Use one of ${showNames(names)}.`,
  );
}

function firstTypeName(read: Read, offers: Offer[]): unknown {
  for (const { tier, value } of offers) {
    if (isRef(value)) return value.$ref.typeName;
    if (isRecord(value) && value.__typename !== undefined)
      return valueInLayer({ tier, values: value }, '__typename', read);
  }
  return undefined;
}

/** The object as a resolver would see it. */
function valueToResolve({ offers }: Choice): Fields {
  const records = offers.map(({ value }) => value).filter(isRecord);
  return records.length === 1 ? records[0]! : (Object.assign({}, ...records.reverse()) as Fields);
}

function byResolveType(choice: Choice): unknown {
  const {
    object: { scope },
    info,
  } = choice.read;
  const resolveType = scope.source.resolvers.get(choice.type.name)?.resolveType;
  if (!resolveType) return undefined;
  const resolve = (): unknown => resolveType(valueToResolve(choice), scope.context, info, choice.type);
  // It was written for whole objects, and may trip over a partial or generated one.
  return choice.offers[0]?.tier === 'resolved' ? resolve() : attempt(resolve, () => undefined);
}

function byIsTypeOf(choice: Choice): unknown {
  const {
    object: { scope },
    info,
  } = choice.read;
  if (choice.offers.length === 0 || scope.source.resolvers.size === 0) return undefined;
  const value = valueToResolve(choice);
  const verdicts = choice.members.map(({ name }) =>
    attempt(
      () => scope.source.resolvers.get(name)?.isTypeOf?.(value, scope.context, info),
      () => false,
    ),
  );
  return then(all(verdicts), (settled) => choice.members[settled.findIndex(Boolean)]?.name);
}

/** `node(id:)` finds the entity that has this id. */
function byId({ read, members, offers, key }: Choice): unknown {
  const { scope } = read.object;
  if (key === undefined) return undefined;
  const typeName = typeNameInId(key);
  const generatedFor = members.find(({ name }) => name === typeName);
  if (generatedFor || scope.plainOnly) return generatedFor?.name;
  return then(all(members.map(({ name }) => isKnownEntity(read, name, key))), (known) => {
    const candidates = members.filter((_member, index) => known[index]);
    return candidates.length > 0 ? bestFitting(candidates, offers)[0]?.name : undefined;
  });
}

/** Of the members that fit the given fields, those with a fragment take turns along a list. */
function guess({ read, members, offers, slot }: Choice): GraphQLObjectType {
  const fitting = bestFitting(members, offers);
  const conditions = read.info ? typeConditions(read.info) : [];
  const { schema } = read.object.plan;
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
  return candidates[(seedOf(read, slot) + slot.index) % candidates.length]!;
}

function bestFitting(members: readonly GraphQLObjectType[], offers: Offer[]): readonly GraphQLObjectType[] {
  const names = offers.flatMap(({ tier, value }) =>
    tier !== 'generated' && isRecord(value) ? Object.keys(value) : [],
  );
  if (names.length === 0) return members;
  const scores = members.map((member) => names.filter((name) => name in member.getFields()).length);
  const best = Math.max(...scores);
  return members.filter((_member, index) => scores[index] === best);
}

/** The types that the field's own selection has fragments on. */
function typeConditions({ fieldNodes, fragments }: GraphQLResolveInfo): string[] {
  const conditions = new Set<string>();
  const selectionSets = new Set<SelectionSetNode | undefined>(fieldNodes.map((node) => node.selectionSet));
  for (const selectionSet of selectionSets) {
    for (const selection of selectionSet?.selections ?? []) {
      if (selection.kind === Kind.FIELD) continue;
      const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : fragments[selection.name.value];
      if (fragment?.typeCondition) conditions.add(fragment.typeCondition.name.value);
      selectionSets.add(fragment?.selectionSet);
    }
  }
  return [...conditions];
}
