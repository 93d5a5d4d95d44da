import { createHash } from 'node:crypto';
import { canonicalJson } from '../support/values';
import type { RecordedCall } from './format';

/** In hexadecimal digits. A token that has changed since then takes another's answer once in 65,536 times. */
const SHORTEST = 4;

/** Of a request as it was sent. */
export function fingerprintOf(request: string): string {
  return createHash('sha256').update(request).digest('hex');
}

export function hasDifferentAnswers({ answers }: RecordedCall): boolean {
  return new Set(answers.map(canonicalJson)).size > 1;
}

/** As little of each as keeps them apart, and none where the answers need no telling apart. */
export function fingerprintsToKeep(call: RecordedCall): string[] | undefined {
  const { fingerprints = [], answers } = call;
  const count = new Set(fingerprints).size;
  if (count < 2 || fingerprints.length !== answers.length || !hasDifferentAnswers(call)) return undefined;
  for (let length = SHORTEST; ; length++) {
    const starts = fingerprints.map((each) => each.slice(0, length));
    if (new Set(starts).size === count) return starts;
  }
}
