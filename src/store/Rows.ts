import type { Collection, RowAccess } from '../data/lists/collection';
import type { MockObject, Read, Scope } from '../data/types';
import type { Condition } from '../model/Condition';
import type { Key } from '../model/Key';
import type { Mutation } from '../model/Mutation';
import type { ChangeKind } from '../model/Subscription';
import type { ListRequest } from '../query/listRequest';
import type { WriteAsked } from '../query/writesAsked';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { Eventually } from '../support/eventually';
import type { Fields } from '../support/values';

/** The rows behind one list, before it is filtered, sorted or paged. */
export interface ListRows extends Collection {
  /** The rows that mutations have brought to the list, oldest first. */
  added: Fields[];
  /** False if no row can have been deleted or moved. Then no row need be read to find out. */
  mayHaveLost: boolean;
  hasLeft(row: MockObject): boolean;
  /** What the rows must satisfy, where that is more than the list's arguments say. */
  condition?: Condition;
}

/** Where a back end keeps its rows. Lists, look-ups and mutations know no more of them than this. */
export interface Rows {
  rowsOfList: (list: Read, given: Collection, request: ListRequest, access: RowAccess) => Eventually<ListRows>;
  /** The rows of a type in its list at the root. */
  listedRows: (scope: Scope, type: ObjectType) => Eventually<MockObject[]>;
  /** The rows of a type that have been seen anywhere else, deleted ones too. */
  seenRows: (scope: Scope, type: ObjectType) => Eventually<MockObject[]>;
  /** Whether a row is there, so that an upsert changes it. */
  exists: (scope: Scope, type: ObjectType, key: Key) => Eventually<boolean>;
  /** Whether an id that a request names finds a row. Where rows are generated, a new id creates one. */
  findOrCreate: (scope: Scope, type: ObjectType, key: Key) => boolean;
  /** Whether an id that no row of a type has is known to be something else: another type's id, or a row's second key. */
  isOtherKey: (scope: Scope, type: ObjectType, key: Key, siblings: readonly ObjectType[]) => Eventually<boolean>;
  /** Whether a look-up by values that finds no row would add one to the type's lists. */
  wouldGrow: (scope: Scope, type: ObjectType) => boolean;
  /** Creates a row for a look-up by values that found none, and gives its key. */
  createWithValues: (scope: Scope, type: ObjectType, values: Map<Field, unknown>) => Key;
  newKey: (scope: Scope, type: ObjectType) => Key;
  write: (scope: Scope, write: RowWrite) => unknown;
}

/** What a mutation or a test does to one row. */
export interface RowWrite
  extends Partial<Omit<WriteAsked, 'picked'>>, Partial<Pick<Mutation, 'otherTypes' | 'set' | 'toggle'>> {
  kind: ChangeKind;
  type: ObjectType;
  key: Key;
  values: Fields;
  /** The mutation that writes the row, if one does. */
  madeBy?: Field;
}
