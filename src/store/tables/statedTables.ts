import type { GraphQLSchema } from 'graphql';
import type { Origin } from '../../data/origins';
import type { GraphData } from '../../data/types';
import type { Database } from '../../graph/Database';
import type { Key } from '../../model/Key';
import { typeNamesOf } from '../../schema/LazySchema';
import { type ObjectType, objectTypeNamed } from '../../schema/ObjectType';
import { AmarilloError } from '../../support/AmarilloError';
import { nearMiss } from '../../support/nearest';
import { show } from '../../support/show';
import { isList, isRecord } from '../../support/values';
import { checkedTable, missingFrom, RowChecker } from './checkRows';
import { keyIn } from './keyForms';
import { Layer } from './Layer';
import { isBareReference, LayerReader } from './LayerReader';
import { ShownLists } from './ShownLists';
import { type Sizes, sizesOf } from './Sizes';
import { TableSet } from './TableSet';

/** Tables, and where they were written. */
export interface DatabaseAt {
  where: string;
  database: Database | undefined;
  /** The tables are for every graph, so they may name what this graph's schema lacks. */
  isShared?: boolean;
  /** The tables are an instance's, and a header has picked another graph, whose schema may also lack them. */
  isForOtherGraph?: boolean;
}

/** The tables that the `database` settings state. */
export interface StatedTables {
  layer: Layer;
  sizes: Sizes;
}

interface StatedTable {
  name: string;
  rows: unknown;
  refuse: (fault: string) => never;
}

const ORIGIN: Origin = { tier: 'mock', name: 'a row that the database setting states' };

/** The tables that some settings state. Of two with one name, the nearer setting's wins. */
export function tablesIn(schema: GraphQLSchema, settings: readonly DatabaseAt[]): StatedTable[] {
  const tables = settings.flatMap(({ where, database, isShared, isForOtherGraph }) =>
    Object.entries(isRecord(database) ? database : {})
      .filter(
        ([name, rows]) =>
          rows !== undefined &&
          (schema.getType(name) ?? (!isForOtherGraph && (!isShared || nearMiss(name, typeNamesOf(schema))))),
      )
      .map(([name, rows]): [string, StatedTable] => {
        const refuse = (fault: string): never => {
          throw new AmarilloError(`${where}, database.${name}: ${fault}`);
        };
        return [name, { name, rows, refuse }];
      }),
  );
  return [...new Map(tables).values()];
}

const statedOfGraphs = new WeakMap<GraphData, StatedTables>();

export function statedTablesOf(graph: GraphData): StatedTables {
  return statedOfGraphs.get(graph)!;
}

/** Checks a graph's stated tables, and keeps them for it. */
export function stateTables(graph: GraphData, settings: readonly DatabaseAt[]): void {
  const layer = new Layer(0);
  const reader = new LayerReader(layer, ORIGIN);
  const tables = tablesIn(graph.schema, settings).map((table) => ({
    ...table,
    type: checkedTable(graph.schema, table.name, table.refuse),
  }));
  const readRows = tables.flatMap(({ type, rows, refuse }) => {
    if (isList(rows)) {
      const keys = rows.flatMap((row) => keyIn(type, row) ?? []).map(String);
      if (new Set(keys).size < keys.length)
        refuse(
          `two rows have the id ${show(keys.find((key, index) => keys.indexOf(key) < index))}. Give each its own.`,
        );
      return reader.table(type, rows);
    }
    if (!Number.isSafeInteger(rows) || (rows as number) < 0)
      refuse(`a table is a number of rows or an array of them, but this is ${show(rows)}.`);
    layer.state(type, rows as number);
    return [];
  });
  for (const read of readRows) read();

  const sizes = sizesOf(graph.schema, graph.settings, layer.tables);
  const set = new TableSet([layer], sizes, new ShownLists(), () => []);
  const faultOfReference = (type: ObjectType, key: Key): string | undefined => {
    const isThere =
      !layer.tables.has(type.name) ||
      set.start(type).knows(key) ||
      layer.row(type, key)?.sources.some(({ values }) => !isBareReference(type, values));
    return isThere ? undefined : missingFrom(type, set.start(type).first(6));
  };
  for (const { name, rows, refuse } of tables) {
    if (!isList(rows)) continue;
    let index = 0;
    const checker = new RowChecker((fault) => refuse(`in row ${index}, ${fault}`), faultOfReference);
    for (; index < rows.length; index++) checker.row(objectTypeNamed(graph.schema, name)!, rows[index]);
  }
  statedOfGraphs.set(graph, { layer, sizes });
}
