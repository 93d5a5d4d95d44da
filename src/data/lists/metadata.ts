import type { Metadata } from '../../model/PageType';
import { type Field, innermost } from '../../schema/ObjectType';
import { attempt, type Eventually, then } from '../../support/eventually';
import type { Fields } from '../../support/values';
import { complete } from '../complete';
import { isStated } from '../origins';
import { internalRead } from '../selection';
import { peek } from '../shared';
import type { MockObject, Read } from '../types';
import type { Page } from './page';

/** What a page's facts give for one of its fields: a leaf, or an object such as `pageInfo`. */
export function metadataFor(field: Field, metadata: readonly Metadata[], facts: Page['facts']): unknown {
  const values: Fields = {};
  for (const { fact, path } of metadata) {
    if (path[0] !== field) continue;
    const holder = path.slice(0, -1).reduce((outer, { name }) => (outer[name] ??= {}) as Fields, values);
    const leaf = path.at(-1)!;
    holder[leaf.name] = asLeaf(leaf, facts[fact]);
  }
  return values[field.name];
}

/** A fact as its field can hold it. A field that cannot be null gets the value that says "none". */
function asLeaf({ shape, isNullable }: Field, fact: unknown): unknown {
  const type = innermost(shape).type.name;
  if (fact === undefined || (fact === null && isNullable)) return fact;
  if (type === 'Boolean') return Boolean(fact);
  if (type === 'Int' || type === 'Float') return typeof fact === 'string' ? undefined : Number(fact);
  return fact ?? '';
}

/** A page's total as it would be with no regard to the page: stated, or else generated. */
export function ownTotalOf(
  read: Read,
  metadata: readonly Metadata[],
): Eventually<{ total: number; isStated: boolean } | undefined> {
  const follow = (from: Pick<Read, 'object' | 'skip'>, [field, ...rest]: Field[]): ReturnType<typeof ownTotalOf> =>
    then(peek(from, field!), (values) =>
      then(complete(internalRead(from.object, field!, from), field!.shape, values), (value) => {
        if (rest.length > 0) return follow({ object: value as MockObject, skip: read.skip }, rest);
        return Number.isInteger(value)
          ? { total: Math.max(0, value as number), isStated: isStated(values[0]) }
          : undefined;
      }),
    );
  const path = metadata.find(({ fact }) => fact === 'total')?.path;
  return (
    path &&
    attempt(
      () => follow(read, path),
      () => undefined,
    )
  );
}
