import { type MockedResponse, stubsOfMockedResponses } from '../apollo/mockedResponses';
import { anEdge } from '../control/Reply';
import type { Edge } from '../data/settings';
import type { Engine } from '../engine/Engine';
import type { GraphSession } from '../engine/GraphSession';
import { stepIndex } from '../graph/loadGraph';
import type { Amarillo } from '../instance/Amarillo';
import { AMARILLO_RULES, createAmarillo } from '../instance/createAmarillo';
import type { Fixtures, KeptFixture } from '../instance/Fixtures';
import { internalsOf } from '../instance/internals';
import { type MockedAmarilloProviderProps, readProps } from '../react/props';
import { messageOf } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { aFunction, anObject, checkValue, rule } from '../support/checkOptions';
import { type Eventually, then } from '../support/eventually';
import { unlessThrown } from '../support/unlessThrown';
import { isList } from '../support/values';
import type { AmarilloParameters, SetUp } from './parameters';
import type { Choices, Command, Explanation, Mode, Variation } from './protocol';
import type { UsedArgs } from './UsedArgs';

const WHERE = 'parameters.amarillo';

const MODE_REPLIES = {
  loading: { delay: Infinity, networkError: true },
  failing: { networkError: 'The network request failed.' },
};

/** What a cache from the parameters held at first, so that one story's data does not leak into the next. */
const firstContents = new WeakMap<object, unknown>();

/** The fixtures that an instance had before any story, such as those in `args`. A reset must not lose them. */
const firstFixtures = new WeakMap<Fixtures, readonly KeptFixture[]>();

const aSharedSetUp = rule(
  'a function, a mocks array or false',
  (value) => value === false || typeof value === 'function' || isList(value),
);

/** One showing of one story: its instance, and what the panel has done to it. */
export class StorySession {
  readonly amarillo: Amarillo;
  readonly engine: Engine;
  readonly providerProps: MockedAmarilloProviderProps;
  /** Settles once `setup` has run. */
  readonly ready: Promise<unknown>;
  mode: Mode = 'normal';
  /** Goes up each time that the story must mount again, with a new client. */
  mounts = 0;
  variation: Variation = {};
  explanation: Explanation | undefined;
  /** How many calls the panel no longer shows. They stay in the log, where a `play` function may look for them. */
  cleared = 0;
  /** The table that the panel has open. */
  table: string | undefined;
  /** The step that was chosen in the panel. One that a `play` function went to is no choice. */
  private step: number | undefined;
  private readonly setUps: Pick<AmarilloParameters, 'setup' | 'shared'>;
  private removeModeStub: (() => void) | undefined;

  constructor(
    { setup, shared, disable: _disable, ...props }: AmarilloParameters,
    readonly args: UsedArgs,
    choices: Choices,
  ) {
    checkValue(WHERE, 'setup', setup, aFunction);
    checkValue(WHERE, 'shared', shared, anObject);
    for (const [name, each] of Object.entries(shared ?? {})) checkValue(WHERE, `shared.${name}`, each, aSharedSetUp);
    const { instance } = readProps(WHERE, props);
    this.amarillo = props.amarillo ?? createAmarillo({ advance: 'manual', ...instance });
    this.engine = internalsOf(WHERE, this.amarillo).engine;
    const forClient = Object.entries(props).filter(([name]) => !(name in AMARILLO_RULES));
    this.providerProps = { ...Object.fromEntries(forClient), amarillo: this.amarillo };
    this.setUps = { setup, shared };
    this.restoreCache();
    this.ready = Promise.resolve(then(this.start(props.amarillo !== undefined), () => this.choose(choices)));
  }

  get graph(): GraphSession | undefined {
    return this.engine.graphs.usedAs(this.engine.graphs.mainName);
  }

  get choices(): Choices {
    const {
      mode,
      step,
      variation,
      engine: { options },
      graph,
    } = this;
    const { edge = 'none', seed = 0 } = variation;
    return {
      ...(mode !== 'normal' && { 'amarillo-mode': mode }),
      ...(edge !== (options.edge ?? 'none') && { 'amarillo-edge': edge }),
      ...(String(seed) !== String(options.seed ?? 0) && { 'amarillo-seed': String(seed) }),
      ...(step !== undefined && { 'amarillo-step': graph?.graph.deltaNames[step] ?? String(step) }),
    };
  }

  /** A link may be old or edited, so a value that means nothing here is passed over. */
  private choose(choices: Choices): void {
    const { 'amarillo-mode': mode, 'amarillo-edge': edge, 'amarillo-seed': seed, 'amarillo-step': step } = choices;
    const graph = step === undefined ? undefined : this.engine.graphs.find();
    this.step =
      graph &&
      unlessThrown(() =>
        stepIndex(graph.name, graph.graph, graph.graph.deltaNames.includes(step!) ? step! : Number(step)),
      );
    if (this.step !== undefined) graph!.cursor.set(this.step);
    if (Object.keys(choices).length === 0) return;
    this.vary({
      edge: edge === 'none' ? undefined : anEdge.accepts(edge) ? (edge as Edge) : this.variation.edge,
      seed: seed ?? this.variation.seed,
    });
    if (mode === 'loading' || mode === 'failing') this.switchTo(mode);
  }

  async run(command: Command): Promise<void> {
    const { amarillo } = this;
    if (command.type === 'goTo') await amarillo.goTo(command.step);
    if (command.type === 'next') await amarillo.step();
    if (command.type === 'goTo' || command.type === 'next') this.step = this.graph?.cursor.shown();
    if (command.type === 'clear') this.cleared = this.engine.log.calls.length;
    if (command.type === 'table') this.table = command.name;
    if (command.type === 'mode') this.switchTo(command.mode);
    if (command.type === 'explain') await this.explain(command.call, command.path);
    if (command.type === 'vary') {
      this.vary(command.variation);
      this.switchTo(this.mode);
    }
    if (command.type === 'reset') {
      this.engine.abandonRequests();
      await this.start(true);
      this.switchTo('normal');
    }
  }

  /** Synchronous unless a set-up is not, since a composed story cannot wait. */
  private start(isUsed: boolean): Eventually<unknown> {
    const { amarillo, engine } = this;
    const { fixtures } = internalsOf(WHERE, amarillo);
    const kept = cached(firstFixtures, fixtures, () => fixtures.kept);
    this.explanation = this.step = undefined;
    this.cleared = 0;
    this.vary({ edge: engine.options.edge, seed: engine.options.seed });
    if (isUsed) {
      amarillo.reset();
      fixtures.restart(kept);
    }
    const own = engine.stubs.all;
    const run = (each: SetUp | readonly MockedResponse[] | false): unknown =>
      typeof each === 'function'
        ? each(amarillo, this.args.view)
        : each &&
          stubsOfMockedResponses(each)
            .reverse()
            .map((stub) => engine.stubs.add(stub));
    const done = Object.values(this.setUps.shared ?? {}).reduce(
      (before: unknown, each) => then(before, () => run(each)),
      undefined,
    );
    return then(done, () => {
      // The story's own array wins over what is shared.
      engine.stubs.replaceAll([...new Set([...own, ...engine.stubs.all])]);
      return this.setUps.setup?.(amarillo, this.args.view);
    });
  }

  private vary(variation: Variation): void {
    const { fixtures } = internalsOf(WHERE, this.amarillo);
    this.variation = variation;
    this.engine.graphs.vary({ edge: variation.edge, seed: variation.seed });
    for (const graph of this.engine.graphs.used) fixtures.showStep(graph, graph.cursor.shown());
  }

  private async explain(number: number, path: string): Promise<void> {
    const call = this.engine.log.calls[number - 1];
    const text = await this.amarillo.explain((each) => each === call, path).catch(messageOf);
    this.explanation = { call: number, path, text };
  }

  private switchTo(mode: Mode): void {
    this.removeModeStub?.();
    this.removeModeStub =
      mode === 'normal' ? undefined : this.amarillo.stub((call) => call.type !== 'subscription', MODE_REPLIES[mode]);
    this.mode = mode;
    // The new client asks again, and must get the step that is on show.
    for (const { cursor } of this.engine.graphs.used) cursor.set(cursor.shown());
    this.restoreCache();
    this.mounts++;
    this.engine.changed();
  }

  private restoreCache(): void {
    const { cache } = this.providerProps;
    if (typeof cache === 'object') cache.restore(cached(firstContents, cache, () => cache.extract()));
  }
}
