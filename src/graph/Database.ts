import { type Rule, rule } from '../support/checkOptions';
import { isRecord } from '../support/values';

/** `true`, or tables by type name. A table is a number of rows, or its rows, each with the values that matter. */
export type Database = boolean | Readonly<Record<string, number | readonly object[] | undefined>>;

export const aDatabase: Rule = rule(
  'true, false or tables by type name, such as { User: 3, Task: [{ title: "Sweep" }] }',
  (value) => typeof value === 'boolean' || isRecord(value),
);
