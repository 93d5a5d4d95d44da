import type { UserFunction } from '../graph/resolvers';
import { isError } from '../support/AmarilloError';
import { attempt, type Eventually, isPromise, then } from '../support/eventually';
import { isList, isPlainObject, isRecord, own } from '../support/values';
import { callAsResolver, callFieldMock } from './callMock';
import { echoOfArguments } from './echo';
import { layersElsewhere } from './elsewhere';
import { isMockList } from './MockList';
import type { Layer, MockObject, Offer, Read, Source } from './model';
import { isKey, sameObject } from './refs';

/**
 * Asks an object's sources for a field, in order of precedence. The first answer wins. If it is an
 * object, the weaker answers that describe the same object follow it, to be merged field by field.
 */
export function offersFor(read: Read, offers: Offer[] = [], from = 0): Eventually<Offer[]> {
  const { sources } = read.object;
  for (let rank = from; rank < sources.length; rank++) {
    const source = sources[rank]!;
    if (source === 'elsewhere') {
      const expanded = expandElsewhere(read.object);
      if (isPromise(expanded)) return expanded.then(() => offersFor(read, offers, rank));
      rank--;
      continue;
    }
    // A weaker source only fills gaps, so its failure does not undo a stronger answer.
    const value =
      offers.length === 0
        ? ask(source, read)
        : attempt(
            () => ask(source, read),
            () => null,
          );
    if (value === undefined) continue;
    if (isPromise(value)) {
      return value.then((settled) =>
        take(read, offers, source, rank, settled) ? offersFor(read, offers, rank + 1) : offers,
      );
    }
    if (!take(read, offers, source, rank, value)) return offers;
  }
  if (read.field.takesArguments) {
    const echo = echoOfArguments(read);
    if (echo !== undefined && fits(offers, echo)) offers.push({ tier: 'generated', value: echo });
  }
  return offers;
}

export function expandElsewhere(object: MockObject): Eventually<void> {
  return then(layersElsewhere(object), (layers) => {
    const marker = object.sources.indexOf('elsewhere');
    if (marker >= 0) object.sources.splice(marker, 1, ...layers);
  });
}

/** Adds a source's answer to the offers, and says whether to ask on. */
function take(
  read: Read,
  offers: Offer[],
  source: Exclude<Source, 'elsewhere'>,
  rank: number,
  value: unknown,
): boolean {
  if (value === undefined) return true;
  const tier = source === 'resolver' ? 'resolved' : source === 'writes' ? 'mock' : source.tier;
  const { shape } = read.field;
  const offer = { tier, value, rank, unpaged: typeof source === 'object' && source.unpaged };
  if (shape.kind === 'leaf' || shape.kind === 'list') {
    offers.push(offer);
    return false;
  }
  const merges =
    describesObject(value) || ((isList(value) || isMockList(value)) && read.field.target?.connection !== undefined);
  if (offers.length > 0 && !(merges && fits(offers, value))) return false;
  offers.push(offer);
  return merges;
}

function fits(offers: Offer[], value: unknown): boolean {
  return offers.every((offer) => sameObject(offer.value, value));
}

export function describesObject(value: unknown): boolean {
  return isKey(value) || (isRecord(value) && !isError(value) && !isMockList(value));
}

function ask(source: Exclude<Source, 'elsewhere'>, read: Read): unknown {
  const { object, field, skip } = read;
  const { scope } = object;
  if (source === 'resolver') {
    const resolver = skip ? undefined : scope.source.resolvers.get(object.plan.name)?.resolve[field.name];
    return resolver && callAsResolver(resolver, read);
  }
  if (source === 'writes') {
    return skip === 'resolvers and writes'
      ? undefined
      : scope.source.entities.written(object.identity, field, read.args);
  }
  return valueInLayer(source, source.tier === 'stub' ? read.responseKey : field.name, read);
}

export function isStubbedUnderAlias({ object, field, responseKey }: Read): boolean {
  return (
    responseKey !== field.name &&
    object.given.some(({ tier, values }) => tier === 'stub' && values[responseKey] !== undefined)
  );
}

export function valueInLayer({ tier, values }: Layer, name: string, read: Read): unknown {
  let value = values[name];
  if (typeof value === 'function' && name in Object.prototype) value = own(values, name);
  if (read.object.scope.plainOnly) return typeof value === 'function' || isPromise(value) ? null : value;
  if (typeof value !== 'function') return value;
  // A method of a class that a resolver returned is called as graphql would call it.
  if (tier === 'resolved' && !isPlainObject(values))
    return value.call(values, read.args, read.object.scope.context, read.info);
  return callFieldMock(value as UserFunction, read, values);
}
