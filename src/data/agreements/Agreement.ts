import type { Field } from '../../schema/ObjectType';
import type { Eventually } from '../../support/eventually';
import type { SourceValue } from '../origins';
import type { Read } from '../types';

/** A rule by which a field's value agrees with the request, or with other fields. It never changes what was stated. */
export interface Agreement {
  /** Depends on the schema alone. */
  appliesTo(field: Field): boolean;
  /** Gives the field's values, from those that its sources gave. */
  adjust(read: Read, values: SourceValue[]): Eventually<SourceValue[]>;
  /** Other fields look at this one's sources. */
  isShared?: boolean;
}
