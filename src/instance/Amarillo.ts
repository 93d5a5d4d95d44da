import type { ApolloLink } from '@apollo/client/core';
import type { IMockStore } from '@graphql-tools/mock';
import type { Client, ClientOptions } from '../apollo/createClient';
import type { MockedResponse } from '../apollo/mockedResponses';
import type { Call } from '../control/Call';
import type { DataIn, Fixture, PartialData, Spelt } from '../control/dataTypes';
import type { AnyMatcher, Matcher, TypedDocument } from '../control/matchers';
import type { Replies, Reply, ReplyFunction } from '../control/Reply';
import type { EngineOptions, Step } from '../engine/options';
import type { MockMap } from '../graph/mockTypes';
import type { NotInferred } from '../support/NotInferred';
import type { Fields } from '../support/values';
import type { AnyRow, Table } from './Table';

/** The options of `createAmarillo`. All are optional. */
export interface AmarilloOptions extends Omit<EngineOptions, 'mocks'> {
  /** Mocks over the graph's own and under its deltas, or the array that Apollo's `MockedProvider` takes. */
  mocks?: MockMap | readonly MockedResponse[];
}

/** `Disposable` where the user's `lib` has it, so that the types also compile where it does not. */
type MaybeDisposable = SymbolConstructor extends { dispose: infer Dispose extends symbol }
  ? { [Key in Dispose]: () => void }
  : unknown;

/** Removes a stub. With `using`, the stub goes at the end of the block. */
export type StubRemover = (() => void) & MaybeDisposable;

/** Keeps answers back. Both functions resolve once React has rendered what they let through. */
export interface Hold {
  /** Delivers everything that is held, and ends the hold. */
  release(this: void): Promise<void>;
  /** Delivers the oldest held answer, chunk or event, and goes on holding. Waits for one if there is none. */
  releaseNext(this: void): Promise<void>;
}

/** How long a wait may take. */
export interface WaitOptions {
  /** In milliseconds. */
  timeout?: number;
}

/** The options of `fixture`. */
export interface FixtureOptions<Variables = Fields> {
  /** Code Generator gives a fragment's document no type for these. */
  variables?: unknown extends Variables ? Fields : Variables;
  /** Which fragment, where the document has several that no other one spreads. */
  fragmentName?: string;
  /** The graph's name. Default: the instance's graph. */
  graph?: string;
}

/** What `verify` also looks for. */
export interface VerifyOptions {
  /** Also throws for stubs and `mocks` entries that nothing used. */
  unusedStubs?: boolean;
}

/** One test's mock server: a link, and the means to step, steer and observe it. */
export interface Amarillo {
  /** The terminating link. */
  readonly link: ApolloLink;
  /** An `ApolloClient` on the link, with a new cache that knows the schema's `possibleTypes`. */
  createClient(this: void, options?: ClientOptions): Client;
  /** Makes steps, waits and fixtures reach a client that the app made. Returns the client. */
  adopt<Own extends Client>(this: void, client: Own): Own;

  /** The index of the delta that the next request gets, or -1 for none. */
  cursor(this: void, graph?: string): number;
  /** Shows a step: refetches the active queries from it, and resolves once React has rendered them. */
  goTo(this: void, step: Step, graph?: string): Promise<void>;
  /** Shows the next step, as `goTo` does. After the last delta comes the base. */
  step(this: void, graph?: string): Promise<void>;
  /** Goes back to the start: cursor, stubs, holds, calls, problems and entity writes. */
  reset(this: void): void;
  /** Refetches the active queries, with the cursor where it is, and resolves once React has rendered them. */
  refetch(this: void, graph?: string): Promise<void>;
  /**
   * The rows of a type under `database`, to read and to change.
   *
   * @example
   * amarillo.table<Task>('Task').insert({ title: 'Dust' });
   * await amarillo.refetch();
   */
  table<Row = AnyRow>(this: void, typeName: string, graph?: string): Table<Row>;
  /** The entity store that the graph's resolvers use. */
  entities(this: void, graph?: string): IMockStore;

  /** Answers matching requests until it is removed or spent. The newest stub wins. */
  stub<Data = Fields, Variables = Fields, Given extends Replies<Data, Variables> | [] = Replies<Data, Variables>>(
    this: void,
    matcher: Matcher<Data, Variables>,
    reply: Given & NotInferred<Spelt<DataIn<Given>, Data>>,
    options?: { times?: number },
  ): StubRemover;
  /** Keeps matching answers back until they are released. */
  hold<Data = Fields, Variables = Fields>(this: void, matcher: Matcher<Data, Variables>): Hold;

  /**
   * The data of a fragment or an operation at the current step: `data` where it is stated, and the
   * graph's values for the rest. It is no call. A fragment's is also in the caches of the instance's clients.
   *
   * @example
   * const product = amarillo.fixture(PRODUCT_CARD, { name: 'Samovar' });
   */
  fixture<Data = Fields, Variables = Fields, Given extends PartialData<Data> = PartialData<Data>>(
    this: void,
    document: TypedDocument<Data, Variables>,
    data?: Given & NotInferred<Spelt<Given, Data>>,
    options?: FixtureOptions<NotInferred<Variables>>,
  ): Fixture<Data>;

  /** The calls so far, in order of arrival. */
  calls<Data = Fields, Variables = Fields>(this: void, matcher?: Matcher<Data, Variables>): Call<Data, Variables>[];
  /** The next finished call, or open subscription, not yet waited for. Fails after 1,000 ms by default. */
  waitFor<Data = Fields, Variables = Fields>(
    this: void,
    matcher: Matcher<Data, Variables>,
    options?: WaitOptions,
  ): Promise<Call<Data, Variables>>;
  /** A call for each matcher. */
  waitFor<const Matchers extends readonly AnyMatcher[]>(
    this: void,
    matchers: Matchers,
    options?: WaitOptions,
  ): Promise<{ -readonly [Index in keyof Matchers]: CallOf<Matchers[Index]> }>;
  /** Resolves when only held requests are in flight, follow-up requests included. */
  settled(this: void, options?: WaitOptions): Promise<void>;

  /**
   * Says, for the latest matching call, which source gave the value at a path of its data, which
   * sources that one hid, and which arguments were ignored.
   *
   * @example
   * console.log(await amarillo.explain('Products', 'products.0.stock'));
   */
  explain<Data = Fields, Variables = Fields>(
    this: void,
    matcher: Matcher<Data, Variables>,
    path: string,
  ): Promise<string>;

  /** Pushes an event to the matching open subscriptions. The graph fills in the rest of its data. */
  emit<Data = Fields, Variables = Fields>(
    this: void,
    matcher: Matcher<Data, Variables>,
    reply?: Reply<NotInferred<Data>> | ReplyFunction<NotInferred<Data>, NotInferred<Variables>>,
  ): Promise<void>;
  /** Ends the matching open subscriptions. */
  complete<Data = Fields, Variables = Fields>(this: void, matcher: Matcher<Data, Variables>): Promise<void>;

  /** Throws the problems so far, and forgets them. */
  verify(this: void, options?: VerifyOptions): void;
  /** Throws the problems so far. In this form it can be passed as a runner's hook. */
  verify(this: void): void;
}

type CallOf<Of> = Of extends { kind: unknown; __apiType?: (variables: infer Variables) => infer Data }
  ? unknown extends Data
    ? Call
    : Call<Data, Variables>
  : Call;
