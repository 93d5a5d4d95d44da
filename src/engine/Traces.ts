import { responsePathAsArray } from 'graphql';
import { type Call, describeCall } from '../control/Call';
import { MAX_READS } from '../data/execution';
import type { Read, Scope } from '../data/types';
import { AmarilloError } from '../support/AmarilloError';
import { didYouMean } from '../support/nearest';
import { show, showNames } from '../support/show';
import { type Fields, isList } from '../support/values';
import { loadExtras } from './loadExtras';

/** The fields that one execution read. */
interface Trace {
  reads: Read[];
  /** How many writes there had been by its end. */
  writesSeen: number;
  /** The number of reads at that time. Deferred parts add more. */
  weight: number;
}

/** The reads behind the latest calls, which `explain()` looks back at. They are kept as they are, so it costs no work. */
export class Traces {
  private readonly byCall = new Map<Call, Trace>();
  /** The calls that a graph answered, also those whose reads are no longer kept. */
  private readonly executed = new WeakSet<Call>();
  private size = 0;

  add(call: Call, { reads, graph }: Scope): void {
    if (!reads) return;
    this.remove(call);
    this.executed.add(call);
    this.byCall.set(call, { reads, writesSeen: graph.writes.count, weight: reads.length });
    this.size += reads.length;
    for (const oldest of this.byCall.keys()) {
      if (this.size <= MAX_READS || oldest === call) break;
      this.remove(oldest);
    }
  }

  /** Where the value at a path of a call's data came from, as text. */
  async explain(call: Call, path: string, answerer: string | undefined): Promise<string> {
    const keys = path
      .replace(/\[(\d+)\]/g, '.$1')
      .replace(/^data\./, (prefix) => (call.result?.data?.data === undefined ? '' : prefix))
      .split('.');
    const trace = this.byCall.get(call);
    const pathOf = ({ info }: Read): string => responsePathAsArray(info!.path).join('.');
    const readsByPath = new Map(trace?.reads.map((read) => [pathOf(read), read]));
    const reads = keys.flatMap((_key, index) => readsByPath.get(keys.slice(0, index + 1).join('.')) ?? []);
    const read = reads.pop();
    const fieldPath = keys.join('.').replace(/(\.\d+)+$/, '');
    const isRead = read !== undefined && pathOf(read) === fieldPath;
    const { value, fault } = valueAtPath(call.result?.data, keys);
    if (fault && !(isRead && fieldPath === keys.join('.')))
      throw new AmarilloError(`explain(): the data of ${describeCall(call)} has no ${show(path)}. ${fault}`);

    const opening = `${keys.join('.')} of ${describeCall(call)} is ${show(value ?? null)}.`;
    if (isRead) {
      const place = `${read.field.coordinate}${read.object.idField ? ` of ${read.object.identity}` : ''}`;
      return [`${opening} That is ${place}.`, ...(await loadExtras().explainRead(read, reads, trace!.writesSeen))].join(
        '\n',
      );
    }
    if (keys.at(-1) === '__typename')
      return `${opening}\nIt is the name of the object's type. Explain the object to see where that came from.`;
    if (answerer !== undefined && !this.executed.has(call))
      return `${opening}\nIt comes from ${answerer}, which was served as it stands.`;
    return `${opening}\nIts source is no longer known, as only the latest ${MAX_READS} fields are kept. Explain a call sooner, or a smaller one.`;
  }

  readsOf(call: Call): readonly Read[] {
    return this.byCall.get(call)?.reads ?? [];
  }

  /** Whether any of the kept reads passes a test. */
  some(test: (read: Read) => boolean): boolean {
    return [...this.byCall.values()].some(({ reads }) => reads.some(test));
  }

  clear(): void {
    this.byCall.clear();
    this.size = 0;
  }

  private remove(call: Call): void {
    this.size -= this.byCall.get(call)?.weight ?? 0;
    this.byCall.delete(call);
  }
}

function valueAtPath(data: unknown, keys: string[]): { value?: unknown; fault?: string } {
  let value = data;
  for (const [index, key] of keys.entries()) {
    const at = keys.slice(0, index).join('.') || 'Its data';
    if (typeof value !== 'object' || value === null) return { fault: `${at} is ${show(value)}.` };
    if (!Object.hasOwn(value, key)) {
      const names = Object.keys(value);
      return {
        fault: isList(value)
          ? `${at} is a list of ${value.length}.`
          : `${at} has ${showNames(names)}.${didYouMean(key, names)}`,
      };
    }
    value = (value as Fields)[key];
  }
  return { value };
}
