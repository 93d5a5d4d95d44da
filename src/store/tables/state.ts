import type { Scope } from '../../data/types';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { BoundedCache } from '../../support/BoundedCache';
import { once } from '../../support/once';
import { own } from '../../support/values';
import { Layer, WRITTEN } from './Layer';
import { mockLayersOf } from './mockLayers';
import type { ReadingOrder } from './ReadingOrder';
import { ShownLists } from './ShownLists';
import { type StatedTables, statedTablesOf } from './statedTables';
import { TableSet } from './TableSet';

/** What an instance's requests have done to its tables. */
export interface State {
  /** The rows and links that mutations and the entity store have written. */
  written: Layer;
  /** The rows that look-ups, stubs and fixtures have brought. */
  seen: Layer;
  shown: ShownLists;
  /** The highest number that a new key has had, by table. */
  numbers: Map<string, number>;
  /** What stands for an index in the values of rows that came later, by table and key. */
  indexes: Map<string, Map<string, number>>;
  /** The filters that have had their row, so that it is not made again once it has been changed. */
  asked: BoundedCache<true>;
  /** The tables whose rows have been in an answer or been written to. */
  touched: Set<string>;
  readingOrders: Map<Field, ReadingOrder>;
  /** The tables as the last request saw them, if no mock spoke of a row. */
  shared?: { maps: readonly object[]; stated: StatedTables; tables: TableSet };
}

/** A server runs for long, so the oldest filters are forgotten past this many. */
const MAX_ASKED = 10_000;

/** The state starts afresh when the writes are cleared. */
const states = once((_epoch: object) => newState(new ShownLists()));

const newState = (shown: ShownLists): State => ({
  written: new Layer(WRITTEN),
  seen: new Layer(1, shown),
  shown,
  numbers: new Map(),
  indexes: new Map(),
  asked: new BoundedCache(MAX_ASKED),
  touched: new Set(),
  readingOrders: new Map(),
});

export function stateOf({ graph }: Pick<Scope, 'graph'>): State {
  return states(graph.writes.epoch);
}

const tableSets = new WeakMap<Scope, TableSet>();

/** The tables as one request sees them. */
export function tablesOf(scope: Scope): TableSet {
  const state = stateOf(scope);
  const known = tableSets.get(scope);
  if (known?.layers[0] === state.written) return known;
  const stated = statedTablesOf(scope.graph);
  const maps = scope.maps.map(({ mocks }) => mocks);
  const typeMocks = ({ name }: ObjectType): unknown[] => maps.flatMap((mocks) => own(mocks, name) ?? []);
  const over = (layers: Layer[]): TableSet =>
    new TableSet([state.written, ...layers, stated.layer, state.seen], stated.sizes, state.shown, typeMocks);

  const { shared } = state;
  const isSame =
    shared?.stated === stated &&
    shared.maps.length === maps.length &&
    maps.every((mocks, index) => mocks === shared.maps[index]);
  if (!isSame) state.shared = { maps, stated, tables: over([]) };
  // The root's mock may be a function that reads the store, and so comes back here.
  tableSets.set(scope, state.shared!.tables);
  const layers =
    maps.length > 0
      ? mockLayersOf(scope, stated.layer).filter((layer) => layer.changes > 0 || layer.tables.size > 0)
      : [];
  if (layers.length > 0) tableSets.set(scope, over(layers));
  return tableSets.get(scope)!;
}
