import { itemOf } from '../model/Argument';
import { rowFilterOf } from '../model/Filter';
import { type ChangeKind, subscribedIdsOf, type Subscription } from '../model/Subscription';
import type { Field } from '../schema/ObjectType';
import { type Fields, toList } from '../support/values';
import { type FilterAsked, filterAsked } from './filterAsked';
import { Passed } from './Passed';

/** Which changes one call of a subscription asks to be told of. */
export interface EventsAsked extends FilterAsked {
  id: unknown;
  kinds: readonly ChangeKind[];
}

export function eventsAsked(field: Field, { type, kinds, kindArguments }: Subscription, args: Fields): EventsAsked {
  const passed = new Passed(args);
  const idArgument = passed.first(subscribedIdsOf(field, type));
  const taken = [...toList(idArgument ?? []), ...kindArguments.map(({ argument }) => argument)];
  const isAsked = (kind: ChangeKind): boolean =>
    kindArguments.every(({ argument, values }) => {
      const asked = passed.each(argument).map((each) => each.wireValue(itemOf(argument) ?? argument));
      return asked.length === 0 || asked.includes(values[kind]);
    });
  return {
    ...filterAsked(rowFilterOf(field, type), passed, { taken: new Set(taken.map(({ path }) => path)) }),
    id: idArgument && passed.get(idArgument),
    kinds: kinds.filter(isAsked),
  };
}
