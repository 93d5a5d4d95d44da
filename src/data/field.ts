import { isMutation } from '../model/Mutation';
import { statedFor } from '../model/stated';
import type { Field } from '../schema/ObjectType';
import { type Eventually, isPromise, then } from '../support/eventually';
import { once } from '../support/once';
import type { Agreement } from './agreements/Agreement';
import { foreignKeys } from './agreements/foreignKeys';
import { counts, echoInput } from './agreements/inputs';
import { lookUp } from './agreements/lookUps';
import { outcomes } from './agreements/outcomes';
import { refusals } from './agreements/refusals';
import { complete } from './complete';
import { isPaged, mayBePaged, readPagedField } from './lists/pagedField';
import type { SourceValue } from './origins';
import { askOnce, keepAnswer, keptAnswer } from './shared';
import { askSources, isStubbedUnderAlias, resolverOf } from './sources';
import type { Read, ValueSwap } from './types';

/** Each acts on what the sources and the ones before it gave. */
const AGREEMENTS = [foreignKeys, outcomes, refusals, counts];

/** What applies to a field is worked out once, and for most fields it is nothing. */
const rulesOf = once((field: Field) => {
  const agreements = AGREEMENTS.filter((agreement) => agreement.appliesTo(field));
  // A mutation of every row needs no argument to say what it does.
  const isAsking = field.takesArguments || statedFor(field, 'all') === true;
  return { agreements, isShared: agreements.some(({ isShared }) => isShared), mayBePaged: mayBePaged(field), isAsking };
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
  return backEnd ? backEnd.read(read) : answer(read, fromArguments);
}

/** With no back end, a mutation's input comes back and a look-up gives what it asks for. */
export function fromArguments(read: Read, values: SourceValue[]): Eventually<SourceValue[]> {
  return isMutation(read.field) ? echoInput(read, values) : lookUp(read, values);
}

/** Asks a field's sources, and generates what they leave open. The `last` source says what the arguments ask for. */
export function answer(read: Read, last: Agreement['adjust']): unknown {
  const rules = rulesOf(read.field);
  if (rules.mayBePaged && isPaged(read)) return readPagedField(read);

  let values = rules.isShared ? askOnce(read) : askSources(read);
  if (rules.isAsking) values = then(values, (settled) => last(read, settled));
  for (const agreement of rules.agreements) values = then(values, (settled) => agreement.adjust(read, settled));
  for (const swap of read.object.scope.swaps) values = orSwapped(read, values, swap);
  const value = isPromise(values)
    ? values.then((settled) => completeField(read, settled))
    : completeField(read, values);
  if (rules.isShared && !read.skip) keepAnswer(read, value);
  return value;
}

function orSwapped(read: Read, values: Eventually<SourceValue[]>, swap: ValueSwap): Eventually<SourceValue[]> {
  if (isPromise(values)) return values.then((settled) => orSwapped(read, settled, swap));
  const swapped = values.length > 0 ? undefined : swap.generated?.(read);
  return swapped ? then(swapped, (value) => (value ? [value] : values)) : values;
}

export function completeField(read: Read, values: SourceValue[]): unknown {
  read.given = values[0];
  return complete(read, read.field.shape, values);
}
