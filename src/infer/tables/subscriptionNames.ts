import { getNamedType, type GraphQLNamedType, isEnumType } from 'graphql';
import { argumentsOf } from '../../model/Argument';
import { isToMany } from '../../model/PageType';
import { isExempt, statedFor, statedOf } from '../../model/stated';
import {
  type ChangeKind,
  isLiveQuery,
  subscribedIdsOf,
  subscriptionOf,
  type ValuesForKinds,
} from '../../model/Subscription';
import { tableNamed, tableOfField, tableOfType } from '../../model/TableType';
import { currentValuesOf } from '../../schema/leafValues';
import { type Field, innermost, type ObjectType, objectTypeNamed, queryRootOf } from '../../schema/ObjectType';
import { bare } from '../../schema/spellings';
import { toList, wordsOf } from '../../support/values';
import { holds } from '../holdings';
import { dictionaryOf, mentions, namesOf } from '../naming';
import { isChangedId } from '../payloads';
import { idArgumentsFor } from '../rowInputs';
import { stateNamed } from '../states';
import { otherWords, tableNounOf } from '../tableNames';

const changeNamed = dictionaryOf<ChangeKind>({
  insert: 'create created add added new insert inserted sent received posted',
  update: 'update updated edit edited modify modified change changed',
  delete: 'delete deleted remove removed destroy destroyed',
});

const FILLERS = namesOf('on subscribe to watch listen stream event events by id');

isLiveQuery.inferWith((field) => {
  const query = queryRootOf(field.owner.schema).field(field.name);
  const { live, type, on } = statedOf(field) ?? {};
  if (live ?? type ?? on) return live === true;
  return (
    live !== false &&
    !isExempt(field) &&
    query !== undefined &&
    String(query.definition.type) === String(field.definition.type)
  );
});

subscriptionOf.inferWith((field) => {
  if (isExempt(field)) return undefined;
  const stated = statedOf(field) ?? {};
  const statedType = objectTypeNamed(field.owner.schema, stated.type ?? '');
  const words = wordsOf(field.name).filter((word) => !FILLERS.has(word));
  const nouns = words.filter((word) => !changeNamed(word));
  const direct = tableOfField(field);
  const payload = direct ? [] : (field.target?.fields ?? []);
  const holder = holderIn(payload, field, statedType && tableOfType(statedType));
  const guessedType = (): ObjectType | undefined =>
    direct ?? (holder ? tableOfField(holder) : tableNamed(field.owner.schema, nouns));
  const type = statedType ? tableOfType(statedType) : guessedType();
  if (!type) return undefined;

  const kindField = payload.find((each) => holds(each, 'change', () => namesChanges(each)));
  const rest = otherWords(nouns, type);
  const named = words.flatMap((word) => changeNamed(word) ?? []);
  const state = stated.set ?? (named.length === 0 && !stated.on ? stateNamed(type, rest) : undefined);
  const isAnyChange =
    named.length === 0 ? rest.length === 0 || statedType : rest.length === 0 && words.includes('changed');
  // A deleted row that is sent as any other would come back to the screen.
  const any: ChangeKind[] = kindField ? ['insert', 'update', 'delete'] : ['insert', 'update'];
  const guessed = isAnyChange ? any : named;
  const kinds = stated.on ?? (state ? ['update' as const] : guessed);
  if (kinds.length === 0) return undefined;
  return {
    type,
    kinds,
    state,
    holders: [...payload.filter((each) => holdsIdOf(type, each)), ...toList(holder ?? [])],
    kindField: kindField && { field: kindField, values: valuesForKinds(innermost(kindField.shape).type) },
    kindArguments: argumentsOf(field)
      .filter(({ role }) => role === 'change')
      .map((argument) => ({ argument, values: valuesForKinds(getNamedType(argument.type)) })),
  };
});

/** The field of an event that holds the row. */
function holderIn(payload: readonly Field[], subscription: Field, table: ObjectType | undefined): Field | undefined {
  const holders = payload.filter(
    (each) => !isToMany(each) && tableOfField(each) && (!table || tableOfField(each) === table),
  );
  return (
    holders.find((each) => statedFor(each, 'holds') === 'subject') ??
    holders.find((each) => mentions(subscription.name, tableNounOf(tableOfField(each)!))) ??
    holders[0]
  );
}

function namesChanges({ shape }: Field): boolean {
  return (
    shape.kind === 'leaf' && isEnumType(shape.type) && shape.type.getValues().some(({ name }) => changeNamed(name))
  );
}

function holdsIdOf(type: ObjectType, field: Field): boolean {
  if (field.shape.kind !== 'leaf') return false;
  return field.name === 'id' || isChangedId(field) || bare(field.name) === bare(`${type.name}Id`);
}

/** The value of an enum for each kind of change. In a text, that is the kind's own name. */
function valuesForKinds(type: GraphQLNamedType): ValuesForKinds {
  const values: ValuesForKinds = {};
  for (const name of isEnumType(type) ? currentValuesOf(type) : ['insert', 'update', 'delete']) {
    const kind = changeNamed(name);
    if (kind) values[kind] ??= name;
  }
  return values;
}

subscribedIdsOf.inferWith((field, type) => idArgumentsFor(type, argumentsOf(field)));
