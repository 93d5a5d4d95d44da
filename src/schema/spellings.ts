import { once } from '../support/once';
import type { Field, ObjectType } from './ObjectType';
/** A name with neither case nor underscores, so that `writerId`, `writerID` and `writer_id` are one. */
export function bare(name: string): string {
  return (name.includes('_') ? name.replaceAll('_', '') : name).toLowerCase();
}

const namesByBareName = once(({ fieldNames }: ObjectType) => new Map(fieldNames.map((name) => [bare(name), name])));

/** The field of this name, in whichever case style the type has it. */
export function fieldLike(type: ObjectType, name: string): Field | undefined {
  return type.field(name) ?? type.field(namesByBareName(type).get(bare(name)) ?? '');
}
