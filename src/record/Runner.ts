/** A test as it was declared, whether or not it runs. */
export interface DeclaredTest {
  /** The runner's own object for it. */
  handle: object;
  /** Its `describe` names, then its own. */
  names: string[];
}

export interface RunningTest extends DeclaredTest {
  filePath: string;
  isConcurrent: boolean;
  hasFailed(): boolean;
  /** Every test of its file, skipped and filtered ones included. */
  testsInFile(): DeclaredTest[];
}

/** What recording needs of Jest or Vitest. */
export interface Runner {
  beforeAll(hook: () => void): void;
  beforeEach(hook: (test: RunningTest) => void): void;
  afterEach(hook: () => Promise<void>): void;
  afterAll(hook: () => Promise<void>): void;
}
