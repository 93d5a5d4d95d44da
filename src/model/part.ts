import { once } from '../support/once';

/**
 * One part of what a schema means, such as a type's key or a list's filter. `model/` declares a part and the plain value
 * that it gives. `infer/` supplies the rule that works the value out, so the code that runs a part imports no guess.
 */
export interface Part<Subject extends unknown[], Value> {
  (...subject: Subject): Value;
  inferWith(this: void, rule: (...subject: Subject) => Value): void;
}

let loadOtherRules: (() => unknown) | undefined;

/** Most rules are in files that only some graphs load. A part whose rule has not been loaded calls `load` for it. */
export function loadMissingRulesWith(load: () => unknown): void {
  loadOtherRules = load;
}

/** A part about a value that a request brings, such as the text of a sort. There is no end to such values, so none is kept. */
export function uncachedPart<Subject extends unknown[], Value>(): Part<Subject, Value> {
  let rule: ((...subject: Subject) => Value) | undefined;
  const valueOf = (...subject: Subject): Value => {
    if (!rule) loadOtherRules?.();
    if (!rule)
      throw new Error(
        'Amarillo has no rule for a part of its model. This is a fault of Amarillo, so please report it.',
      );
    return rule(...subject);
  };
  return Object.assign(valueOf, { inferWith: (given: typeof rule) => void (rule = given) });
}

/** A part about one field, type or argument. The rule runs once for each, when the value is first needed. */
export function part<Subject extends object, Value>(): Part<[Subject], Value> {
  const infer = uncachedPart<[Subject], Value>();
  return Object.assign(once(infer), { inferWith: infer.inferWith });
}

/** A part about two things, such as an argument and the type whose rows it filters. The rule runs once for each pair. */
export function pairPart<First extends object, Second extends object, Value>(): Part<[First, Second], Value> {
  const infer = uncachedPart<[First, Second], Value>();
  const valuesFor = once((first: First) => once((second: Second) => infer(first, second)));
  const valueOf = (first: First, second: Second): Value => valuesFor(first)(second);
  return Object.assign(valueOf, { inferWith: infer.inferWith });
}
