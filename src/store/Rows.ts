import type { Collection, RowAccess } from '../data/lists/collection';
import type { MockObject, Read, Scope } from '../data/model';
import type { Condition } from '../model/Condition';
import type { Key } from '../model/Key';
import type { Mutation } from '../model/Mutation';
import type { ListRequest } from '../query/listRequest';
import type { WriteAsked } from '../query/writesAsked';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { Eventually } from '../support/eventually';
import type { Fields } from '../support/values';

/** The rows behind one list, before it is filtered, sorted or paged. */
export interface ListRows extends Collection {
  /** The rows that mutations have brought to it, oldest first. */
  added: Fields[];
  /** Unless a row may have been deleted or moved, none need be read. */
  mayHaveLost: boolean;
  hasLeft(row: MockObject): boolean;
  /** What its rows must satisfy, where that is more than its arguments say. */
  condition?: Condition;
}

/** Where a back end keeps its rows. Lists, look-ups and mutations know no more of them than this. */
export interface Rows {
  rowsOfList(list: Read, given: Collection, request: ListRequest, access: RowAccess): Eventually<ListRows>;
  /** The rows of a type in its list at the root. */
  listedRows(scope: Scope, type: ObjectType): Eventually<MockObject[]>;
  /** Its rows that have been met anywhere, deleted ones too. */
  seenRows(scope: Scope, type: ObjectType): Eventually<MockObject[]>;
  /** Whether a row is there, so that an upsert changes it. */
  exists(scope: Scope, type: ObjectType, key: Key): Eventually<boolean>;
  /** Whether an id that a request names finds a row. */
  findOrCreate(scope: Scope, type: ObjectType, key: Key): boolean;
  /** Makes a row for a look-up that found none, and gives its key. */
  createWithValues(scope: Scope, type: ObjectType, values: Map<Field, unknown>): Key;
  newKey(scope: Scope, type: ObjectType): Key;
  /** Does what a mutation asks for one row. */
  write(scope: Scope, mutation: Mutation, row: ChangedRow): unknown;
}

/** What a mutation does to one row. */
export interface ChangedRow extends WriteAsked {
  key: Key;
  isNew: boolean;
}
