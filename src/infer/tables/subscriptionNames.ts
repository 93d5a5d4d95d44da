import { type GraphQLEnumType, isEnumType } from 'graphql';
import { argumentsOf } from '../../model/Argument';
import { isToMany } from '../../model/PageType';
import { isExempt } from '../../model/stated';
import { type ChangeKind, isLiveQuery, subscribedIdsOf, subscriptionOf } from '../../model/Subscription';
import { tableNamed, tableOfField } from '../../model/TableType';
import { currentValuesOf } from '../../schema/leafValues';
import { type Field, innermost, type ObjectType, queryRootOf } from '../../schema/ObjectType';
import { bare } from '../../schema/spellings';
import { toList, wordsOf } from '../../support/values';
import { mentions, namesOf, tableOf } from '../naming';
import { isChangedId } from '../payloads';
import { idArgumentsFor } from '../rowInputs';
import { stateNamed } from '../states';
import { otherWords, tableNounOf } from '../tableNames';

const changeNamed = tableOf<ChangeKind>({
  insert: 'create created add added new insert inserted sent received posted',
  update: 'update updated edit edited modify modified change changed',
  delete: 'delete deleted remove removed destroy destroyed',
});

const FILLERS = namesOf('on subscribe to watch listen stream event events by id');

isLiveQuery.inferWith((field) => {
  const query = queryRootOf(field.owner.schema).field(field.name);
  return !isExempt(field) && query !== undefined && String(query.definition.type) === String(field.definition.type);
});

subscriptionOf.inferWith((field) => {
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
  if (kinds.length === 0) return undefined;
  return {
    type,
    kinds,
    state,
    holders: [...payload.filter((each) => holdsIdOf(type, each)), ...toList(holder ?? [])],
    kindField: kindField && { field: kindField, values: valuesForKinds(kindField) },
  };
});

function holdsIdOf(type: ObjectType, field: Field): boolean {
  if (field.shape.kind !== 'leaf') return false;
  return field.name === 'id' || isChangedId(field) || bare(field.name) === bare(`${type.name}Id`);
}

function valuesForKinds({ shape }: Field): Partial<Record<ChangeKind, string>> {
  const values: Partial<Record<ChangeKind, string>> = {};
  for (const name of currentValuesOf(innermost(shape).type as GraphQLEnumType)) {
    const kind = changeNamed(name);
    if (kind) values[kind] ??= name;
  }
  return values;
}

subscribedIdsOf.inferWith((field, type) => idArgumentsFor(type.name, argumentsOf(field)));
