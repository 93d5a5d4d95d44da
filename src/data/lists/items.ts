import { Dice } from '../../generate/hash';
import type { Place } from '../../generate/ids';
import { isMockList } from '../../graph/isMockList';
import type { UserFunction } from '../../schema/resolvers';
import { asError } from '../../support/AmarilloError';
import { attempt, type Eventually, isPromise, then } from '../../support/eventually';
import { isList, isRecord } from '../../support/values';
import { callFieldMock } from '../callMock';
import { refuseHugeList } from '../limits';
import { madeBy, type SourceValue } from '../origins';
import { seedOf } from '../places';
import { wrongShape } from '../scope';
import type { Read } from '../types';

/** One item's failure is that item's error, and spares the rest of the list. */
export function settleItem({ object }: Read, work: () => unknown): unknown {
  return attempt(work, (thrown) => {
    if (thrown === object.scope.budget.overflow) throw thrown;
    return asError(thrown);
  });
}

export function valuesOfItem(
  read: Read,
  list: SourceValue | undefined,
  item: unknown,
  index: number,
): Eventually<SourceValue[]> {
  if (!list) return [];
  const { origin } = list;
  if (read.object.scope.plainOnly && (typeof item === 'function' || isPromise(item))) return [{ origin, value: null }];
  const value = typeof item === 'function' ? callFieldMock(item as UserFunction, withIndex(read, index)) : item;
  return then(value, (settled) =>
    settled === undefined ? [] : [{ origin: typeof item === 'function' ? madeBy(origin) : origin, value: settled }],
  );
}

/** The index is not enumerable, so the arguments still equal those of the field. One of its own of that name stays. */
function withIndex(read: Read, index: number): Read {
  if (read.field.definition.args.some(({ name }) => name === 'index')) return read;
  return { ...read, args: Object.defineProperty({ ...read.args }, 'index', { value: index }) };
}

/** The items of an array, another iterable or a `MockList`. An undefined item is to be generated. */
export function itemsIn(read: Read, list: unknown, place: Place): unknown[] {
  if (isMockList(list)) {
    const [least, most] = isList(list.len) ? list.len : [list.len, list.len];
    if (!Number.isInteger(least) || !Number.isInteger(most) || least < 0 || most < least) {
      throw wrongShape(read, 'a MockList of a whole length, or of [least, most]', list.len);
    }
    return blankItems(read, new Dice(seedOf(read, place)).between(least, most)).fill(list.wrappedFunction);
  }
  if (isList(list) || (isRecord(list) && Symbol.iterator in list)) return Array.from(list as Iterable<unknown>);
  throw wrongShape(read, 'a list', list);
}

function blankItems(read: Read, length: number): unknown[] {
  refuseHugeList(read, length);
  return new Array<unknown>(length).fill(undefined);
}
