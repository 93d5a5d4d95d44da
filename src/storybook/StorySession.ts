import type { Engine } from '../engine/Engine';
import type { Amarillo } from '../instance/Amarillo';
import { AMARILLO_RULES, createAmarillo } from '../instance/createAmarillo';
import { internalsOf } from '../instance/internals';
import { type MockedAmarilloProviderProps, readProps } from '../react/props';
import { cached } from '../support/BoundedCache';
import { aFunction, checkValue } from '../support/checkOptions';
import type { Command, Mode } from './protocol';

/** `parameters.amarillo`: the props of `MockedAmarilloProvider`, and these. */
export interface AmarilloParameters extends Omit<MockedAmarilloProviderProps, 'children'> {
  /** Runs before the first render, and again on reset: the place for stubs, holds and writes. */
  setup?: (amarillo: Amarillo) => unknown;
  /** Leaves the story without a provider. */
  disable?: boolean;
}

const WHERE = 'parameters.amarillo';

const MODE_REPLIES = {
  loading: { delay: Infinity, networkError: true },
  failing: { networkError: 'The network request failed.' },
};

/** What a cache from the parameters held at first, so that one story's data does not leak into the next. */
const firstContents = new WeakMap<object, unknown>();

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
  private readonly setup: AmarilloParameters['setup'];
  private removeModeStub: (() => void) | undefined;

  constructor({ setup, disable: _disable, ...props }: AmarilloParameters) {
    checkValue(WHERE, 'setup', setup, aFunction);
    const { instance } = readProps(WHERE, props);
    props.amarillo?.reset();
    this.amarillo = props.amarillo ?? createAmarillo({ advance: 'manual', ...instance });
    this.engine = internalsOf(WHERE, this.amarillo).engine;
    const forClient = Object.entries(props).filter(([name]) => !(name in AMARILLO_RULES));
    this.providerProps = { ...Object.fromEntries(forClient), amarillo: this.amarillo };
    this.setup = setup;
    this.restoreCache();
    this.ready = Promise.resolve(setup?.(this.amarillo));
  }

  async run(command: Command): Promise<void> {
    const { amarillo } = this;
    if (command.type === 'goTo') await amarillo.goTo(command.step);
    if (command.type === 'next') await amarillo.step();
    if (command.type === 'mode') this.switchTo(command.mode);
    if (command.type === 'reset') {
      this.engine.abandonRequests();
      amarillo.reset();
      await this.setup?.(amarillo);
      this.switchTo('normal');
    }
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
