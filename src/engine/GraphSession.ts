import { Cursor } from '../cursor/Cursor';
import type { CursorStore } from '../cursor/CursorStore';
import { deltasAt } from '../cursor/rules';
import { type DataSettings, type DataSource, Scope } from '../data/Scope';
import { warnOfUnknownTypes } from '../data/slips';
import { Entities } from '../data/store/Entities';
import { EntityStore } from '../data/store/EntityStore';
import type { GraphQLSchema } from 'graphql';
import type { LoadedGraph } from '../graph/loadGraph';
import { readResolvers, type ResolverTable } from '../graph/resolvers';
import { withLeafResolvers } from '../graph/withLeafResolvers';
import { show } from '../support/show';
import type { Fields } from '../support/values';
import { dataSettingsOf, type EngineOptions } from './options';

const NO_RESOLVERS: ResolverTable = new Map();

/** One instance's state for one graph. Making one touches nothing that grows with the schema or the deltas. */
export class GraphSession implements DataSource {
  schema: GraphQLSchema;
  resolvers: ResolverTable;
  readonly cursor: Cursor;
  readonly entities = new Entities();
  readonly entityStore: EntityStore = new EntityStore(this, () => this.scopeAt(this.cursor.read(), {}));
  readonly settings: DataSettings;
  readonly checked: Set<string>;

  constructor(
    readonly name: string,
    readonly graph: LoadedGraph,
    private readonly options: EngineOptions,
    store: CursorStore,
  ) {
    this.schema = graph.built.schema;
    this.resolvers = graph.built.resolvers ?? NO_RESOLVERS;
    this.settings = dataSettingsOf(options);
    this.checked = graph.checked;
    this.cursor = this.cursorIn(store);
  }

  cursorIn(store: CursorStore): Cursor {
    return new Cursor(
      store,
      this.name,
      this.graph.deltas.length,
      this.options.advance ?? this.graph.advance ?? 'request',
    );
  }

  /** Forgets all writes, and makes the resolvers anew, since their function may seed the store or keep state. */
  startState(): void {
    const { resolvers, built } = this.graph;
    this.entities.clear();
    if (!resolvers) return;
    const map: unknown = typeof resolvers === 'function' ? resolvers(this.entityStore) : resolvers;
    const { table, leaves } = readResolvers(`Graph ${show(this.name)}`, built.schema, map, built.resolvers);
    this.resolvers = table;
    this.schema = withLeafResolvers(this.graph, leaves);
  }

  scopeAt(step: number, headers: Record<string, string>, replyMocks?: Fields): Scope {
    const { deltas, cumulative, mocks } = this.graph;
    const maps = [replyMocks, ...deltasAt(step, deltas, cumulative), this.options.mocks, mocks].filter(
      (map) => map !== undefined,
    );
    for (const map of maps) warnOfUnknownTypes(this, map);
    return new Scope(this, maps, { headers });
  }
}
