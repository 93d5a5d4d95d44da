import type { GraphQLError } from 'graphql';
import type { AmarilloError } from '../support/AmarilloError';

/** How large a response has grown. The operations of a batch share one. */
export interface Budget {
  objects: number;
  bytes: number;
  /** Its values and objects, with those that only served to work out another. */
  made: number;
  /** How many lists, nulls and members so far may differ from those of the next row. */
  irregularities: number;
  /** The `bytes` at which to look ahead again. */
  nextForecast: number;
  /** What repeats alike: a list's rows by its path, and a batch's operations by their scope. */
  repetitions: Map<object, Repetition>;
  /** Set once it is past a limit. */
  overflow?: AmarilloError;
  /** The one error that every field gets from then on. */
  abandoned?: GraphQLError;
}

/** How often something repeats, and the budget as the first began. */
export interface Repetition extends Pick<Budget, 'objects' | 'bytes' | 'irregularities'> {
  length: number;
}

/** A response is first looked ahead from at this size, and then each time that it has doubled. */
const FIRST_FORECAST_BYTES = 1_000_000;

export function newBudget(): Budget {
  return {
    objects: 0,
    bytes: 0,
    made: 0,
    irregularities: 0,
    nextForecast: FIRST_FORECAST_BYTES,
    repetitions: new Map(),
  };
}

export function noteRepetition(
  { objects, bytes, irregularities, repetitions }: Budget,
  of: object,
  length: number,
): void {
  repetitions.set(of, { length, objects, bytes, irregularities });
}
