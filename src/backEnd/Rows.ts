import type { RowChange } from '../conventions/changes';
import type { Key } from '../conventions/keys';
import type { ListRequest } from '../conventions/listRequests';
import type { Collection, RowAccess } from '../data/lists/collection';
import type { MockObject, Read, Scope } from '../data/model';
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
}

/** Where a back end keeps its rows. Lists, look-ups and mutations know no more of them than this. */
export interface Rows {
  behind(list: Read, given: Collection, request: ListRequest, access: RowAccess): Eventually<ListRows>;
  /** The rows of a type in its list at the root. */
  listed(scope: Scope, type: ObjectType): Eventually<MockObject[]>;
  /** Its rows that have been met anywhere, deleted ones too. */
  known(scope: Scope, type: ObjectType): Eventually<MockObject[]>;
  /** Makes a row for a look-up that found none, and gives its key. */
  make(scope: Scope, type: ObjectType, values: Map<Field, unknown>): Key;
  /** Takes in a new row, or one that has got another parent. Its values are writes. */
  add(scope: Scope, type: ObjectType, row: AddedRow): void;
}

export interface AddedRow extends Pick<RowChange, 'otherIds'> {
  key: Key;
  isNew: boolean;
}
