import type { Conventions, FieldConventions } from '../graph/Conventions';
import type { Field } from '../schema/ObjectType';

/** Conventions on one line, as they can be pasted under "amarillo" in package.json. */
export function lineOfConventions(conventions: Conventions): string {
  return `"conventions": ${JSON.stringify(conventions, null, 1).replace(/\s+/g, ' ')}`;
}

export function lineAbout(field: Field, stated: FieldConventions | false): string {
  return lineOfConventions({ fields: { [field.coordinate]: stated } });
}
