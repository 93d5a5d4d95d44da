import { type Rule, rule } from '../support/checkOptions';
import { millisecondsOf } from '../support/magnitude';
import { isRecord } from '../support/values';

/** `true`, or tables by type name. A table is a number of rows, or its rows, each with the values that matter. */
export type Database = boolean | Readonly<Record<string, number | readonly object[] | undefined>>;

export const aDatabase: Rule = rule(
  'true, false or tables by type name, such as { User: 3, Task: [{ title: "Sweep" }] }',
  (value) => typeof value === 'boolean' || isRecord(value),
);

export const aMoment: Rule = rule(
  'a Date, milliseconds or a text such as "2030-05-01", from the years 1971 to 9000',
  (value) => {
    const year = new Date(millisecondsOf(value as string)).getUTCFullYear();
    return year > 1970 && year <= 9000;
  },
);
