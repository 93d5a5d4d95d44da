import type { FieldNode, GraphQLLeafType, GraphQLResolveInfo, GraphQLSchema } from 'graphql';
import type { CurrentScope } from '../entities/CurrentScope';
import type { EntityWriter } from '../entities/EntityWriter';
import type { HandedOut } from '../entities/HandedOut';
import type { Writes } from '../entities/Writes';
import type { Place } from '../generate/ids';
import type { Subject } from '../generate/lifelike/Subject';
import type { NamedMocks } from '../graph/loadGraph';
import type { MockContext } from '../graph/mockTypes';
import type { Key, KeyFields } from '../model/Key';
import type { ChangeKind } from '../model/Subscription';
import type { CursorRole } from '../query/pageAsked';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { ResolverTable } from '../schema/resolvers';
import type { AmarilloError } from '../support/AmarilloError';
import type { Eventually } from '../support/eventually';
import type { Fields } from '../support/values';
import type { Budget } from './budget';
import type { Collection, RowAccess } from './lists/collection';
import type { LazySource, Source, SourceValue } from './origins';
import type { DataSettings } from './settings';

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
  /** Where it stands in its parent. */
  readonly place?: Place;
  /** For an edge: where its node stands, which it shares with the connection's `nodes`. */
  nodePlace?: Place;
  hash?: number;
  subject?: Subject;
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
  isInternal?: boolean;
  /** The value that won, once it is known. */
  given?: SourceValue;
  /** For a list: the cursors among its arguments that no row has, once its page is cut. */
  unknownCursors?: CursorRole[];
  /** For a mutation: it named a row that is not there, and so changed none. */
  hasMissedRow?: boolean;
}

/** Swaps generated values for others. */
export interface ValueSwap {
  /** For a field that no source gives. Undefined leaves it to be generated. */
  generated?(read: Read): Eventually<SourceValue | undefined>;
  /** For a generated leaf, as a client would see it. */
  leaf?(read: Read, type: GraphQLLeafType, ordinary: unknown, seed: number): unknown;
}

/** One more source, which answers a request's arguments from its rows. */
export interface BackEnd {
  /** Reads a field, with itself as the weakest source. */
  read(read: Read): unknown;
  /** A list's rows, filtered and sorted. Undefined if the list is to be served as it stands. */
  select(list: Read, collection: Collection, access: RowAccess): Eventually<Collection | undefined>;
  readonly tables?: Tables;
}

/** What objects and the entity store need of a back end that keeps tables. */
export interface Tables {
  /** The row that an object is, where nothing gave it an id. */
  keyAt(read: Read, type: ObjectType, nested: readonly Source[], place: Place): Key | undefined;
  /** What was stated of a row, strongest first. */
  sourcesOf(scope: Scope, type: ObjectType, key: Key): readonly Source[];
  /** How a field was read as a relation, or as a view of a table. */
  explain(field: Field): string[];
  /** Takes in what a stub or a function has said of an entity. */
  registerRow(object: MockObject): void;
  /** Whether a table has a row. Undefined if the type has no table. */
  has(scope: Scope, type: ObjectType, key: Key): boolean | undefined;
  /** The first of some types whose table has a row with this key. */
  typeWithRow(scope: Scope, types: readonly ObjectType[], key: Key): ObjectType | undefined;
  /** Where a row stands among those that its table started with, and 0 for a later one. Undefined if the type has no table. */
  indexOf(scope: Scope, type: ObjectType, key: Key): number | undefined;
  isStated(scope: Scope, type: ObjectType): boolean;
  /** The writer for one call of the entity store, which keeps a write to a relation as links. */
  writerFor(scope: Scope, method: string): EntityWriter;
}

/** What happened to a row. */
export interface TableChange {
  kind: ChangeKind;
  type: ObjectType;
  key: Key;
  values: Fields;
}

/** One change as it is offered to one subscription. There is no change when the subscription has just opened. */
export interface SubscriptionEvent {
  change: TableChange | undefined;
  /** What the subscription made of the change. Undefined if the change is not for it. */
  verdict?: 'event' | 'live query';
}

/** One instance's hold on one graph. */
export interface GraphData {
  readonly name: string;
  readonly schema: GraphQLSchema;
  /** What the schema leaves out as `@inaccessible`, which a whole entity may still hold. */
  readonly inaccessible?: ReadonlySet<string>;
  readonly resolvers: ResolverTable;
  readonly settings: DataSettings;
  readonly writes: Writes;
  /** What entities have kept from earlier answers, which stands in for generated values under a back end. */
  readonly kept: Writes;
  readonly handedOut: HandedOut<MockObject>;
  readonly scopes: CurrentScope<Scope>;
  /** The `keyFields` of the instance's clients, by type name. */
  readonly keyFields: ReadonlyMap<string, KeyFields | false>;
  /** What has been warned of, or found to need no warning. */
  readonly checked: Set<string>;
  /** Tells the open subscriptions what has happened to rows of its tables. */
  announce(changes: readonly TableChange[]): void;
}

/** What is known of an object that no field leads to. */
export interface ObjectOptions {
  values?: SourceValue[];
  args?: Fields;
  info?: GraphQLResolveInfo;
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
  /** Strongest first. */
  readonly swaps: readonly ValueSwap[];
  /** Follows only plain objects and arrays, and calls no function. */
  readonly plainOnly: boolean;
  /** The author's mistakes, one for each message. */
  readonly mistakes: Map<string, AmarilloError>;
  budget: Budget;
  /** The fields that the query has read, if `explain()` may be asked about them. */
  reads?: Read[];
  /** Under a back end: the first reads of each of the query's fields that it may ignore something of. */
  readsToJudge?: Map<FieldNode, Read[]>;
  event?: SubscriptionEvent;

  // A mock's function may read any field of any object, so these two are needed beneath the files that define them.
  readField(read: Read): unknown;
  objectWithKey(type: ObjectType, key: Key, options?: ObjectOptions): Eventually<MockObject | null>;
}
