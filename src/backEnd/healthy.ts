import type { GraphQLLeafType } from 'graphql';
import { mutationBehind } from '../data/agreements/outcomes';
import { isStated, type Origin } from '../data/origins';
import { mocksNamed } from '../data/scope';
import { readOf } from '../data/selection';
import { isBeingAsked, peek } from '../data/shared';
import type { MockObject, Read, ValueSwap } from '../data/types';
import { inYear, stepFrom } from '../generate/moments';
import { placeholderImage } from '../generate/placeholder';
import { healthOf, type RangeEnd, rangeEndOf } from '../model/FieldTraits';
import { outcomeOf } from '../model/Outcome';
import { toInternal, toWire } from '../schema/leafValues';
import { type Field, innermost } from '../schema/ObjectType';
import { valueAt } from '../store/matching';
import { attempt, then } from '../support/eventually';
import { magnitudeOf } from '../support/magnitude';
import { toList } from '../support/values';

const HEALTHY: Origin = { tier: 'generated', name: 'the convention for a healthy row', isMadeUp: true };

/** Generates rows that nothing is wrong with. */
export const healthyValues: ValueSwap = {
  generated(read) {
    const value = outcomeOf(read.field) && mutationBehind(read.object) ? undefined : healthyValue(read);
    return value === undefined ? undefined : { origin: HEALTHY, value };
  },
  leaf: healthyLeaf,
};

/** A healthy row's value where it is no leaf to generate: a null, a list or a fixed value. */
function healthyValue({ object, field }: Read): unknown {
  const health = healthOf(field);
  if (!health || !('value' in health)) return undefined;
  const { type, kind } = innermost(field.shape);
  const isHidden = kind !== 'leaf' && field.target !== field.owner && toList(health.value ?? []).length === 0;
  if (isHidden && object.scope.backEnd!.tables && mocksNamed(object.scope, type.name)) return undefined;
  if (kind !== 'leaf') return health.value;
  const isTaken = (value: unknown): boolean => value === null || toInternal(type, value, true) !== undefined;
  return !mocksNamed(object.scope, type.name) && toList(health.value).every(isTaken) ? health.value : undefined;
}

/** A generated leaf, as a healthy row would have it. */
function healthyLeaf(read: Read, type: GraphQLLeafType, ordinary: unknown, seed: number): unknown {
  const health = healthOf(read.field);
  if (health && 'among' in health) return health.among[seed % health.among.length];
  if (health && 'made' in health)
    return health.made === 'image' ? placeholderImage(seed) : JSON.stringify({ value: ordinary });
  const value = health && 'year' in health ? inYear(ordinary, health.year) : ordinary;
  return read.field.shape.kind === 'leaf' ? inRange(read, type, value) : value;
}

/** The high end of a range gives way to the low one, unless only the high one was stated. */
export function inRange(read: Read, type: GraphQLLeafType, value: unknown): unknown {
  const found = rangeAround(read);
  const magnitude = found ? magnitudeOf(value) : NaN;
  if (!found || Number.isNaN(magnitude)) return value;
  const { end, holder, path } = found;
  if (!end.isHigh && path.length > 0) return value;
  const other = attempt(
    () =>
      end.isHigh
        ? valueAt(holder, [end.other, ...path], read)
        : then(peek(read, end.other), ([given]) => (isStated(given) ? given.value : undefined)),
    () => undefined,
  );
  return then(other, (settled) => {
    const bound = toWire(type, settled);
    const gap = (magnitude - magnitudeOf(bound)) * (end.isHigh ? 1 : -1);
    if (Number.isNaN(gap) || gap > 0) return value;
    return end.isStrict ? stepFrom(value, bound, end.isHigh ? 1 : -1) : bound;
  });
}

/** The range that a leaf is an end of, itself or inside one, as `amount` is in `maxPrice`. */
function rangeAround({ object, field }: Read): { end: RangeEnd; holder: MockObject; path: Field[] } | undefined {
  const path: Field[] = [];
  for (let [holder, at] = [object, field]; path.length < 3;) {
    const end = rangeEndOf(at);
    if (end) return isBeingAsked(readOf(holder, end.other, { skip: 'resolvers' })) ? undefined : { end, holder, path };
    if (holder.idField || holder.reachedBy?.field.shape.kind !== 'object') return undefined;
    path.unshift(at);
    [holder, at] = [holder.reachedBy.object, holder.reachedBy.field];
  }
  return undefined;
}
