import { type Client, createClient } from '../apollo/createClient';
import { createLink } from '../apollo/createLink';
import { stubsOfMockedResponses } from '../apollo/mockedResponses';
import { sendThroughLink } from '../apollo/sendThroughLink';
import { Transit } from '../apollo/Transit';
import type { Call } from '../control/Call';
import { compileMatcher } from '../control/matchers';
import { throwIfAny } from '../control/Problems';
import { checkReply, type Reply, type ReplyFunction } from '../control/Reply';
import { problemOfUnused } from '../control/unusedStubs';
import { Engine } from '../engine/Engine';
import { ENGINE_RULES, type Step } from '../engine/options';
import { completeSubscription, emitEvent } from '../engine/subscriptions';
import { stepIndex } from '../graph/loadGraph';
import { captureCallSite } from '../support/callSite';
import { aBoolean, checkOptions, milliseconds, rule, type Rules } from '../support/checkOptions';
import { show } from '../support/show';
import { unmergeable } from '../support/unmergeable';
import { isList, isPlainObject, isRecord, toList } from '../support/values';
import { muteActWarningsForAnswer } from './actEnvironment';
import type { Amarillo, AmarilloOptions, FixtureOptions, VerifyOptions, WaitOptions } from './Amarillo';
import { addClient, adoptClient } from './clients';
import { explainValue } from './explaining';
import { Fixtures } from './Fixtures';
import { startHold } from './holding';
import { type Internals, INTERNALS } from './internals';
import { preloadGraphsInJestEsm } from './jestEsm';
import { pushToSubscriptions } from './pushing';
import type { RecorderClient } from './Recorder';
import { showStep } from './stepping';
import { addStub } from './stubbing';
import type { Table } from './Table';
import { tableIn } from './tables';
import { joinRunningTest, testRun } from './testRun';
import { unlessAbandoned, Waiter } from './Waiter';
import { waitForCalls, waitUntilIdle } from './waits';

export const AMARILLO_RULES: Rules<AmarilloOptions> = {
  ...ENGINE_RULES,
  mocks: rule(
    "an object of mocks by type name, or MockedProvider's array",
    (value) => isRecord(value) || isList(value),
  ),
};

preloadGraphsInJestEsm();

const VERIFY_RULES: Rules<VerifyOptions> = { unusedStubs: aBoolean };
const WAIT_RULES: Rules<WaitOptions> = { timeout: milliseconds };

/**
 * Makes one test's mock server. Instances share nothing unless they are given the same store.
 *
 * @example
 * const amarillo = createAmarillo({ graph: 'shop' });
 * render(<MockedAmarilloProvider amarillo={amarillo}><Shelf /></MockedAmarilloProvider>);
 * await amarillo.step();
 */
export function createAmarillo(options: AmarilloOptions = {}): Amarillo {
  const graphName = isRecord(options) && typeof options.graph === 'string' ? ` for graph ${show(options.graph)}` : '';
  checkOptions(
    `createAmarillo()${graphName}`,
    options,
    AMARILLO_RULES,
    'typeDefs' in Object(options) ? ' A graph goes in the graph option: { graph: { typeDefs } }.' : '',
  );
  return instanceOn(createInternals(options));
}

function createInternals(options: AmarilloOptions): Internals {
  const { mocks } = options;
  const recorderClient: RecorderClient = {
    sendThroughLink,
    verify: () => engine.problems.verify(),
    callsInFlight: () => [...engine.exchanges].map(({ call }) => call),
  };
  const engine: Engine = new Engine(
    { ...options, mocks: isList(mocks) ? undefined : mocks },
    {
      initialStubs: isList(mocks) ? () => stubsOfMockedResponses(mocks) : undefined,
      recording: (call) => (internals.recorder ?? testRun.recorder ?? testRun.betweenTests)?.(call, recorderClient),
    },
  );
  const clients = new Set<Client>();
  const internals: Internals = {
    engine,
    waiter: new Waiter(engine),
    transit: new Transit(engine),
    clients,
    fixtures: new Fixtures(engine, clients),
    recorder: testRun.recorder,
    waitTimeout: 1_000,
  };
  engine.listeners.add(() => testRun.active?.add(internals));
  testRun.active?.add(internals);
  return internals;
}

function instanceOn(internals: Internals): Amarillo {
  const { engine, fixtures } = internals;
  const { graphs } = engine;
  const link = createLink(engine, muteActWarningsForAnswer);

  // These are async so that a wrong argument rejects, and named so that a stack can start at their caller.
  async function goTo(step: Step, graph?: string): Promise<void> {
    const session = graphs.get(graph);
    return unlessAbandoned(
      showStep(internals, session, stepIndex(session.name, session.graph, step), captureCallSite(goTo)),
    );
  }

  async function step(graph?: string): Promise<void> {
    return unlessAbandoned(showStep(internals, graphs.get(graph), 'next', captureCallSite(step)));
  }

  async function refetch(graph?: string): Promise<void> {
    return unlessAbandoned(showStep(internals, graphs.get(graph), 'same', captureCallSite(refetch)));
  }

  function table(typeName: string, graph?: string): Table {
    return tableIn(graphs.get(graph), typeName, captureCallSite(table));
  }

  function stub(matcher: unknown, replies: unknown, stubOptions: { times?: number } = {}): () => void {
    return addStub(engine, compileMatcher('stub()', matcher), replies, stubOptions, captureCallSite(stub));
  }

  function fixture(document: unknown, data?: unknown, fixtureOptions: FixtureOptions = {}): unknown {
    return fixtures.make(document, data, fixtureOptions, captureCallSite(fixture));
  }

  function calls(matcher?: unknown): Call[] {
    const test = matcher === undefined ? undefined : compileMatcher('calls()', matcher);
    return engine.log.calls.filter((call) => test?.matches(call) ?? true);
  }

  async function waitFor(matchers: unknown, waitOptions: WaitOptions = {}): Promise<Call | Call[]> {
    checkOptions('waitFor()', waitOptions, WAIT_RULES);
    const tests = toList(matchers).map((matcher) => compileMatcher('waitFor()', matcher));
    const found = await unlessAbandoned(
      waitForCalls(internals, tests, waitOptions.timeout ?? internals.waitTimeout, captureCallSite(waitFor)),
    );
    return isList(matchers) ? found : found[0]!;
  }

  async function settled(waitOptions: WaitOptions = {}): Promise<void> {
    checkOptions('settled()', waitOptions, WAIT_RULES);
    return unlessAbandoned(
      waitUntilIdle(internals, { where: 'settled()', site: captureCallSite(settled), timeout: waitOptions.timeout }),
    );
  }

  async function explain(matcher: unknown, path: string): Promise<string> {
    return unlessAbandoned(
      explainValue(internals, compileMatcher('explain()', matcher), path, captureCallSite(explain)),
    );
  }

  async function emit(matcher: unknown, reply: unknown = {}): Promise<void> {
    const [test, site] = [compileMatcher('emit()', matcher), captureCallSite(emit)];
    if (typeof reply !== 'function') checkReply(`emit() for ${test.description}`, reply);
    return unlessAbandoned(
      pushToSubscriptions(internals, 'emit()', test, site, (exchange) =>
        emitEvent(exchange, reply as Reply | ReplyFunction, site),
      ),
    );
  }

  async function complete(matcher: unknown): Promise<void> {
    const test = compileMatcher('complete()', matcher);
    return unlessAbandoned(
      pushToSubscriptions(internals, 'complete()', test, captureCallSite(complete), completeSubscription),
    );
  }

  const amarillo: Amarillo = {
    link,
    createClient(clientOptions) {
      const client = createClient(link, internals, clientOptions);
      addClient(internals, client);
      return client;
    },
    adopt(client) {
      adoptClient(internals, client);
      return client;
    },
    cursor: (graph) => graphs.get(graph).cursor.read(),
    goTo,
    step,
    refetch,
    table: table as Amarillo['table'],
    reset() {
      engine.reset();
      fixtures.restart();
      joinRunningTest(internals);
    },
    fixture: fixture as Amarillo['fixture'],
    entities: (graph) => graphs.get(graph).entityStore,
    stub: stub as Amarillo['stub'],
    hold: (matcher) => startHold(internals, compileMatcher('hold()', matcher)),
    calls: calls as Amarillo['calls'],
    waitFor: waitFor as Amarillo['waitFor'],
    settled,
    explain,
    emit,
    complete,
    verify(verifyOptions: unknown = {}) {
      // It may be passed as a hook, which a runner calls with arguments of its own.
      const given = isPlainObject(verifyOptions) ? verifyOptions : {};
      checkOptions('verify()', given, VERIFY_RULES);
      const unused = given.unusedStubs ? engine.stubs.unused.map((each) => problemOfUnused(each, engine.log)) : [];
      throwIfAny([...engine.problems.take(), ...unused]);
    },
  };
  return Object.defineProperty(unmergeable(amarillo, 'Amarillo'), INTERNALS, { value: internals });
}
