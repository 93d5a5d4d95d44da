import type { MockedResponse } from '../apollo/mockedResponses';
import type { Amarillo } from '../instance/Amarillo';
import { AMARILLO_RULES } from '../instance/createAmarillo';
import type { MockedAmarilloProviderProps } from '../react/props';
import { checkValue, rule } from '../support/checkOptions';
import { isPromise } from '../support/eventually';
import { type Fields, isRecord } from '../support/values';

export type SetUp<Args = Fields> = (amarillo: Amarillo, args: Args) => unknown;

/** `parameters.amarillo`: the props of `MockedAmarilloProvider`, and these. A function of the story's args may give them. */
export interface AmarilloParameters<Args = Fields> extends Omit<MockedAmarilloProviderProps, 'children'> {
  /** Runs before the first render, and again on reset or when an arg that it read changes: the place for stubs, holds and writes. */
  setup?: SetUp<Args>;
  /** Set-up functions and `mocks` arrays by name. Those of the project, the meta and the story all apply, and `false` drops one. */
  shared?: Readonly<Record<string, SetUp<Args> | readonly MockedResponse[] | false>>;
  /** Leaves the story without a provider. */
  disable?: boolean;
}

interface Annotated {
  parameters?: { amarillo?: AmarilloParameters };
}

/** What Storybook knows of a story's parameters: all levels merged, and the story as it was written. */
export interface StoryParameters {
  parameters: Record<string, unknown>;
  moduleExport?: unknown;
}

/** Undefined for a story that does not ask for Amarillo, as it may have a provider of its own. */
export function parametersIn(
  { parameters, moduleExport }: StoryParameters,
  args: Fields,
): AmarilloParameters | undefined {
  const given: unknown =
    typeof parameters.amarillo === 'function'
      ? (parameters.amarillo as (args: Fields) => unknown)(args)
      : parameters.amarillo;
  checkValue(
    'The story',
    'parameters.amarillo',
    given,
    rule(
      'an object, or a function of the args that gives one at once',
      (value) => isRecord(value) && !isPromise(value),
    ),
  );
  if (given === undefined) return undefined;
  const merged: AmarilloParameters = { ...(given as AmarilloParameters) };
  if (merged.disable) return undefined;
  const story = moduleExport as (Annotated & { input?: Annotated }) | undefined;
  const own = (story?.input ?? story)?.parameters?.amarillo ?? {};
  // Two graphs that were merged are neither.
  if (own.graph && typeof merged.graph === 'object') merged.graph = own.graph;
  if (!merged.amarillo) return merged;

  // A key of an inner level comes after those of the levels around it.
  const names = [...Object.keys(merged).filter((name) => !(name in own)), ...Object.keys(own)];
  const outer = names.slice(0, names.indexOf('amarillo')).filter((name) => !(name in own));
  if (names.indexOf('graph') > names.indexOf('amarillo') && !own.amarillo) delete merged.amarillo;
  else for (const name of outer) if (name in AMARILLO_RULES) Reflect.deleteProperty(merged, name);
  return merged;
}
