import type { Fields } from '../support/values';

/** A row of a table that was given no type. */
export type AnyRow = Fields & { id: string };

/** A row, or the rows of a connection or a page, as a table gives them. */
type Related<Value> = Value extends Date | string | number | boolean | bigint | null | undefined
  ? Value
  : Value extends readonly (infer Item)[]
    ? readonly Related<Item>[]
    : 'pageInfo' extends keyof Value
      ? readonly Related<NodeOf<Value>>[]
      : TableRow<Value>;

type NodeOf<Connection> = 'nodes' extends keyof Connection
  ? ItemOf<Connection['nodes']>
  : 'edges' extends keyof Connection
    ? ItemOf<Connection['edges']> extends { node?: infer Node }
      ? NonNullable<Node>
      : unknown
    : unknown;

type ItemOf<List> = NonNullable<List> extends readonly (infer Item)[] ? NonNullable<Item> : unknown;

/** A row as a table gives it. Its relations can be followed, and a connection is an array. */
export type TableRow<Row> = {
  readonly [Name in keyof Row as Name extends '__typename' ? never : Name]-?: unknown extends Row[Name]
    ? unknown
    : Related<Exclude<Row[Name], undefined>>;
};

type Given<Value> = Value extends Date | string | number | boolean | bigint | null | undefined
  ? Value
  : Value extends readonly (infer Item)[]
    ? readonly Given<Item>[]
    : 'pageInfo' extends keyof Value
      ? readonly Given<NodeOf<Value>>[]
      : string | number | RowValues<Value>;

/** Some of a row's values. A related row is given as itself, by its id or by its own values. */
export type RowValues<Row> = { readonly [Name in keyof Row]?: unknown extends Row[Name] ? unknown : Given<Row[Name]> };

/** The values that rows must have, or a test of a row. */
type Where<Row> = RowValues<Row> | ((row: TableRow<Row>) => unknown);

/** The rows of one type under `database`. A write reaches subscriptions at once, and the screen after `refetch()`. */
export interface Table<Row = AnyRow> {
  /** The rows that match, or all of them. Those that were added come last. */
  all(this: void, where?: Where<Row>): TableRow<Row>[];
  /** The row with this id, or the first that matches. */
  find(this: void, idOrWhere: string | number | Where<Row>): TableRow<Row> | undefined;
  /** Adds a row. Its other values are generated, and it has only the links that it is given or requires. */
  insert(this: void, values?: RowValues<Row>): TableRow<Row>;
  /** Changes a row, which may be given as itself. */
  update(this: void, id: string | number | TableRow<Row>, values: RowValues<Row>): TableRow<Row>;
  /** Deletes a row, and the rows that require it. */
  delete(this: void, id: string | number | TableRow<Row>): void;
}
