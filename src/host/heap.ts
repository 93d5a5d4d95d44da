/* eslint-disable @typescript-eslint/no-require-imports -- An import would cost every test file. */
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';

/** Shares of the heap's limit. V8 may end a process once 0.8 is in use, and the gap keeps collections far apart. */
const COLLECT_AT = 0.78;
const FULL_AT = 0.67;

/** The limit that V8 reports also counts its young generation, which in a small heap is much of it. */
function limitSetByFlag(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const [, mebibytes = Infinity] = [...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1) ?? [];
  return Number(mebibytes) * 2 ** 20 || Infinity;
}

/** Garbage does not count, so it is collected before the answer is yes. */
export function isHeapNearlyFull(): boolean {
  const v8 = require('node:v8') as typeof V8;
  const shareUsed = (): number => {
    const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
    return used / Math.min(limit, limitSetByFlag());
  };
  if (shareUsed() < COLLECT_AT) return false;
  collectGarbage(v8);
  return shareUsed() > FULL_AT;
}

/** Only a context that is made while the flag is on has the function. */
function collectGarbage(v8: typeof V8): void {
  const find = (): unknown => (require('node:vm') as typeof Vm).runInNewContext('globalThis.gc');
  let collect = find();
  if (!collect) {
    v8.setFlagsFromString('--expose-gc');
    collect = find();
    v8.setFlagsFromString('--no-expose-gc');
  }
  (collect as (() => void) | undefined)?.();
}
