/**
 * State that every loaded copy of Amarillo must agree on. The CJS and ESM builds can both be
 * loaded in one test, so it hangs on the global object rather than in a module variable.
 */
export function shared<State extends object>(name: string, initial: () => State): State {
  const holder = globalThis as unknown as Record<symbol, State | undefined>;
  return (holder[Symbol.for(`amarillo.${name}`)] ??= initial());
}
