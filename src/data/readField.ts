import type { UserFunction } from '../graph/resolvers';
import { isError, messageOf } from '../support/AmarilloError';
import { attempt, type Eventually, isPromise, then } from '../support/eventually';
import { isList, isRecord } from '../support/values';
import { callFieldMock } from './callMock';
import { isPagedField, readPagedField } from './connections';
import { createObject } from './createObject';
import { Dice } from './generate/hash';
import { leafValue } from './leaves';
import { refuseHugeList } from './limits';
import { isMockList } from './MockList';
import type { Offer, Read, Slot } from './model';
import { describesObject, isStubbedUnderAlias, offersFor } from './offers';
import type { Shape } from './plans';
import { itemSlot, seedOf, slotOf } from './slots';

/** A field's value: a leaf, a `MockObject`, null, or lists of those. A failed list item is an `Error`. */
export function readField(read: Read): unknown {
  const { object, field } = read;
  if (field === object.plan.keyField && !idIsOverridden(read)) return object.id;
  if (object.plan.connection && isPagedField(read)) return readPagedField(read);
  const offers = offersFor(read);
  return isPromise(offers)
    ? offers.then((settled) => complete(read, field.shape, settled))
    : complete(read, field.shape, offers);
}

/** The id was settled when the object was made. Only a resolver, or a stub under an alias, says otherwise. */
function idIsOverridden(read: Read): boolean {
  const { object, field, skip } = read;
  if (!skip && object.scope.source.resolvers.get(object.plan.name)?.resolve[field.name]) return true;
  return isStubbedUnderAlias(read);
}

/** Turns the offers for a place into its value, generating what they leave open. */
export function complete(read: Read, shape: Shape, offers: Offer[], slot?: Slot): unknown {
  const first = offers[0];
  if (first?.value === null) return null;
  if (isError(first?.value)) throw first.value;
  if (shape.kind === 'leaf') return leafValue(read, shape.type, first, slot);
  if (shape.kind === 'list') return completeList(read, shape.item, first, slot ?? slotOf(read), slot !== undefined);
  if (first && !describesObject(first.value) && !(isList(first.value) || isMockList(first.value))) {
    throw wrongShape(read, 'an object or its id', first.value);
  }
  return createObject(read, shape, offers, slot ?? slotOf(read));
}

function completeList(read: Read, itemShape: Shape, offer: Offer | undefined, slot: Slot, nested: boolean): unknown[] {
  const items = offer
    ? itemsIn(read, offer.value, slot)
    : blankItems(read, read.object.scope.source.settings.listLength);
  return items.map((item, index) => {
    const itemsSlot = itemSlot(slot, index, nested);
    return settleItem(
      () => then(offersOfItem(read, offer, item), (offers) => complete(read, itemShape, offers, itemsSlot)),
      read,
    );
  });
}

/** One item's failure is that item's error, and spares the rest of the list. */
export function settleItem(work: () => unknown, { object }: Read): unknown {
  return attempt(work, (thrown) => {
    if (thrown === object.scope.overflow) throw thrown;
    return thrown instanceof Error ? thrown : new Error(messageOf(thrown));
  });
}

export function offersOfItem(read: Read, list: Offer | undefined, item: unknown): Eventually<Offer[]> {
  if (!list) return [];
  if (read.object.scope.plainOnly && (typeof item === 'function' || isPromise(item)))
    return [{ tier: list.tier, value: null }];
  const value = typeof item === 'function' ? callFieldMock(item as UserFunction, read) : item;
  return then(value, (settled) => (settled === undefined ? [] : [{ tier: list.tier, value: settled }]));
}

/** The items of an array, another iterable or a `MockList`. An undefined item is to be generated. */
export function itemsIn(read: Read, list: unknown, slot: Slot): unknown[] {
  if (isMockList(list)) {
    const [least, most] = isList(list.len) ? list.len : [list.len, list.len];
    if (!Number.isInteger(least) || !Number.isInteger(most) || least < 0 || most < least) {
      throw wrongShape(read, 'a MockList of a whole length, or of [least, most]', list.len);
    }
    return blankItems(read, new Dice(seedOf(read, slot)).between(least, most)).fill(list.wrappedFunction);
  }
  if (isList(list) || (isRecord(list) && Symbol.iterator in list)) return Array.from(list as Iterable<unknown>);
  throw wrongShape(read, 'a list', list);
}

function blankItems(read: Read, length: number): unknown[] {
  refuseHugeList(read, length);
  return new Array<unknown>(length).fill(undefined);
}

export function wrongShape({ object, field }: Read, expected: string, value: unknown): Error {
  return object.scope.mistake(field.misfit(value, expected));
}
