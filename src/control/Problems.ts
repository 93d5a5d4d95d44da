import { AmarilloError } from '../support/AmarilloError';
import { pointAt } from '../support/callSite';

const MAX_KEPT = 100;

/** The test author's mistakes. They are kept as well as printed, because a component may swallow the failure. */
export class Problems {
  private kept: Error[] = [];

  constructor(private readonly onProblem: (problem: Error) => void = (problem) => console.error(problem)) {}

  get all(): readonly Error[] {
    return this.kept;
  }

  report(problem: Error): void {
    if (this.kept.length < MAX_KEPT) this.kept.push(problem);
    try {
      this.onProblem(problem);
    } catch {
      // Many suites make `console.error` throw. The request must still end, and `verify()` has the problem.
    }
  }

  verify(): void {
    throwIfAny(this.take());
  }

  /** The problems so far, which are then forgotten. */
  take(): Error[] {
    const taken = this.kept;
    this.kept = [];
    return taken;
  }
}

export function throwIfAny(problems: readonly Error[]): void {
  const [first, second] = problems;
  if (!first) return;
  if (!second) throw first;
  const list = problems.map(({ message }, index) => `${index + 1}. ${message.replace('[amarillo] ', '')}`);
  throw pointAt(new AmarilloError(`${problems.length} problems:\n\n${list.join('\n\n')}`), first);
}
