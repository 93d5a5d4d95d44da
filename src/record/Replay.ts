import { cached } from '../support/BoundedCache';
import { canonicalJson, isList, isRecord } from '../support/values';
import type { RecordedCall } from './format';
import { REDACTED } from './Secrets';

export type Request = Omit<RecordedCall, 'answers' | 'fingerprints'>;

/** A request's texts and other leaves, by path. */
type Leaves = Map<string, unknown>;

/** The calls that have a redacted text in the same places, by what they have in the others. */
interface Group {
  holes: ReadonlySet<string>;
  calls: Map<string, { call: RecordedCall; leaves: Leaves }[]>;
}

/** One test's stored calls, indexed so that finding one takes the same time however many there are. */
export class Replay {
  private readonly groups: Group[];

  /** `comparable` puts a stored call in the form that requests are asked in. */
  constructor(stored: readonly RecordedCall[], comparable: (call: RecordedCall) => Request) {
    const groups = new Map<string, Group>();
    for (const call of stored) {
      const leaves = leavesOf(comparable(call));
      const holes = new Set(
        [...leaves].flatMap(([path, leaf]) => (JSON.stringify(leaf)?.includes(REDACTED) ? [path] : [])),
      );
      const group = cached(groups, [...holes].sort().join(), () => ({ holes, calls: new Map() }));
      cached(group.calls, keyOf(leaves, holes), () => []).push({ call, leaves });
    }
    // The call that agrees in more places wins.
    this.groups = [...groups.values()].sort((a, b) => a.holes.size - b.holes.size);
  }

  find(request: Request): RecordedCall | undefined {
    for (const { holes, calls } of this.groups) {
      const sent = leavesOf(request, holes);
      const candidates = calls.get(keyOf(sent, holes)) ?? [];
      const agreeing = (test: typeof fits): RecordedCall | undefined =>
        candidates.find(({ leaves }) => [...holes].every((path) => test(leaves.get(path), sent.get(path))))?.call;
      const call = agreeing(Object.is) ?? agreeing(fits);
      if (call) return call;
    }
    return undefined;
  }
}

/** An object with a redacted key is one leaf, as is whatever stands at a path in `whole`. */
function leavesOf({ operation, variables, query }: Request, whole: ReadonlySet<string> = new Set()): Leaves {
  const leaves: Leaves = new Map();
  const add = (value: unknown, path: string): void => {
    const entries = isList(value) || isRecord(value) ? Object.entries(value) : [];
    if (whole.has(path) || entries.some(([key]) => key.includes(REDACTED))) return void leaves.set(path, value);
    if (entries.length === 0) leaves.set(path, value);
    for (const [key, item] of entries) add(item, `${path}${isList(value) ? `[${key}]` : JSON.stringify(key)}`);
  };
  // Split at its literals, so that a secret in one cannot stand for a changed selection.
  add({ operation, variables, query: query.split(/("(?:[^"\\]|\\.)*"|\b\d{8,}\b)/).map(withoutLayout) }, '');
  return leaves;
}

/** Where a query's lines break depends on how long its literals are. */
function withoutLayout(part: string): string {
  return part.startsWith('"')
    ? part
    : part
        .replace(/[\s,]+/g, ' ')
        .replace(/ ?([^\w ]) ?/g, '$1')
        .trim();
}

function keyOf(leaves: Leaves, holes: ReadonlySet<string>): string {
  return canonicalJson(
    Object.fromEntries([...leaves].map(([path, leaf]) => [path, holes.has(path) ? REDACTED : leaf])),
  );
}

/** Any text or number fits where a secret was. */
function fits(stored: unknown, sent: unknown): boolean {
  if (stored === REDACTED && typeof sent === 'number') return true;
  if (stored === `"${REDACTED}"` && typeof sent === 'string' && /^\d+$/.test(sent)) return true;
  if (typeof stored === 'object' && stored !== null) {
    const [own, other] = [Object.entries(stored), Object.entries(typeof sent === 'object' ? (sent ?? {}) : {})];
    // Several keys may have been redacted to one.
    return (
      other.every(([key, item]) => own.some(([pattern, value]) => fits(pattern, key) && fits(value, item))) &&
      other.length >= own.length
    );
  }
  if (typeof stored !== 'string' || typeof sent !== 'string' || !stored.includes(REDACTED)) return stored === sent;
  const [first = '', ...rest] = stored.split(REDACTED);
  const last = rest.pop()!;
  let from = sent.startsWith(first) ? first.length : -1;
  for (const part of rest) from = from < 0 || !sent.includes(part, from) ? -1 : sent.indexOf(part, from) + part.length;
  return from >= 0 && sent.length - last.length >= from && sent.endsWith(last);
}
