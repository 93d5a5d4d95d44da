import type { GraphQLSchema } from 'graphql';
import type { DataSettings } from '../../data/settings';
import type { Key } from '../../model/Key';
import { listOf } from '../../model/List';
import { isToMany } from '../../model/PageType';
import { isChild, isPagedSide, pluralFieldsOf, pointingSidesOf, type RelationSide, sideOf } from '../../model/Relation';
import { isTenant, userTableOf } from '../../model/Singleton';
import { rootListsOf } from '../../model/TableType';
import { healthyStatusesOf, otherStatesOf, statusFieldsOf } from '../../model/TableValue';
import type { ObjectType } from '../../schema/ObjectType';
import { BoundedCache, cached } from '../../support/BoundedCache';
import { once } from '../../support/once';
import { isList } from '../../support/values';
import { Pairs } from './spread';

const HANDFUL = 5;

/** A table that no list shows whole needs only to give each row that points at it another. */
const UNLISTED = 60;

/** The most rows that a table has beyond those that its parents need. */
const MAX_SPARE = 30;

/** How many tables up a table looks for its parents' sizes. It bounds the work in a deep or cyclic schema. */
const MAX_DEPTH = 4;

/** How many rows generated tables have. It depends on the schema and the options alone, so no request changes it. */
export class Sizes {
  private readonly known = new Map<string, number>();
  private readonly pairs = new BoundedCache<Pairs>(256);

  constructor(
    private readonly settings: Pick<DataSettings, 'connectionSize' | 'listLength'>,
    private readonly stated: ReadonlyMap<string, number>,
  ) {}

  /** How many rows the first row of a table has on one side of a relation. */
  ofFirst(side: RelationSide): number {
    const { connectionSize, listLength } = this.settings;
    return side.fields.length === 0
      ? 0
      : !side.isMany
        ? 1
        : Math.max(1, isPagedSide(side) ? connectionSize : listLength);
  }

  /** The rows before those that are in other states. */
  healthy(type: ObjectType, depth = 0): number {
    return cached(this.known, `${type.name} ${depth}`, () => {
      const parents = pointingSidesOf(type).filter(
        (side) => isChild(side) && side.other.type !== type && side.other.fields.length > 0,
      );
      const only = parents.find((side) => !side.other.isMany && side.isRequired);
      if (only && depth < MAX_DEPTH) return this.whole(only.other.type, depth + 1);
      const needs = (depth < MAX_DEPTH ? parents : []).map(({ other }) => {
        const ofFirst = this.ofFirst(other);
        const count = this.whole(other.type, depth + 1);
        // One child each would make thin screens, but a list that shows the whole table at once must stay short.
        const more =
          other.isMany && rootListsOf(type).every((list) => listOf(list).isPaged)
            ? Math.min(MAX_SPARE, Math.floor(1.5 * count))
            : 0;
        return Math.max(2 * ofFirst - 1, count - 1 + ofFirst + more);
      });
      return Math.max(this.own(type, parents.length > 0), ...needs);
    });
  }

  pairsOf(name: string, sizes: [number, number], ofFirst: [number, number]): Pairs {
    return cached(this.pairs, `${name} ${sizes.join()}`, () => new Pairs(sizes, ofFirst));
  }

  private whole(type: ObjectType, depth: number): number {
    const stated = this.stated.get(type.name);
    if (stated !== undefined) return stated;
    return isTenant(type) ? 1 : this.healthy(type, depth) + otherStatesOf(type).length;
  }

  private own(type: ObjectType, hasParent: boolean): number {
    const { connectionSize, listLength } = this.settings;
    const lists = rootListsOf(type);
    const hasPagedList = lists.some((list) => listOf(list).isPaged);
    const across = (lists.length > 0 && !hasPagedList ? pluralFieldsOf(type) : []).flatMap(
      (field) => (isToMany(field) && sideOf(field)?.other) || [],
    );
    const isPaged = hasPagedList || across.some((side) => side.isMany && isPagedSide(side));
    const least =
      isPaged || (lists.length === 0 && type === userTableOf(type.schema))
        ? connectionSize
        : lists.length > 0 || hasParent
          ? Math.max(HANDFUL, listLength)
          : UNLISTED;
    const statuses = statusFieldsOf(type).map((field) => healthyStatusesOf(field).length);
    return Math.max(1, least, ...statuses);
  }
}

const sizesIn = once((_schema: GraphQLSchema) => new BoundedCache<Sizes>(64));

/** Instances that state the same numbers of rows share their sizes, so that a test need not walk the schema. */
export function sizesOf(
  schema: GraphQLSchema,
  { connectionSize, listLength }: DataSettings,
  tables: ReadonlyMap<string, number | Key[]>,
): Sizes {
  const counts = [...tables].map(([name, rows]) => [name, isList(rows) ? rows.length : rows] as const);
  return cached(
    sizesIn(schema),
    `${connectionSize} ${listLength} ${counts.join()}`,
    () => new Sizes({ connectionSize, listLength }, new Map(counts)),
  );
}
