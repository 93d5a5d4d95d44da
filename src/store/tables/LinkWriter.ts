import type { Scope } from '../../data/types';
import type { Argument } from '../../model/Argument';
import { isSameKey, type Key } from '../../model/Key';
import { hasInputFor } from '../../model/Mutation';
import {
  type Join,
  joinOf,
  listBetween,
  ownedRowsOf,
  referenceSidesOf,
  type RelationSide,
  sideOf,
} from '../../model/Relation';
import { isTenant, userTableOf } from '../../model/Singleton';
import { rootListsOf } from '../../model/TableType';
import { ownerTableOf } from '../../query/ownerTable';
import type { Field, ObjectType } from '../../schema/ObjectType';
import type { RowWrite } from '../Rows';
import { keyOfMe, newKeyOf } from './findInTables';
import { keyIn } from './keyForms';
import { ensureRowPointedAt } from './otherKeys';
import { type State, stateOf, tablesOf } from './state';

/** The part of `TableWriter` that links rows which exist. */
export class LinkWriter {
  constructor(private readonly scope: Scope) {}

  /** For a union or an interface, `side` says which member the other row is of. */
  link(field: Field, key: Key, other: Key, side = sideOf(field)): void {
    const { written } = this.beforeChange();
    const join = joinOf(field);
    if (side) return written.link(side, key, other);
    if (!join || this.joinRowsBetween(join, key, other).length > 0) return;
    const row = newKeyOf(this.scope, join.toOwner.type);
    written.insert(join.toOwner.type, row);
    written.link(join.toOwner, row, key);
    written.link(join.toRow, row, other);
  }

  unlink(field: Field, key: Key, other: Key): void {
    const { written } = this.beforeChange();
    const [side, join] = [sideOf(field), joinOf(field)];
    if (side) return written.unlink(side, key, other);
    if (join) for (const row of this.joinRowsBetween(join, key, other)) written.remove(join.toOwner.type, row);
  }

  /** Links a new row to the owners that its mutation names, and to those that the row needs and was not given. */
  linkToOwners({ type, key, otherIds = [], madeBy }: Pick<RowWrite, 'type' | 'key' | 'otherIds' | 'madeBy'>): void {
    const { written } = stateOf(this.scope);
    const named = otherIds.flatMap(([argument, id]) => this.ownerNamedBy(argument, id, type) ?? []);
    for (const owner of named) {
      const list = listBetween(owner.table, type);
      const ofRow = list && sideOf(list)?.other;
      const isGiven = ofRow && !ofRow.isMany && written.at(ofRow, key)?.links.size;
      if (list && !isGiven) this.link(list, owner.key, key);
    }
    for (const side of referenceSidesOf(type).filter((each) => !written.at(each, key))) {
      if (!needsOwner(side, madeBy)) continue;
      if (side.other.isMany) this.linkToExisting(side, key, named);
      else this.linkToNew(side, key);
    }

    const namesOtherRow = otherIds.some(([argument, id]) => ownerTableOf(argument, id, type));
    const list = madeBy && !namesOtherRow ? onlyListOfMe(type) : undefined;
    const me = list && keyOfMe(this.scope);
    if (me !== undefined) this.link(list!, me, key);
  }

  /** `me` may be no row of the table, as where that is empty. A row that required such a user would count as gone. */
  private keyOfUser({ isRequired, other: { type: users } }: RelationSide): Key | undefined {
    const tables = tablesOf(this.scope);
    const me = keyOfMe(this.scope);
    return me !== undefined && (!isRequired || tables.has(users, me)) ? me : tables.keyFrom(users);
  }

  private ownerNamedBy(argument: Argument, id: string, type: ObjectType): Owner | undefined {
    const table = ownerTableOf(argument, id, type);
    return table && ownedRowsOf(table, type) && ensureRowPointedAt(this.scope, table, id)
      ? { table, key: keyIn(table, id)! }
      : undefined;
  }

  /** Where the mutation names no row, a user is `me`, and any other row is the first of its table. */
  private linkToExisting(side: RelationSide, key: Key, named: readonly Owner[]): void {
    const { scope } = this;
    const table = side.other.type;
    const other =
      named.find((owner) => owner.table === table)?.key ??
      (table === userTableOf(table.schema) ? this.keyOfUser(side) : tablesOf(scope).keyFrom(table));
    if (other !== undefined) stateOf(scope).written.link(side, key, other);
  }

  /** In a one-to-one, every row that exists is taken. */
  private linkToNew(side: RelationSide, key: Key): void {
    const { written } = stateOf(this.scope);
    const table = side.other.type;
    const other = newKeyOf(this.scope, table);
    written.insert(table, other);
    written.link(side, key, other);
    this.linkToOwners({ type: table, key: other });
  }

  private joinRowsBetween({ toOwner, toRow }: Join, key: Key, other: Key): Key[] {
    const tables = tablesOf(this.scope);
    return tables.related(toOwner.other, key).filter((row) => isSameKey(tables.linked(toRow, row)[0]?.key, other));
  }

  private beforeChange(): State {
    const state = stateOf(this.scope);
    this.scope.graph.writes.count++;
    // The other row may be a delta's, and last only as long as its step.
    state.written.hasLosses ||= this.scope.maps.length > 0;
    return state;
  }
}

interface Owner {
  table: ObjectType;
  key: Key;
}

/** Whether a new row gets a row on one side although it was given none. */
function needsOwner({ isRequired, reference, other }: RelationSide, madeBy: Field | undefined): boolean {
  if (isRequired) return true;
  if (!madeBy || !reference) return isTenant(other.type);
  // A mutation that has an argument for the reference left it out on purpose.
  if (hasInputFor(madeBy, reference.name)) return false;
  return isTenant(other.type) || (reference.isOwner && other.type === userTableOf(other.type.schema));
}

/** A list such as `viewer { todos }`, where that is the only way to a table's rows. */
function onlyListOfMe(type: ObjectType): Field | undefined {
  const users = userTableOf(type.schema);
  const list = users && rootListsOf(type).length === 0 ? listBetween(users, type) : undefined;
  const ofRows = list && sideOf(list)?.other;
  return ofRows?.isMany && ofRows.fields.length === 0 ? list : undefined;
}
