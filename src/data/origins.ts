import { show } from '../support/show';
import type { Fields } from '../support/values';

/** Who gave a value. The objects inside the value inherit this. */
export interface Origin {
  /** Decides the rank among an object's sources. */
  tier: 'stub' | 'resolver' | 'mock' | 'generated';
  /** What `explain()` calls it. */
  name: string;
  /** For a mock: its key in its map. */
  key?: string;
  /** Under `realistic`, an entity keeps this value. */
  isKept?: boolean;
  /** It stands in for a generated value, so `edge` or `seed` would change it. */
  isMadeUp?: boolean;
}

export const RESOLVER: Origin = { tier: 'resolver', name: 'a resolver' };
export const WRITE: Origin = { tier: 'mock', name: 'a write to the entity store' };
export const ARGUMENTS: Origin = { tier: 'generated', name: "the request's arguments" };
export const KEPT: Origin = { tier: 'generated', name: 'what the entity has kept from an earlier answer' };
export const GENERATED: Origin = { tier: 'generated', name: 'a convention that makes the answer agree with itself' };

export function nameOfOrigin({ name, key }: Origin): string {
  return key === undefined ? name : `${name}, under ${show(key)}`;
}

/** The origin of what a mock's function returns. */
export function madeBy(origin: Origin): Origin {
  return origin.tier === 'mock' && !origin.isKept ? { ...origin, isKept: true } : origin;
}

/** One source of an object's fields. */
export interface Source {
  origin: Origin;
  values: Fields;
  /** The values hold a whole list, which is yet to be paged. */
  unpaged?: boolean;
  /** A function made them from the arguments, so its lists are already paged and filtered. */
  isForArguments?: boolean;
}

/** A source that is only looked at when a read gets that far. */
export type LazySource = 'resolver' | 'writes' | 'root mock' | 'kept';

/** What one source gives for a field. */
export interface SourceValue {
  origin: Origin;
  value: unknown;
  /** The position of its source among the object's sources. */
  rank?: number;
  unpaged?: boolean;
  isForArguments?: boolean;
}

export function isGenerated({ origin }: { origin: Origin }): boolean {
  return origin.tier === 'generated';
}

export function isStated(given: SourceValue | undefined): given is SourceValue {
  return given !== undefined && !isGenerated(given);
}

/** A stub or a resolver answers in the place of whatever else would. */
export function isTakenOver(given: { origin: Origin } | undefined): boolean {
  return given?.origin.tier === 'stub' || given?.origin.tier === 'resolver';
}

/** A source, as what it gives for its object. */
export function asValue({ origin, values }: Source): SourceValue {
  return { origin, value: values };
}
