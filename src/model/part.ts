import { once } from '../support/once';

/**
 * One part of what a schema means, such as a type's key or a list's filter. `model/` declares a part and the plain value
 * that it gives. `infer/` supplies the rule that works the value out, so the code that runs a part imports no guess.
 */
export interface Part<Subject extends unknown[], Value> {
  (...subject: Subject): Value;
  inferWith(rule: (...subject: Subject) => Value): void;
}

function missingRule(): never {
  throw new Error('Amarillo read a part of its model before it had loaded the rule for that part. Please report this.');
}

/** A part about one field, type or argument. Its rule runs once for each, when the value is first needed. */
export function part<Subject extends object, Value>(): Part<[Subject], Value> {
  let infer: (subject: Subject) => Value = missingRule;
  const valueOf = once((subject: Subject) => infer(subject));
  return Object.assign(valueOf, { inferWith: (rule: typeof infer) => void (infer = rule) });
}

/** A part about two things, such as an argument and the type whose rows it filters. Its rule runs once for each pair. */
export function pairPart<First extends object, Second extends object, Value>(): Part<[First, Second], Value> {
  let infer: (first: First, second: Second) => Value = missingRule;
  const valuesFor = once((first: First) => once((second: Second) => infer(first, second)));
  const valueOf = (first: First, second: Second): Value => valuesFor(first)(second);
  return Object.assign(valueOf, { inferWith: (rule: typeof infer) => void (infer = rule) });
}

/** A part about a value that a request brings, such as the text of a sort. Such values have no end, so none is kept. */
export function uncachedPart<Subject extends unknown[], Value>(): Part<Subject, Value> {
  let infer: (...subject: Subject) => Value = missingRule;
  const valueOf = (...subject: Subject): Value => infer(...subject);
  return Object.assign(valueOf, { inferWith: (rule: typeof infer) => void (infer = rule) });
}
