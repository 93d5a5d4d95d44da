import type { Mode } from '../model/Mode';
import { modeOf } from '../model/stated';
import type { Field, ObjectType } from '../schema/ObjectType';

/** A guess that only one mode has. In a schema of the other mode, the guess gives undefined. */
export function ruleOf<Subject extends ObjectType | Field, More extends unknown[], Value>(
  mode: Mode,
  guess: (subject: Subject, ...more: More) => Value,
): (subject: Subject, ...more: More) => Value | undefined {
  return (subject, ...more) => {
    const { schema }: ObjectType = 'owner' in subject ? subject.owner : subject;
    return modeOf(schema) === mode ? guess(subject, ...more) : undefined;
  };
}
