import { type Advance, ADVANCE_MODES, BASE } from '../cursor/rules';
import { type BuiltSchema, schemaFor } from '../schema/schemaFor';
import { AmarilloError } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { aBoolean, anyValue, checkValue, oneOf, type Rule, rule, type Rules } from '../support/checkOptions';
import { didYouMean, nearMiss } from '../support/nearest';
import { show, showNames } from '../support/show';
import { type Fields, isList, isRecord } from '../support/values';
import { type Conventions, someConventions } from './Conventions';
import { aDatabase, type Database } from './Database';
import type { Graph } from './Graph';
import type { GRAPH_KEYS } from './graphFiles';

/** A mock map, and what messages call it. */
export interface NamedMocks {
  name: string;
  mocks: Fields;
}

/** A checked graph, shared by every instance that uses it. */
export interface LoadedGraph {
  /** Its own, or the schema files that it takes. */
  readonly typeDefs: unknown;
  readonly built: BuiltSchema;
  readonly resolvers: Graph['resolvers'];
  readonly mocks: Fields | undefined;
  readonly deltas: readonly NamedMocks[];
  /** Empty when the deltas are an array. */
  readonly deltaNames: readonly string[];
  readonly cumulative: boolean;
  readonly advance: Advance | undefined;
  readonly realistic: boolean | undefined;
  readonly database: Database | undefined;
  readonly conventions: Conventions | undefined;
  /** What has been checked for typos, so that each gets one warning. */
  readonly checked: Set<string>;
}

export const anAdvanceMode: Rule = oneOf(...ADVANCE_MODES);
export const aMockMap: Rule = rule('an object of mocks by type name, such as { Product: { stock: 0 } }', isRecord);

const GRAPH_RULES: Rules<Graph> = {
  typeDefs: anyValue,
  resolvers: rule(
    'a resolver map, or a function that returns one',
    (value) => isRecord(value) || typeof value === 'function',
  ),
  mocks: aMockMap,
  deltas: rule('an array or an object of mock maps', (value) => isList(value) || isRecord(value)),
  deltasCumulative: aBoolean,
  advance: anAdvanceMode,
  realistic: aBoolean,
  database: aDatabase,
  conventions: someConventions,
} satisfies Record<(typeof GRAPH_KEYS)[number], Rule>;

/** A graph with no `typeDefs` of its own is loaded once for each schema that it is given. */
const loadedGraphs = new WeakMap<object, Map<unknown, LoadedGraph>>();

export function loadGraph(name: string, graph: unknown, findSchema: () => unknown): LoadedGraph {
  if (!isRecord(graph)) {
    throw new AmarilloError(`Graph ${show(name)} must be an object with typeDefs, but is ${show(graph)}.`);
  }
  const isGraph = Object.keys(graph).length === 0 || Object.keys(graph).some((key) => key in GRAPH_RULES);
  // A `typeDefs` that is undefined is an import that went wrong.
  const borrowed = isGraph && !('typeDefs' in graph) ? findSchema() : undefined;
  return cached(
    cached(loadedGraphs, graph, () => new Map<unknown, LoadedGraph>()),
    borrowed,
    () => {
      const where = `Graph ${show(name)}`;
      checkKeys(where, graph);
      if (graph.typeDefs === undefined && borrowed === undefined) {
        const advice =
          isGraph && !('typeDefs' in graph)
            ? `Put its schema in ${show(`${name}.graphql`)} in the mock folder, or write "amarillo": { "schema": "schema.graphql" } in package.json.`
            : 'Export { typeDefs, mocks, deltas } as the default export. To take the schema from a file, leave the typeDefs key out.';
        throw new AmarilloError(`${where} has no typeDefs: it is ${show(graph)}. ${advice}`);
      }
      const {
        typeDefs,
        resolvers,
        mocks,
        deltas = [],
        deltasCumulative = false,
        advance,
        realistic,
        database,
        conventions,
      } = graph as unknown as Graph;
      for (const [key, delta] of Object.entries(deltas)) {
        checkValue(where, isList(deltas) ? `deltas[${key}]` : `deltas.${key}`, delta ?? null, aMockMap);
      }
      const built = schemaFor(where, typeDefs ?? borrowed);
      return {
        typeDefs: typeDefs ?? borrowed,
        built,
        resolvers,
        mocks,
        deltas: Object.entries<Fields>(deltas as Record<string, Fields>).map(([key, delta]) => ({
          name: `the delta ${isList(deltas) ? key : show(key)}`,
          mocks: delta,
        })),
        deltaNames: isList(deltas) ? [] : Object.keys(deltas),
        cumulative: deltasCumulative,
        advance,
        realistic,
        database,
        conventions,
        checked: new Set(built.inaccessible),
      };
    },
  );
}

/** A module may export more than the graph, so only an evident typo is refused. */
function checkKeys(where: string, graph: Fields): void {
  const keys = Object.keys(GRAPH_RULES);
  for (const key of Object.keys(graph)) {
    const meant = keys.includes(key) ? undefined : nearMiss(key, keys);
    if (meant && graph[meant] === undefined) {
      throw new AmarilloError(`${where} has the unknown key ${show(key)}. Did you mean ${show(meant)}?`);
    }
  }
  for (const [key, keyRule] of Object.entries(GRAPH_RULES)) checkValue(where, key, graph[key], keyRule);
}

/** The index of a step given as an index, a delta's name or -1. */
export function stepIndex(graphName: string, graph: LoadedGraph, step: unknown): number {
  const { deltas, deltaNames } = graph;
  if (typeof step === 'string' && deltaNames.includes(step)) return deltaNames.indexOf(step);
  if (typeof step === 'number' && Number.isInteger(step) && step >= BASE && step < deltas.length) return step;
  const suggestion = typeof step === 'string' ? didYouMean(step, deltaNames) : '';
  const named = deltaNames.length > 0 ? `${showNames(deltaNames)}, or ` : '';
  const valid =
    deltas.length === 0
      ? 'It has no deltas, so its only step is -1.'
      : `Use ${named}an index from 0 to ${deltas.length - 1}, or -1 for the base.`;
  throw new AmarilloError(`Graph ${show(graphName)} has no step ${show(step)}.${suggestion} ${valid}`);
}
