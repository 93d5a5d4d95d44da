import { isPayloadOfMutation } from '../data/agreements/outcomes';
import type { Collection, RowAccess } from '../data/lists/collection';
import { indexOfDefaultCursor } from '../data/lists/page';
import { isTakenOver } from '../data/origins';
import { describesList } from '../data/sources';
import type { Read, Scope } from '../data/types';
import { warnOfRepeatedPage } from '../data/warnings';
import { isMutation } from '../model/Mutation';
import { rowShapeOf } from '../model/PageType';
import { takesPaging } from '../model/PagingArgument';
import { isExempt } from '../model/stated';
import { type ListRequest, listRequestOf } from '../query/listRequest';
import { pageAsked } from '../query/pageAsked';
import type { Field } from '../schema/ObjectType';
import { isDeleted } from '../store/findRows';
import type { ListRows, Rows } from '../store/Rows';
import { boundsOf, filterRows, readCandidates, sortRows } from '../store/selecting';
import { cached } from '../support/BoundedCache';
import { type Eventually, then } from '../support/eventually';

/** A list's rows, filtered and sorted. Undefined if the list is to be served as it stands. */
export function selectRows(
  rows: Rows,
  list: Read,
  collection: Collection,
  access: RowAccess,
): Eventually<Collection | undefined> {
  const { object: owner, field } = list;
  const { given } = collection;
  if (given && (isTakenOver(given) || given.isForArguments || !describesList(given.value))) return undefined;
  if (isExempt(field) || isMutation(field) || isPayloadOfMutation(owner)) return undefined;
  const request = requestOf(list);
  return then(rows.rowsOfList(list, collection, request, access), (behind) =>
    rowShapeOf(field).kind === 'leaf' ? behind : select(list, behind, request, access),
  );
}

/** Requests by the query's node for their field, since a list inside another is asked for alike in every row. */
const requests = new WeakMap<Scope, Map<object, [Field, ListRequest]>>();

function requestOf({ object: { scope }, field, args, info, isInternal }: Read): ListRequest {
  const node = isInternal ? undefined : info?.fieldNodes[0];
  if (!node || info!.fieldName !== field.name) {
    const written = Object.keys(args).filter((name) => args[name] !== field.defaultArguments[name]);
    return listRequestOf(field, args, written);
  }
  const known = cached(requests, scope, () => new Map<object, [Field, ListRequest]>());
  if (known.get(node)?.[0] !== field) {
    const written = node.arguments?.map(({ name }) => name.value) ?? [];
    known.set(node, [field, listRequestOf(field, args, written)]);
  }
  return known.get(node)![1];
}

/** Reads no row unless a filter, a sort, a cursor or a mutation calls for it. */
function select(list: Read, rows: ListRows, request: ListRequest, access: RowAccess): Eventually<Collection> {
  const { added, mayHaveLost, condition = request.condition } = rows;
  const { order } = request;
  const size = rows.rows?.length ?? rows.size;
  const asked = pageAsked(list.field, list.args);
  warnOfRepeatedPage(list, asked);
  const cursors = [asked.after, asked.before].filter((cursor) => cursor !== undefined);
  const isAsMade = !condition && order.sorts.length === 0 && !order.isReversed && added.length === 0 && !mayHaveLost;
  if (isAsMade && cursors.every((cursor) => !rows.rows && indexOfDefaultCursor(cursor) >= 0)) return rows;

  return then(readCandidates(list, rows, access, added), (read) => {
    const own = read.slice(0, size);
    const identities = new Set(own.map(({ object }) => object?.identity));
    const joined = read.slice(size).filter(({ object }) => !identities.has(object?.identity));
    // On a paged list, a new row at the end would be out of sight.
    const candidates = takesPaging(list.field) ? [...joined.reverse(), ...own] : [...own, ...joined];
    for (const each of candidates)
      if (each.object && (isDeleted(each.object) || rows.hasLeft(each.object))) each.isIn = false;
    const sorted = then(filterRows(candidates, condition, list), (filtered) =>
      sortRows(cursors.length > 0 ? filtered : filtered.filter(({ isIn }) => isIn), order, list),
    );
    return then(sorted, (final) => ({
      ...rows,
      rows: final.filter(({ isIn }) => isIn).map(({ row }) => row),
      bounds: boundsOf(final, asked, (row) => access.cursorOf(rows, row)),
    }));
  });
}
