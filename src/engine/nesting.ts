import { AmarilloError, isError } from '../support/AmarilloError';
import type { EngineRequest } from './messages';

/** A stack that overflows on a shallower request was filled by something else, such as a mock that calls itself. */
const DEEP = 100;

/** Without recursion, as the stack is what has run out. A fragment may add a level. */
function depthOf({ query, variables }: EngineRequest): number {
  let [depth, deepest] = [0, 0];
  for (const [bracket] of query.matchAll(/[{}[\]]/g))
    deepest = Math.max(deepest, (depth += '{['.includes(bracket) ? 1 : -1));
  let levels = -1;
  for (let values: unknown[] = [variables]; values.length > 0; levels++)
    values = values.flatMap((value): unknown[] =>
      typeof value === 'object' && value !== null ? Object.values(value) : [],
    );
  return Math.max(levels, deepest + (query.match(/\bfragment\s/g)?.length ?? 0));
}

/** How V8 and Firefox say it. V8 has other words if the stack runs out while it compiles a regular expression. */
const STACK_OVERFLOW = /call stack|stack overflow|too much recursion/i;

export function isTooDeep(thrown: unknown, request: EngineRequest): boolean {
  return isError(thrown) && STACK_OVERFLOW.test(thrown.message) && depthOf(request) > DEEP;
}

export function tooDeep(name: string, request: EngineRequest): AmarilloError {
  return new AmarilloError(
    `The ${name} or its variables are nested ${depthOf(request)} levels deep, which is past the depth limit that the JavaScript stack sets. Flatten them.`,
  );
}
