import { getNullableType, isListType, isNonNullType } from 'graphql';
import { extremeOf } from '../generate/extremes';
import { healthOf } from '../model/FieldTraits';
import { isReference } from '../model/ForeignKey';
import { countedListOf } from '../model/List';
import { isMutation } from '../model/Mutation';
import { isEdge, nestedPagesOf, type PageType, pageTypeOf } from '../model/PageType';
import { innermost } from '../schema/ObjectType';
import { then } from '../support/eventually';
import { keysOf } from './keys';
import type { Origin } from './origins';
import { mocksNamed } from './scope';
import type { DataSettings, Edge } from './settings';
import { peek } from './shared';
import type { MockObject, Read, ValueSwap } from './types';

const EDGE: Origin = { tier: 'generated', name: 'the edge option' };

const pageOf = ({ type, reachedBy }: MockObject): PageType | undefined => pageTypeOf(type, reachedBy?.field);

function isKeyField({ object, field }: Read): boolean {
  return field === object.idField || keysOf(object.scope.graph, object.type).some((key) => key.includes(field.name));
}

/** Without these a screen would have no rows to show the nulls in. */
function isPlumbing({ object, field: { owner, name } }: Read): boolean {
  if (nestedPagesOf(owner.schema).has(owner.field(name)!)) return true;
  const page = pageOf(object);
  if (page)
    return name === page.rows.name || name === 'nodes' || page.metadata.some(({ path }) => path[0]!.name === name);
  return (name === 'node' || name === 'cursor') && isEdge(owner);
}

function staysAsItIs(read: Read): boolean {
  const { object, field } = read;
  const { kind, type } = innermost(field.shape);
  return (
    object.type.isRoot ||
    isMutation(field) ||
    isKeyField(read) ||
    (kind === 'leaf' && mocksNamed(object.scope, type.name) !== undefined)
  );
}

function isTotal({ object, field }: Read): boolean {
  const holder = object.idField ? undefined : [object, object.reachedBy?.object].find((each) => each && pageOf(each));
  const isOfPage =
    holder &&
    pageOf(holder)!.metadata.some(
      ({ fact, path }) => /^(total|subtotal|length|pageCount)$/.test(fact) && path.at(-1) === field,
    );
  return (
    field.shape.kind === 'leaf' &&
    field.shape.type.name === 'Int' &&
    (Boolean(isOfPage) || countedListOf(field) !== undefined)
  );
}

/** What each `edge` swaps generated values for. */
export const EDGES: Record<Edge, ValueSwap & { settings?: Partial<DataSettings> }> = {
  nulls: {
    generated(read) {
      const { field } = read;
      if (staysAsItIs(read) || isPlumbing(read)) return undefined;
      if (field.isNullable) return { origin: EDGE, value: null };
      const type = getNullableType(field.definition.type);
      const hasNullableItems = isListType(type) && !isNonNullType(type.ofType);
      return hasNullableItems
        ? { origin: EDGE, value: new Array(read.object.scope.settings.listLength).fill(null) }
        : undefined;
    },
  },
  empty: {
    settings: { listLength: 0, connectionSize: 0 },
    generated(read) {
      if (read.field.shape.kind === 'list' && healthOf(read.field) && !read.field.takesArguments)
        return { origin: EDGE, value: [] };
      const list = isTotal(read) ? countedListOf(read.field) : null;
      if (list === null) return undefined;
      return then(list?.owner === read.object.type ? peek(read, list) : undefined, (values) =>
        values?.length ? undefined : { origin: EDGE, value: 0 },
      );
    },
  },
  extreme: {
    leaf: (read, type, ordinary, seed) =>
      staysAsItIs(read) || isTotal(read) || isReference(read.field)
        ? ordinary
        : extremeOf(read.field, type, ordinary, seed),
  },
};
