import { cached } from '../support/BoundedCache';
import { base64FormsOf, commonFormsOf, patternOf } from './encodings';

export const REDACTED = '[redacted]';

/** Tests use these as passwords, and messages use them as words. */
const ORDINARY_WORD =
  /^(?:pass(?:word)?|secret|token|wrong|invalid|incorrect|correct|valid|expired|short|weak|strong|empty|missing|test|admin|user|guest|demo|login|email|null|undefined|true|false)$/i;

/** From this length a secret is looked for anywhere. A shorter one could as well be part of something else. */
const LONG = 8;
const SHORTEST_IN_MESSAGES = 4;
const SHORTEST_IN_DATA = 6;

const LONGEST_PATTERN = 2_000;
const LONGEST_CLUE = 8;

/** More characters than any encoding makes of one. */
const MAX_GROWTH = 64;

/** A secret as it is, or in base64. */
interface Form {
  text: string;
  secret: string;
  /** The name that it went by. */
  name: string;
  pattern?: RegExp;
}

type Span = [start: number, end: number];

/** The secrets that the tests of one file have met, and the way to take them out of any text. */
export class Secrets {
  /** Whether each is sure to be one, or only looks random. */
  private readonly isSure = new Map<string, boolean>();
  private readonly ids = new Set<string>();
  /** By a few letters and digits that every encoding keeps, so that a text is only searched for the forms that it may hold. */
  private readonly byClue = new Map<string, Form[]>();
  private readonly clueLengths = new Set<number>();

  note(name: string, secret: string, isSure = true): void {
    if (secret.length < SHORTEST_IN_MESSAGES || secret.includes(REDACTED) || ORDINARY_WORD.test(secret)) return;
    const wasSure = this.isSure.get(secret);
    this.isSure.set(secret, wasSure || isSure);
    if (wasSure !== undefined) return;
    for (const text of [secret, ...(secret.length >= LONG ? base64FormsOf(secret) : [])]) {
      const clue = this.rarestClueIn(text);
      this.clueLengths.add(clue.length);
      cached(this.byClue, clue, () => []).push({ text, secret, name });
    }
  }

  /** An id, such as a tenant's in a header, looks as random as a secret does, and the cache needs it. */
  noteId(id: string): void {
    this.ids.add(id);
  }

  /** `onFound` gets the name of each secret that the text held. */
  removeFrom(text: string, place: 'data' | 'message', onFound?: (name: string) => void): string {
    // What is redacted already stays whole, whatever word a secret is.
    const parts = text.split(REDACTED).map((part) => {
      let [clean, done] = ['', 0];
      for (const [start, end] of this.spansIn(part, place, onFound).sort(([a], [b]) => a - b)) {
        // One secret may hold another.
        if (start >= done) clean += part.slice(done, start) + REDACTED;
        done = Math.max(done, end);
      }
      return clean + part.slice(done);
    });
    return parts.join(REDACTED);
  }

  private spansIn(text: string, place: 'data' | 'message', onFound?: (name: string) => void): Span[] {
    const spans: Span[] = [];
    for (const length of this.clueLengths) {
      for (let at = 0; at + length <= text.length; at++) {
        for (const form of this.byClue.get(text.slice(at, at + length)) ?? []) {
          const span = this.isLookedFor(form, place) && spanAround(form, text, at);
          if (!span) continue;
          spans.push(span);
          onFound?.(form.name);
        }
      }
    }
    return spans;
  }

  private isLookedFor({ text, secret }: Form, place: 'data' | 'message'): boolean {
    if (!this.isSure.get(secret) && this.ids.has(secret)) return false;
    const isMixed = text.length >= SHORTEST_IN_DATA && /[a-z]/i.test(text) && /[^a-z]/i.test(text);
    return place === 'message' || text.length >= LONG || isMixed;
  }

  /** Tokens often share a prefix, which would tell none of them apart. */
  private rarestClueIn(text: string): string {
    const runs = text.split(/[^a-z\d]+/i);
    const length = Math.min(
      LONGEST_CLUE,
      runs.reduce((longest, run) => Math.max(longest, run.length), 0),
    );
    let [rarest, least] = ['', Infinity];
    for (const run of runs) {
      for (let at = 0; at + length <= run.length && least > 0; at++) {
        const clue = run.slice(at, at + length);
        const count = this.byClue.get(clue)?.length ?? 0;
        if (count < least) [rarest, least] = [clue, count];
      }
    }
    return rarest;
  }
}

/** Where a form stands in a text, if it covers this position. */
function spanAround(form: Form, text: string, at: number): Span | undefined {
  const { length } = form.text;
  if (length > LONGEST_PATTERN) {
    const spans = commonFormsOf(form.text).map((each): Span => {
      const start = text.indexOf(each, at - each.length + 1);
      return [start, start + each.length];
    });
    return spans.find(([start]) => start >= 0 && start <= at);
  }
  const [before, after] = length >= LONG ? ['', ''] : ['(?:(?<![a-zA-Z\\d])|(?<=%\\w\\w))', '(?![a-zA-Z\\d])'];
  const pattern = (form.pattern ??= new RegExp(before + patternOf(form.text) + after, 'g'));
  const from = Math.max(0, at - length * MAX_GROWTH);
  for (const { 0: match, index } of text.slice(from, at + length * MAX_GROWTH).matchAll(pattern))
    if (from + index <= at && at < from + index + match.length) return [from + index, from + index + match.length];
  return undefined;
}
