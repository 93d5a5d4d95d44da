/** Remembers what a function gives for each object, for as long as the object lives. */
export function once<Of extends object, Result>(work: (of: Of) => Result): (of: Of) => Result {
  const results = new WeakMap<Of, { result: Result }>();
  return (of) => {
    let known = results.get(of);
    if (!known) results.set(of, (known = { result: work(of) }));
    return known.result;
  };
}
