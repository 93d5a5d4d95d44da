import { isEnumType } from 'graphql';
import { type Field, type ObjectType, queryRootOf } from '../../schema/ObjectType';
import { once } from '../../support/once';
import { type Fields, wordsOf } from '../../support/values';
import { mentions, namesOf, tableOf } from '../names';
import { isToMany } from '../pages';
import { isExempt } from '../stated';
import { stateNamed } from './states';
import { otherWords, tableNamed, tableNounOf, tableOfField } from './tables';

/** What happened to a row. */
export type ChangeKind = 'insert' | 'update' | 'delete';

export const changeNamed = tableOf({
  insert: 'create created add added new insert inserted sent received posted',
  update: 'update updated edit edited modify modified change changed',
  delete: 'delete deleted remove removed destroy destroyed',
});

const FILLERS = namesOf('on subscribe to watch listen stream event events by id');

/** What a subscription is named for. */
export interface Subscription {
  type: ObjectType;
  kinds: ChangeKind[];
  /** The values that an update must have set, as in `taskCompleted`. */
  state: Fields | undefined;
  /** The field of its payload that holds the row, and the one that says what happened. */
  holder: Field | undefined;
  kindField: Field | undefined;
}

/** A field that the query root has too is that query, answered again on each change. */
export function isLiveQuery(field: Field): boolean {
  const query = queryRootOf(field.owner.schema).field(field.name);
  return !isExempt(field) && query !== undefined && String(query.definition.type) === String(field.definition.type);
}

export const subscriptionOf = once((field: Field): Subscription | undefined => {
  if (isExempt(field)) return undefined;
  const words = wordsOf(field.name).filter((word) => !FILLERS.has(word));
  const nouns = words.filter((word) => !changeNamed(word));
  const direct = tableOfField(field);
  const payload = direct ? [] : (field.target?.fields ?? []);
  const holders = payload.filter((each) => !isToMany(each) && tableOfField(each));
  const holder = holders.find((each) => mentions(field.name, tableNounOf(tableOfField(each)!))) ?? holders[0];
  const type = direct ?? (holder ? tableOfField(holder) : tableNamed(field.owner.schema, nouns));
  if (!type) return undefined;

  const kindField = payload.find(
    ({ shape }) =>
      shape.kind === 'leaf' && isEnumType(shape.type) && shape.type.getValues().some(({ name }) => changeNamed(name)),
  );
  const rest = otherWords(nouns, type);
  const named = words.flatMap((word) => changeNamed(word) ?? []);
  const state = named.length === 0 ? stateNamed(type, rest) : undefined;
  const isAnyChange = rest.length === 0 && (named.length === 0 || words.includes('changed'));
  // A deleted row that is sent as any other would come back to the screen.
  const any: ChangeKind[] = kindField ? ['insert', 'update', 'delete'] : ['insert', 'update'];
  const kinds: ChangeKind[] = state ? ['update'] : isAnyChange ? any : named;
  return kinds.length > 0 ? { type, kinds, state, holder, kindField } : undefined;
});
