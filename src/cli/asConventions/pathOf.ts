import type { Field } from '../../schema/ObjectType';

/** Fields that lead one to the next, as `conventions` writes them: `show.name`. */
export function pathOf(fields: readonly Field[]): string {
  return fields.map(({ name }) => name).join('.');
}
