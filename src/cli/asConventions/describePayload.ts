import type { Holding } from '../../graph/Conventions';
import { isChangedId } from '../../infer/payloads';
import { idFieldOf } from '../../model/Key';
import { isCount, isPayloadType, type Outcome, outcomeOf, subjectOf } from '../../model/Outcome';
import { isUnderDatabase } from '../../model/stated';
import { isSessionToken } from '../../model/TableValue';
import { type Field, innermost, objectTypesNamed } from '../../schema/ObjectType';
import type { Draft } from './Draft';

const HOLDINGS: Partial<Record<Outcome, Holding>> = {
  error: 'errors',
  'success flag': 'success',
  'failure flag': 'failure',
};

/** Writes out what each field of a mutation's payload holds. */
export function describePayload(draft: Draft, mutation: Field): void {
  const results = objectTypesNamed(mutation.owner.schema, innermost(mutation.shape).type.name);
  for (const payload of results.filter(isPayloadType)) {
    const subject = subjectOf(payload, mutation);
    for (const field of payload.fields)
      draft.sayOfField(field, { holds: field === subject ? 'subject' : holdingOf(field) });
  }
}

function holdingOf(field: Field): Holding | undefined {
  const outcome = outcomeOf(field);
  if (outcome) return HOLDINGS[outcome];
  if (isCount(field)) return 'count';
  if (isChangedId(field) || field === idFieldOf(field.owner)) return 'ids';
  const isToken = field.shape.kind === 'leaf' && isUnderDatabase(field.owner.schema) && isSessionToken(field);
  return isToken ? 'token' : undefined;
}
