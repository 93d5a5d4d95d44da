import type { Call } from '../control/Call';
import { anEdge } from '../control/Reply';
import type { Chosen, Stub } from '../control/Stubs';
import type { CursorStore } from '../cursor/CursorStore';
import type { Advance } from '../cursor/rules';
import { DEFAULT_MAX_OBJECTS } from '../data/limits';
import type { DataSettings, Edge } from '../data/settings';
import { hashText } from '../generate/hash';
import { anOnIgnored, type Conventions, type OnIgnored, someConventions } from '../graph/Conventions';
import { aDatabase, aMoment, type Database } from '../graph/Database';
import { DEFAULT_GRAPH } from '../graph/findGraph';
import type { Graph } from '../graph/Graph';
import { aMockMap, anAdvanceMode } from '../graph/loadGraph';
import type { MockMap } from '../graph/mockTypes';
import type { Project } from '../graph/Project';
import { aBoolean, aFunction, aName, milliseconds, rule, type Rules, wholeNumber } from '../support/checkOptions';
import type { Eventually } from '../support/eventually';
import { millisecondsOf } from '../support/magnitude';
import { hasMethod, isRecord } from '../support/values';

/** A delta's index or name, or -1 for the base. */
export type Step = number | string;

export interface EngineOptions {
  /** A graph, or the name of one. Default: the graph named `default`, if there is one. */
  graph?: Graph | string;
  /** Where the cursor lives. Default: a new `Map`. */
  store?: CursorStore;
  /** When the cursor moves. Default: the graph's `advance`, else `'request'`. */
  advance?: Advance;
  /** The step to start at. */
  at?: Step;
  /** Mocks over the graph's own, and under its deltas. */
  mocks?: MockMap;
  /** Makes the schema behave like a working back end. Default: the graph's `realistic`, else the project's, else false. */
  realistic?: boolean;
  /** Answers from related tables: `true`, or tables by type name, which merge over the graph's and the project's. */
  database?: Database;
  /** What the schema cannot say of itself. They merge over the graph's and the project's. */
  conventions?: Conventions;
  /** What to do when a mutation, a required argument or free text is ignored. Default: the project's, else `'off'`. */
  onIgnored?: OnIgnored;
  /** Swaps generated values for ones that break screens. */
  edge?: Edge;
  /** Another seed gives other generated values. Default: 0. */
  seed?: number | string;
  /** Under `database`, the moment around which rows happened. Default: the project's, else the same values on every day. */
  now?: Date | string | number;
  /** The length of a generated list. Default: 2. */
  listLength?: number;
  /** The number of items in a generated Relay connection and, under `realistic` or `database`, in any list that pages. Default: 25. */
  connectionSize?: number;
  /** Milliseconds before each answer. Default: none, and no timer. */
  delay?: number;
  /** Whether `@defer` and `@stream` come in parts. Default: in process on graphql 17, and otherwise only under `releaseNext()`. */
  inParts?: boolean;
  /** Makes a request that no stub or recording matches a problem. Default: false. */
  strict?: boolean;
  /** The header that picks a graph. Default: `AMARILLO_HEADER_NAME`, else `amarillo-graph-name`. */
  headerName?: string;
  /** The most objects in one response. Default: 200,000. */
  maxObjects?: number;
  /** Gets each mistake of the test's author as it happens. Default: `console.error`. */
  onProblem?: (problem: Error) => void;
}

export const ENGINE_RULES: Rules<EngineOptions> = {
  graph: rule('a graph or its name', (value) => aName.accepts(value) || isRecord(value)),
  store: rule(
    'an object with get(name) and set(name, cursor), such as a Map',
    (value) => hasMethod(value, 'get') && hasMethod(value, 'set'),
  ),
  advance: anAdvanceMode,
  at: rule("a delta's index or name", (value) => typeof value === 'number' || typeof value === 'string'),
  mocks: aMockMap,
  realistic: aBoolean,
  database: aDatabase,
  conventions: someConventions,
  onIgnored: anOnIgnored,
  edge: anEdge,
  seed: rule('a number or a string', (value) => Number.isFinite(value) || typeof value === 'string'),
  now: aMoment,
  listLength: wholeNumber(0),
  connectionSize: wholeNumber(0),
  delay: milliseconds,
  inParts: aBoolean,
  strict: aBoolean,
  headerName: rule("a header's name", (value) => typeof value === 'string' && /^[\w!#$%&'*+.^`|~-]+$/.test(value)),
  maxObjects: wholeNumber(1),
  onProblem: aFunction,
};

export function graphNameOf({ graph }: Pick<EngineOptions, 'graph'>): string {
  return typeof graph === 'string' ? graph : DEFAULT_GRAPH;
}

export function dataSettingsOf({
  seed = 0,
  listLength = 2,
  connectionSize = 25,
  maxObjects = DEFAULT_MAX_OBJECTS,
  realistic = false,
  edge,
  now,
}: EngineOptions): DataSettings {
  return {
    seed: hashText(String(seed), 0),
    listLength,
    connectionSize,
    maxObjects,
    realistic,
    edge,
    now: now === undefined ? undefined : millisecondsOf(now),
  };
}

/** What an adapter adds to the options that users give. */
export interface EngineSetup {
  /** The stubs to start with, strongest first. Called again on each reset. */
  initialStubs?: () => Stub[];
  /** Asked when no stub answers, before the graph. */
  recording?: (call: Call) => Eventually<Chosen | undefined>;
  /** How many calls the log keeps. */
  logLimit?: number;
  /** Where graphs and settings come from. Default: the project of the test file or the working directory. */
  projectNow?: () => Project;
  /** Is told of each call as it ends, and of a subscription also as it opens. */
  onCall?: (call: Call) => void;
}
