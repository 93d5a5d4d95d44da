import { host } from '../host/node';
import { fakeClock, startTimer } from '../support/clock';

/** A timeout in real time, which also bounds how far a wait moves a fake clock. */
export class Deadline {
  hasPassed = false;
  private hasFakeTimeLeft = true;
  private stoppers: (() => void)[] = [];

  constructor(private readonly timeout: number) {
    this.restart();
  }

  restart(): void {
    this.stop();
    [this.hasPassed, this.hasFakeTimeLeft] = [false, true];
    if (this.timeout === Infinity) return;
    this.stoppers = [host.startRealTimer(() => (this.hasPassed = true), this.timeout)];
    if (fakeClock()) this.stoppers.push(startTimer(() => (this.hasFakeTimeLeft = false), this.timeout + 1));
  }

  /** Moves to the next timer and no further, so that a test can rely on the time afterwards. */
  advanceFakeClock(): void {
    if (this.hasFakeTimeLeft) fakeClock()?.next();
  }

  stop(): void {
    for (const stop of this.stoppers) stop();
  }
}
