import type { Holding } from '../graph/Conventions';
import { fieldsStating, statedFor } from '../model/stated';
import type { Field, ObjectType } from '../schema/ObjectType';

/** Whether a field is for some purpose: as the project states, or else as a guess has it. */
export function holds(field: Field, purpose: Holding, guess: () => boolean): boolean {
  const stated = statedFor(field, 'holds');
  return stated ? stated === purpose : guess();
}

/** The fields of a type that are stated to be for some purpose. */
export function fieldsHolding(type: ObjectType, purpose: Holding): Field[] {
  return fieldsStating(type, 'holds').filter((field) => statedFor(field, 'holds') === purpose);
}
