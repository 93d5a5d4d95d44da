/** Storybook merges the plain objects in a story's parameters with those in its meta's. One with a tag it takes whole. */
export function unmergeable<Value extends object>(value: Value, tag: string): Value {
  if (typeof value === 'object' && value !== null) Reflect.defineProperty(value, Symbol.toStringTag, { value: tag });
  return value;
}
