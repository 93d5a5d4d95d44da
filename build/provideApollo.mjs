/**
 * Vitest may give the app another copy of Apollo than `require` finds, and only Vitest can say which.
 * The CJS build takes these parts in place of its own `require`.
 */
export async function provideApollo(parts) {
  if (!globalThis.__vitest_worker__) return;
  const { vi } = await import(/* webpackIgnore: true */ 'vitest');
  const provided = (globalThis[Symbol.for('amarillo.apollo')] ??= {});
  for (const name of parts.map((part) => `@apollo/client/${part}`)) {
    // Each major lacks some of these.
    provided[name] ??= await vi.importActual(name).catch(() => undefined);
  }
}
