import { cached } from '../support/BoundedCache';
import type { RecordedAnswer, RecordedCall } from './format';

/** Which of a stored call's answers comes next. Those of a request's own fingerprint come first, and else all in order. */
export class Turns {
  private readonly byFingerprint = new Map<string, RecordedAnswer[]>();
  private readonly given = new Set<RecordedAnswer>();
  private firstLeft = 0;

  constructor(private readonly call: RecordedCall) {
    for (const [index, answer] of call.answers.entries())
      if (call.fingerprints?.[index]) cached(this.byFingerprint, call.fingerprints[index], () => []).push(answer);
  }

  /** After the last, that one again. */
  next(fingerprint: string): RecordedAnswer {
    const { answers, fingerprints = [] } = this.call;
    while (this.given.has(answers[this.firstLeft]!) && this.firstLeft < answers.length - 1) this.firstLeft++;
    const own = this.byFingerprint.get(fingerprint.slice(0, fingerprints[0]?.length));
    const answer = own ? (own.length > 1 ? own.shift()! : own[0]!) : answers[this.firstLeft]!;
    this.given.add(answer);
    return answer;
  }
}
