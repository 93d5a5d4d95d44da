import type { CursorStore } from '../cursor/CursorStore';
import { BASE } from '../cursor/rules';
import { CHOOSE_A_GRAPH, DEFAULT_GRAPH, findGraph, loadGraphOfProject, unknownGraph } from '../graph/findGraph';
import { stepIndex } from '../graph/loadGraph';
import type { Project } from '../graph/Project';
import { host } from '../host/node';
import type { KeyFields } from '../model/Key';
import type { AmarilloError } from '../support/AmarilloError';
import { show } from '../support/show';
import { own } from '../support/values';
import { GraphSession, type SessionOwner } from './GraphSession';
import { dataSettingsOf, type EngineOptions, graphNameOf } from './options';

/** The graphs that one instance has used, and the rule for which one a request gets. */
export class Graphs {
  /** The graph of a request with no header. */
  readonly mainName: string;
  readonly headerName: string;
  /** The `keyFields` of the instance's clients, by type name. */
  readonly keyFields = new Map<string, KeyFields | false>();
  private readonly sessions = new Map<string, GraphSession>();
  private readonly store: CursorStore;

  constructor(
    private options: EngineOptions,
    private readonly projectNow: () => Project,
    private readonly onChanges: SessionOwner['onChanges'],
  ) {
    this.mainName = graphNameOf(options);
    this.headerName = (
      options.headerName ??
      host.environmentVariable('AMARILLO_HEADER_NAME') ??
      'amarillo-graph-name'
    ).toLowerCase();
    this.store = options.store ?? new Map<string, number>();
    if (options.graph !== undefined || options.at !== undefined) this.get();
    // So that a mistake in a table is thrown at the line that made it.
    else if (typeof options.database === 'object') this.find();
  }

  get used(): GraphSession[] {
    return [...this.sessions.values()];
  }

  /** Unlike `find`, it loads no graph. */
  usedAs(name: string | undefined): GraphSession | undefined {
    return name === undefined ? undefined : this.sessions.get(name);
  }

  /** The name in a request's header, if any. */
  nameIn(headers: Record<string, string>): string | undefined {
    return own(headers, this.headerName) || undefined;
  }

  find(name: string = this.mainName): GraphSession | undefined {
    let session = this.sessions.get(name);
    if (session) return session;
    const { graph: given, at } = this.options;
    const isMain = name === this.mainName;
    const { store, keyFields, projectNow, onChanges } = this;
    const graph =
      isMain && typeof given === 'object' ? loadGraphOfProject(name, given, projectNow) : findGraph(name, projectNow);
    if (!graph) return undefined;
    session = new GraphSession(name, graph, this.options, { store, keyFields, projectNow, onChanges });
    if (isMain && at !== undefined) session.cursor.set(this.startOf(session));
    session.startState();
    this.sessions.set(name, session);
    return session;
  }

  get(name: string = this.mainName): GraphSession {
    const session = this.find(name);
    if (session) return session;
    const wasNamed = name !== DEFAULT_GRAPH || this.options.graph !== undefined;
    throw this.unknown(
      wasNamed
        ? `There is no graph named ${show(name)}.`
        : `No graph was chosen, and none is named "default". ${CHOOSE_A_GRAPH}`,
      name,
    );
  }

  unknown(opening: string, name: string, closing = ''): AmarilloError {
    return unknownGraph(
      this.projectNow(),
      name,
      typeof this.options.graph === 'object' ? [DEFAULT_GRAPH] : [],
      opening,
      closing,
    );
  }

  /** Changes what is generated from now on. */
  vary(variation: Pick<EngineOptions, 'edge' | 'seed'>): void {
    this.options = { ...this.options, ...variation };
    const { edge, seed } = dataSettingsOf(this.options);
    for (const session of this.sessions.values()) session.settings = { ...session.settings, edge, seed };
  }

  reset(): void {
    for (const session of this.sessions.values()) {
      session.cursor.restart(this.startOf(session));
      session.startState();
    }
  }

  private startOf({ name, graph }: GraphSession): number {
    const { at } = this.options;
    return name === this.mainName && at !== undefined ? stepIndex(name, graph, at) : BASE;
  }
}
