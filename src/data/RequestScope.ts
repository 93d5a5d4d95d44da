import type { Key } from '../conventions/keys';
import type { NamedMocks } from '../graph/loadGraph';
import type { MockContext } from '../graph/mockTypes';
import type { ObjectType } from '../schema/ObjectType';
import { AmarilloError } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import type { Eventually } from '../support/eventually';
import { show } from '../support/show';
import { complete, readField } from './field';
import { newBudget } from './limits';
import type {
  BackEnd,
  DataSettings,
  EdgeRules,
  GraphData,
  MockObject,
  ObjectOptions,
  Scope,
  SourceValue,
} from './model';
import { objectWithKey } from './object';

/** The scope of one execution, or of one call of the entity store. */
export class RequestScope implements Scope {
  readonly evaluatedMocks = new Map<string, Eventually<SourceValue[]>>();
  readonly mistakes = new Map<string, AmarilloError>();
  readonly settings: DataSettings;
  readonly backEnd: BackEnd | undefined;
  readonly edge: EdgeRules | undefined;
  budget = newBudget();
  readonly lists: Scope['lists'] = new Map();
  readonly readField = readField;
  readonly complete = complete;

  constructor(
    readonly graph: GraphData,
    readonly maps: readonly NamedMocks[],
    readonly context: MockContext,
    { settings, backEnd, edge }: Pick<Scope, 'settings' | 'backEnd' | 'edge'>,
    readonly plainOnly = false,
  ) {
    this.settings = settings;
    this.backEnd = backEnd;
    this.edge = edge;
  }

  mocksNamed(key: string): SourceValue[] | undefined {
    let found: SourceValue[] | undefined;
    for (const { name, mocks } of this.maps) {
      if (mocks[key] !== undefined && Object.hasOwn(mocks, key))
        (found ??= []).push({ origin: { tier: 'mock', name, key }, value: mocks[key] });
    }
    return found;
  }

  mistake(message: string): AmarilloError {
    return cached(this.mistakes, message, () => new AmarilloError(`Graph ${show(this.graph.name)}: ${message}`));
  }

  plain(): Scope {
    return new RequestScope(
      this.graph,
      [],
      this.context,
      { settings: this.graph.settings, backEnd: undefined, edge: undefined },
      true,
    );
  }

  objectWithKey(type: ObjectType, key: Key, options?: ObjectOptions): Eventually<MockObject | null> {
    return objectWithKey(this, type, key, options);
  }
}
