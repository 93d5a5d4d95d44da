import { AmarilloError } from '../support/AmarilloError';

/** The refusal of work that would fill the heap. Code that takes a failed read as no value must still let this one through. */
export class TooManyRows extends AmarilloError {}

/** For `attempt`: gives a value in place of any failure but `TooManyRows`. */
export function unlessTooManyRows<Value>(value: Value): (thrown: unknown) => Value {
  return (thrown) => {
    if (thrown instanceof TooManyRows) throw thrown;
    return value;
  };
}
