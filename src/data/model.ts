import type { GraphQLError, GraphQLLeafType, GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import { type Key, type KeyFields, withId } from '../conventions/keys';
import type { MutationAsked } from '../conventions/mutationResults';
import type { CurrentScope } from '../entities/CurrentScope';
import type { HandedOut } from '../entities/HandedOut';
import type { Writes } from '../entities/Writes';
import type { Place } from '../generate/ids';
import type { NamedMocks } from '../graph/loadGraph';
import type { MockContext } from '../graph/mockTypes';
import type { Field, ObjectType, Shape } from '../schema/ObjectType';
import type { ResolverTable } from '../schema/resolvers';
import { type AmarilloError, isError } from '../support/AmarilloError';
import { type Eventually, isPromise } from '../support/eventually';
import type { Fields } from '../support/values';

/** Who gave a value. The objects inside the value inherit this. */
export interface Origin {
  /** Decides the rank among an object's sources. */
  tier: 'stub' | 'resolver' | 'mock' | 'generated';
  /** What `explain()` calls it. */
  name: string;
  /** For a mock: its key in its map. */
  key?: string;
  /** Under `realistic`, an entity keeps this value. */
  isKept?: boolean;
}

export const RESOLVER: Origin = { tier: 'resolver', name: 'a resolver' };
export const WRITE: Origin = { tier: 'mock', name: 'a write to the entity store' };
export const ARGUMENTS: Origin = { tier: 'generated', name: "the request's arguments" };
export const KEPT: Origin = { tier: 'generated', name: 'what the entity has kept from an earlier answer' };
export const GENERATED: Origin = { tier: 'generated', name: 'a convention that makes the answer agree with itself' };

/** The origin of what a mock's function returns. */
export function madeBy(origin: Origin): Origin {
  return origin.tier === 'mock' && !origin.isKept ? { ...origin, isKept: true } : origin;
}

/** One source of an object's fields. */
export interface Source {
  origin: Origin;
  values: Fields;
  /** The values hold a whole list, which is yet to be paged. */
  unpaged?: boolean;
  /** A function made them from the arguments, so its lists are already paged and filtered. */
  isForArguments?: boolean;
}

/** A source that is only looked at when a read gets that far. */
export type LazySource = 'resolver' | 'writes' | 'root mock' | 'kept';

/** What one source gives for a field. */
export interface SourceValue {
  origin: Origin;
  value: unknown;
  /** The position of its source among the object's sources. */
  rank?: number;
  unpaged?: boolean;
  isForArguments?: boolean;
}

/** An object of a response. It holds no values, only the sources to ask for them. */
export interface MockObject {
  readonly scope: Scope;
  readonly type: ObjectType;
  readonly idField: Field | undefined;
  /** Its id, or a stand-in if its type has no id. */
  readonly key: Key;
  /** The value of its id field. */
  readonly id: unknown;
  readonly identity: string;
  /** Its further names, by `@key` or the client's `keyFields`. The first is the one that its cache uses. */
  aliases?: readonly string[];
  /** The value of that key, if it is one field and the type has no id. */
  ownKey?: Key;
  /** The mocks of the union or interface that it was chosen from. */
  readonly abstractMocks: readonly Source[];
  /** The sources that were nested in its parent's. */
  readonly nested: readonly Source[];
  /** Everything to ask, in order of precedence. */
  readonly sources: (Source | LazySource)[];
  /** The read that produced it. */
  readonly reachedBy: Read | undefined;
  /** The arguments of the field that holds it now, which page a connection. */
  readonly args: Fields;
  /** The query's field that holds it now. */
  readonly info: GraphQLResolveInfo | undefined;
  /** Where its id came from, if a function made it that may make another the next time. */
  madeId?: { maker: unknown; place: Place; isOfType: boolean };
  /** What has been read of it to make two fields agree, by response key, so that no function is called twice. */
  asked?: Map<string, Eventually<SourceValue[]>>;
  answers?: Map<string, { value: unknown; given?: SourceValue }>;
  /** The fields whose sources are being asked, which may well read the object in turn. */
  asking?: Set<Field>;
  /** For an edge: where its node stands, which it shares with the connection's `nodes`. */
  nodePlace?: Place;
  hash?: number;
  view?: Fields;
}

/** One read of one field of one object. */
export interface Read {
  object: MockObject;
  field: Field;
  args: Fields;
  /** Stub data is shaped like the response, so it goes by the alias. */
  responseKey: string;
  /** The query's field behind this read. A read through the entity store may have none. */
  info: GraphQLResolveInfo | undefined;
  /** The entity store reads what lies beneath the resolvers, since they are its callers. */
  skip?: 'resolvers' | 'resolvers and writes';
  /** It only serves to work out another field, so its objects are not part of the response. */
  isAside?: boolean;
  /** The value that won, once it is known. */
  given?: SourceValue;
  /** Under `realistic`: the rows that a mutation changes, and whether a list keeps its deleted rows. */
  changed?: MutationAsked['changed'];
  withDeleted?: boolean;
}

export interface DataSettings {
  seed: number;
  listLength: number;
  connectionSize: number;
  maxObjects: number;
  realistic: boolean;
  edge: Edge | undefined;
}

/** Generated values that break screens: nulls, empty lists, or extreme text and numbers. */
export type Edge = 'nulls' | 'empty' | 'extreme';

/** An index of a collection, or a pointer to an entity that has joined it. */
export type Row = number | Fields;

/** The rows of a list, before any paging. */
export interface Collection {
  /** The list that a source gave, and its items. Undefined if the rows are generated. */
  given: SourceValue | undefined;
  items: unknown[] | undefined;
  size: number;
  isSizeStated?: boolean;
  /** Where its rows stand, which decides what is generated for them. */
  position: string;
  /** What every row has, unless it states otherwise. */
  shared?: SourceValue[];
  /** The rows that are in it and their order, where that is not simply each index in turn. */
  rows?: Row[];
  /** Where the request's cursors lie among those rows. */
  bounds?: { from: number; to: number };
}

/** How the rows of a collection are read, which depends on what holds them. */
export interface RowAccess {
  read(collection: Collection, row: Row): unknown;
  cursorOf(collection: Collection, row: Row): string;
}

/** Swaps generated values for others. */
export interface ValueSwap {
  /** For a field that no source gives. Undefined leaves it to be generated. */
  generated?(read: Read): Eventually<SourceValue | undefined>;
  /** For a generated leaf, as a client would see it. */
  leaf?(read: Read, type: GraphQLLeafType, ordinary: unknown, seed: number): unknown;
}

export interface EdgeRules extends ValueSwap {
  settings?: Partial<DataSettings>;
}

/** Where `realistic` comes into the reading of a field. */
export interface BackEnd extends ValueSwap {
  /** The collection that a list is a window on. Undefined if the list is to be served as it stands. */
  open(list: Read, standing: Collection, access: RowAccess): Eventually<Collection | undefined>;
  /** A pointer to the entity that has these values. */
  find(scope: Scope, type: ObjectType, wanted: Map<Field, unknown>): Eventually<Fields>;
  around(read: Read, answer: () => unknown): unknown;
  created(object: MockObject): void;
  kept(read: Read): unknown;
  isDeleted(scope: Scope, typeName: string, key: Key): boolean;
}

/** One instance's hold on one graph. */
export interface GraphData {
  readonly name: string;
  readonly schema: GraphQLSchema;
  readonly resolvers: ResolverTable;
  readonly settings: DataSettings;
  readonly writes: Writes;
  readonly handedOut: HandedOut<MockObject>;
  readonly scopes: CurrentScope<Scope>;
  /** The `keyFields` of the instance's clients, by type name. */
  readonly keyFields: ReadonlyMap<string, KeyFields | false>;
  /** What has been warned of, or found to need no warning. */
  readonly checked: Set<string>;
}

/** The objects in the query root's mock. */
export interface MockedEntities {
  sources: Map<string, Source[]>;
  /** By type name. */
  objects: Map<string, MockObject[]>;
}

/** What is known of an object that no field leads to. */
export interface ObjectOptions {
  values?: SourceValue[];
  args?: Fields;
  info?: GraphQLResolveInfo;
}

/** How large a response has grown. The operations of a batch share one. */
export interface Budget {
  objects: number;
  bytes: number;
  /** How many lists, nulls and members so far may differ from those of the next row. */
  surprises: number;
  /** The `bytes` at which to look ahead again. */
  nextForecast: number;
  /** Set once it is past a limit. */
  overflow?: AmarilloError;
}

/** How many there are, and the budget as the first began. */
export interface Rows extends Pick<Budget, 'objects' | 'bytes' | 'surprises'> {
  length: number;
}

/** What one execution, or one call of the entity store, sees. */
export interface Scope {
  readonly graph: GraphData;
  /** The mock maps in force, strongest first. */
  readonly maps: readonly NamedMocks[];
  readonly context: MockContext;
  /** The graph's, with those of the reply. */
  readonly settings: DataSettings;
  readonly backEnd: BackEnd | undefined;
  readonly edge: EdgeRules | undefined;
  /** The fields that the query has read, if `explain()` may be asked about them. */
  reads?: Read[];
  /** Follows only plain objects and arrays, and calls no function. */
  readonly plainOnly: boolean;
  /** What type and entity mocks gave, so that each is called once for an object. */
  readonly evaluatedMocks: Map<string, Eventually<SourceValue[]>>;
  /** The entities in the query root's mock, found on first use. */
  mockedEntities?: Eventually<MockedEntities>;
  /** The values that were stated for entities, to find one that is given two. */
  stated?: Map<string, { value: unknown; info: GraphQLResolveInfo }>;
  /** The author's mistakes, one for each message. */
  readonly mistakes: Map<string, AmarilloError>;
  budget: Budget;
  /** The lists whose rows are alike, by path. */
  readonly lists: Map<object, Rows>;
  /** In a batch: this operation, and the same ones after it. */
  repeats?: Rows;
  /** The one error that every field gets once the budget has overflowed. */
  abandoned?: GraphQLError;

  /** The mocks under a type's or an entity's name, strongest first. */
  mocksNamed(name: string): SourceValue[] | undefined;
  /** An error to throw at a field. It is also reported, in case the component swallows it. */
  mistake(message: string): AmarilloError;
  /** A scope on the same graph that is `plainOnly`, and has no mock maps. */
  plain(): Scope;

  // The way back into the recursion of `field.ts`, for the files that it imports.
  readField(read: Read): unknown;
  complete(read: Read, shape: Shape, values: SourceValue[], place?: Place): unknown;
  objectWithKey(type: ObjectType, key: Key, options?: ObjectOptions): Eventually<MockObject | null>;
}

/** A read that no query asked for, with the arguments that a query gets when it passes none. */
export function readOf(object: MockObject, field: Field, more?: Partial<Read>): Read {
  return { object, field, args: field.defaultArguments, responseKey: field.name, info: undefined, ...more };
}

export function isGenerated({ origin }: { origin: Origin }): boolean {
  return origin.tier === 'generated';
}

export function wrongShape({ object, field }: Read, expected: string, value: unknown): Error {
  return object.scope.mistake(field.misfit(value, expected));
}

/** The objects in the value of a field that holds objects, however deep its lists. */
export function objectsIn(value: unknown): MockObject[] {
  return [value].flat(Infinity).filter((item) => item && !isError(item) && !isPromise(item)) as MockObject[];
}

/** On a value: the key of the object that it stands for, which may be a stand-in that no user has seen. */
export const KEY = Symbol('key');

export function pointerTo({ type, key }: Pick<MockObject, 'type' | 'key'>): Fields {
  return { ...withId(type, key), __typename: type.name, [KEY]: key };
}

export function isStated(given: SourceValue | undefined): given is SourceValue {
  return given !== undefined && !isGenerated(given);
}

/** A rule by which a field's value agrees with the request, or with other fields. It never changes what was stated. */
export interface Agreement {
  /** Depends on the schema alone. */
  appliesTo(field: Field): boolean;
  /** Gives the field's values, from those that its sources gave. */
  adjust(read: Read, values: SourceValue[]): Eventually<SourceValue[]>;
  /** Other fields look at this one's sources. */
  isShared?: boolean;
}
