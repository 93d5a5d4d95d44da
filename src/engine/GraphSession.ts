import type { GraphQLSchema } from 'graphql';
import type { Reply } from '../control/Reply';
import type { ConventionsLayer } from '../conventions/Lines';
import { Cursor } from '../cursor/Cursor';
import type { CursorStore } from '../cursor/CursorStore';
import { deltasAt } from '../cursor/rules';
import { createScope } from '../data/createScope';
import { entityWriterOf } from '../data/entityReader';
import type { DataSettings } from '../data/settings';
import type { GraphData, MockObject, Scope, TableChange } from '../data/types';
import { warnOfUnknownTypes } from '../data/warnings';
import { CurrentScope } from '../entities/CurrentScope';
import { EntityStore } from '../entities/EntityStore';
import { HandedOut } from '../entities/HandedOut';
import { Writes } from '../entities/Writes';
import { configuration } from '../graph/configure';
import type { OnIgnored } from '../graph/Conventions';
import type { LoadedGraph } from '../graph/loadGraph';
import type { Project } from '../graph/Project';
import { withLeafResolvers } from '../graph/withLeafResolvers';
import '../infer/forEveryMode';
import type { Mode } from '../model/Mode';
import { loadMissingRulesWith } from '../model/part';
import { conventionsOf, withConventions } from '../model/stated';
import type { Field } from '../schema/ObjectType';
import type { Operation } from '../schema/Operation';
import { readResolvers, type ResolverTable } from '../schema/resolvers';
import type { DatabaseAt } from '../store/tables/statedTables';
import { once } from '../support/once';
import { show } from '../support/show';
import { unlessThrown } from '../support/unlessThrown';
import type { Fields } from '../support/values';
import { loadConventions, loadExtras, loadTables } from './loadExtras';
import { dataSettingsOf, type EngineOptions } from './options';
import { settingsAround } from './settingsAround';

/** A server runs for long, so the entities that it has served are forgotten, oldest first, past this many. */
const MAX_KEPT = 50_000;

const NO_RESOLVERS: ResolverTable = new Map();

// The file for `database` brings every rule there is.
loadMissingRulesWith(loadTables);

/** What the sessions of one instance share. */
export interface SessionOwner {
  store: CursorStore;
  keyFields: GraphData['keyFields'];
  projectNow: () => Project;
  onChanges: (session: GraphSession, changes: readonly TableChange[]) => void;
}

/** One instance's state for one graph. Making one touches nothing that grows with the schema or the deltas. */
export class GraphSession implements GraphData {
  schema: GraphQLSchema;
  resolvers: ResolverTable;
  readonly cursor: Cursor;
  readonly writes = new Writes();
  readonly kept = new Writes(MAX_KEPT);
  readonly handedOut = new HandedOut<MockObject>();
  readonly scopes = new CurrentScope<Scope>();
  readonly entityStore = new EntityStore(this, (method, work) => {
    const current = this.scopes.get();
    const scope = current ?? this.scopeAt(this.cursor.read(), {});
    const { count } = this.writes;
    const result = this.scopes.during(scope, () => work(entityWriterOf(scope, method)));
    // A live query hears of the writes inside a request when that request ends.
    if (!current && this.mode === 'database' && this.writes.count > count) this.announce([]);
    return result;
  });
  settings: DataSettings;
  readonly checked: Set<string>;
  /** Undefined if the graph has no back end. */
  readonly mode: Mode | undefined;
  readonly keyFields: GraphData['keyFields'];
  readonly onIgnored: OnIgnored | undefined;
  /** The fields that `onIgnored` has spoken of. */
  readonly spokenOf = new Set<Field>();
  private readonly faultsGiven = new Set<Error>();
  private readonly layers: readonly ConventionsLayer[];
  private readonly databases: readonly DatabaseAt[];

  constructor(
    readonly name: string,
    readonly graph: LoadedGraph,
    private readonly options: EngineOptions,
    private readonly owner: SessionOwner,
  ) {
    this.keyFields = owner.keyFields;
    const realistic = options.realistic ?? graph.realistic ?? configuration.realistic ?? owner.projectNow().realistic;
    const { layers, databases } = settingsAround(name, graph, options, owner.projectNow);
    [this.layers, this.databases] = [layers, databases];
    const isDatabase = Boolean(databases.findLast(({ database }) => database !== undefined)?.database);
    this.settings = dataSettingsOf({
      ...options,
      realistic: isDatabase || realistic,
      now: isDatabase ? (options.now ?? unlessThrown(owner.projectNow)?.now) : undefined,
    });
    if (this.settings.realistic) this.mode = isDatabase ? 'database' : 'realistic';
    this.schema = this.viewOf(graph.built.schema);
    if (isDatabase) loadTables().stateTables(this, databases);
    if (this.mode)
      this.onIgnored = options.onIgnored ?? configuration.onIgnored ?? unlessThrown(owner.projectNow)?.onIgnored;
    this.resolvers = graph.built.resolvers ?? NO_RESOLVERS;
    this.checked = graph.checked;
    this.cursor = this.cursorIn(owner.store);
  }

  get inaccessible(): GraphData['inaccessible'] {
    return this.graph.built.inaccessible;
  }

  cursorIn(store: CursorStore): Cursor {
    return new Cursor(
      store,
      this.name,
      this.graph.deltas.length,
      this.options.advance ?? this.graph.advance ?? 'request',
    );
  }

  announce(changes: readonly TableChange[]): void {
    this.owner.onChanges(this, changes);
  }

  clear(): void {
    this.writes.clear();
    this.kept.clear();
    this.handedOut.clear();
    this.spokenOf.clear();
  }

  /** Forgets all writes, and makes the resolvers anew, since their function may seed the store or keep state. */
  startState(): void {
    const { resolvers, built } = this.graph;
    this.clear();
    if (!resolvers) return;
    const map: unknown = typeof resolvers === 'function' ? resolvers(this.entityStore) : resolvers;
    const { table, leaves } = readResolvers(`Graph ${show(this.name)}`, built, map);
    this.resolvers = table;
    if (leaves) this.schema = this.viewOf(withLeafResolvers(this.graph, leaves));
  }

  /** An operation and its variables as the server reads them. */
  understand(operation: Operation, variables: Fields): { operation: Operation; variables: Fields } {
    const { snakeCase, typenameInInputs } = conventionsOf(this.schema);
    if (!snakeCase && !typenameInInputs) return { operation, variables };
    return loadConventions().asServerReads(this.schema, { snakeCase, typenameInInputs }, operation, variables);
  }

  /** The faults in a file of conventions that have come to light, now that some fields have run. Each is given once. */
  newFaultsInFiles(fields: readonly Field[]): Error[] {
    if (!this.layers.some(({ isFile }) => isFile)) return [];
    const faults = loadConventions()
      .faultsInFiles(this.schema, fields, this.mode && loadExtras())
      .filter((fault) => !this.faultsGiven.has(fault));
    for (const fault of faults) this.faultsGiven.add(fault);
    return faults;
  }

  private viewOf(schema: GraphQLSchema): GraphQLSchema {
    const { layers, mode } = this;
    const conventions =
      layers.length > 0 ? loadConventions().readConventions(schema, layers, mode !== undefined) : undefined;
    const plain = (): GraphQLSchema => (conventions ? withConventions(schema, conventions) : schema);
    const view =
      mode === 'database' ? loadTables().schemaWithTables(schema, conventions ?? {}, this.databases) : plain();
    if (conventions && mode) loadConventions().checkLinesInCode(view, loadExtras());
    return view;
  }

  scopeAt(step: number, headers: Record<string, string>, reply: Pick<Reply, 'mocks' | 'edge'> = {}): Scope {
    const { deltas, cumulative, mocks } = this.graph;
    const maps = [
      reply.mocks && { name: "the reply's mocks", mocks: reply.mocks },
      ...deltasAt(step, deltas, cumulative),
      this.options.mocks && { name: "the instance's mocks", mocks: this.options.mocks },
      mocks && { name: "the graph's mocks", mocks },
    ].filter((map) => map !== undefined);
    for (const map of maps) warnOfUnknownTypes(this, map.mocks);
    const edgeName = reply.edge ?? this.settings.edge;
    const edge = edgeName && loadExtras().EDGES[edgeName];
    const settings = edge ? { ...this.settings, ...edge.settings, edge: edgeName } : this.settings;
    const extras = settings.realistic ? loadExtras() : undefined;
    const tables = this.mode === 'database' ? loadTables() : undefined;
    const swaps = [
      edge,
      shapesValues(this.schema) ? loadConventions().statedValues : undefined,
      tables?.aggregates,
      tables?.tableValues,
      extras?.listCounts,
      tables?.lifelikeValues,
      extras?.healthyValues,
    ].filter((swap) => swap !== undefined);
    const backEnd = tables?.database ?? extras?.realistic;
    return createScope({ graph: this, maps, context: { headers }, settings, backEnd, swaps });
  }
}

const shapesValues = once((schema: GraphQLSchema): boolean => {
  const { statements } = conventionsOf(schema);
  if (!statements) return false;
  return statements.usesKey('sameAs') || statements.usesKey('values') || statements.typesUsingKey('key').length > 0;
});
