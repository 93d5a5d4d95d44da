/** A test or a `describe`, as Jest's runner keeps it. */
export interface CircusNode {
  name: string;
  parent?: CircusNode;
  children?: CircusNode[];
  concurrent?: boolean;
  /** What was thrown, alone or in a pair with the place of the test. */
  errors?: unknown[];
}

interface CircusState {
  rootDescribeBlock: CircusNode;
  currentlyRunningTest?: CircusNode | null;
}

/** Jest has no public way to a file's tests, or to the errors of the running one. */
export function circusState(): CircusState | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  return key && (Reflect.get(globalThis, key) as CircusState);
}
