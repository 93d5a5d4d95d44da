import type { ObjectType } from '../../schema/ObjectType';
import { TooManyRows } from '../TooManyRows';

/** Past this many, the mere keys of some rows could fill the heap. */
export const MAX_ROWS_AT_ONCE = 1_000_000;

/** Throws before work that would go through too many rows of a table, which may be stated to have any number. */
export function refuseHugeTable({ name }: ObjectType, rows: number): void {
  if (rows <= MAX_ROWS_AT_ONCE) return;
  throw new TooManyRows(
    `This needs ${Math.ceil(rows)} rows of the table ${name} at once, and the limit is ${MAX_ROWS_AT_ONCE}. State fewer, as in database: { ${name}: 1000 }.`,
  );
}
