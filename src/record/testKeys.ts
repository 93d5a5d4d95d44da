import type { DeclaredTest } from './Runner';

const RECORD_MARK = /\s*\[r\]\s*/g;

export function isMarkedToRecord({ names }: DeclaredTest): boolean {
  return names.some((name) => name.includes('[r]'));
}

export function plainNames({ names }: DeclaredTest): string[] {
  return names.map((name) => name.replace(RECORD_MARK, ' ').trim());
}

/** Each test's key in its file. Tests with the same full name are numbered in the order they were declared. */
export function keysOf(tests: DeclaredTest[]): Map<object, string> {
  const taken = new Set<string>();
  return new Map(
    tests.map((test) => {
      const fullName = plainNames(test).join(' > ');
      let key = fullName;
      for (let count = 2; taken.has(key); count++) key = `${fullName} (${count})`;
      taken.add(key);
      return [test.handle, key];
    }),
  );
}
