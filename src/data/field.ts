import type { Place } from '../generate/ids';
import type { Field, Shape } from '../schema/ObjectType';
import { isError } from '../support/AmarilloError';
import { type Eventually, isPromise, then } from '../support/eventually';
import { once } from '../support/once';
import { foreignKeys } from './agreements/foreignKeys';
import { counts, inputs } from './agreements/inputs';
import { lookUps } from './agreements/lookUps';
import { outcomes } from './agreements/outcomes';
import { leafValue } from './leaves';
import { isPaged, mayBePaged, readPagedField } from './lists/pagedField';
import { readList } from './lists/plainList';
import { type Read, type SourceValue, type ValueSwap, wrongShape } from './model';
import { createObject } from './object';
import { placeOf } from './places';
import { askOnce, keepAnswer, keptAnswer } from './shared';
import { askSources, describesList, describesObject, isStubbedUnderAlias, resolverOf } from './sources';

/** Each acts on what the sources and the ones before it gave. */
const AGREEMENTS = [lookUps, inputs, foreignKeys, outcomes, counts];

/** What applies to a field is worked out once, and for most fields it is nothing. */
const rulesOf = once((field: Field) => {
  const agreements = AGREEMENTS.filter((agreement) => agreement.appliesTo(field));
  return { agreements, isShared: agreements.some(({ isShared }) => isShared), mayBePaged: mayBePaged(field) };
});

/** A field's value: a leaf, a `MockObject`, null, or lists of those. A failed list item is an `Error`. */
export function readField(read: Read): unknown {
  const { object, field } = read;
  // The id was settled when the object was made. Only a resolver, or a stub under an alias, says otherwise.
  if (field === object.idField && !resolverOf(read) && !isStubbedUnderAlias(read)) return object.id;
  const kept = object.answers && keptAnswer(read);
  if (kept) {
    read.given = kept.given;
    return kept.value;
  }
  const { backEnd } = object.scope;
  return backEnd ? backEnd.around(read, () => answer(read)) : answer(read);
}

function answer(read: Read): unknown {
  const rules = rulesOf(read.field);
  if (rules.mayBePaged && isPaged(read)) return readPagedField(read);

  let values = rules.isShared ? askOnce(read) : askSources(read);
  for (const agreement of rules.agreements) values = then(values, (settled) => agreement.adjust(read, settled));
  const { edge, backEnd } = read.object.scope;
  if (edge) values = orSwapped(read, values, edge);
  if (backEnd) values = orSwapped(read, values, backEnd);
  const value = isPromise(values)
    ? values.then((settled) => completeField(read, settled))
    : completeField(read, values);
  if (rules.isShared && !read.skip) keepAnswer(read, value);
  return value;
}

function orSwapped(read: Read, values: Eventually<SourceValue[]>, swap: ValueSwap): Eventually<SourceValue[]> {
  return then(values, (settled) =>
    settled.length > 0 ? settled : then(swap.generated?.(read), (value) => (value ? [value] : settled)),
  );
}

function completeField(read: Read, values: SourceValue[]): unknown {
  read.given = values[0];
  return complete(read, read.field.shape, values);
}

/** Turns what the sources give for a place into its value, generating what they leave open. */
export function complete(read: Read, shape: Shape, values: SourceValue[], place?: Place): unknown {
  const first = values[0];
  if (first?.value === null) return null;
  if (isError(first?.value)) throw first.value;
  if (shape.kind === 'leaf') return leafValue(read, shape.type, first, place);
  if (shape.kind === 'list') return readList(read, shape.item, first, place);
  if (first && !describesObject(first.value) && !describesList(first.value)) {
    throw wrongShape(read, 'an object or its id', first.value);
  }
  return createObject(read, shape, values, place ?? placeOf(read));
}
