import { getNamedType } from 'graphql';
import {
  type Argument,
  fieldRoleOf,
  inputFieldsOf,
  isInputObject,
  isListArgument,
  itemOf,
  notNull,
  projectRoleOf,
  unlessPassed,
  winnersAmong,
} from '../model/Argument';
import { idFieldOf } from '../model/Key';
import type { Mutation, RowArguments } from '../model/Mutation';
import { isToMany, rowShapeOf, rowTypeOf } from '../model/PageType';
import type { Assignment, Conversion, RowInput } from '../model/RowInput';
import {
  type DisconnectInput,
  type Increment,
  type Linking,
  type LinkInput,
  type RowPlan,
  writePlanOf,
} from '../model/WritePlan';
import type { ObjectType } from '../schema/ObjectType';
import { fieldLike } from '../schema/spellings';
import { own, spaced } from '../support/values';
import { replacesRelations } from './mutationNames';
import { type MutationReading, readingBehind } from './mutations';
import { dictionaryOf } from './naming';
import { isStatedEquality } from './operators';
import { pickersOf } from './pickers';
import { type Batch, batchesIn, rowArgumentsOf, subjectIdsOf } from './rowArguments';
import { conversionsToRow } from './rowInputs';
import { isIdScalar } from './rowKeys';
import { aboutRow, rowInputOfMutation } from './rowParts';
import { ruleOf } from './ruleOf';

const linkingOf = dictionaryOf<Linking>({ added: 'connect create data add', removed: 'disconnect remove' });

const SIGNS = { increment: 1, decrement: -1 } as const;

writePlanOf.inferWith((mutation) => {
  const { field, effect, type } = mutation;
  const reading = readingBehind(mutation);
  const whole = aboutRow(field, type, rowArgumentsOf(field, type));
  const planOf = (given: RowArguments, isOfBatch: boolean): RowPlan => ({
    pickers: pickersOf(mutation, reading, given, isOfBatch),
    // The row that an upsert inserts has the values by which it was sought.
    values: lessPartsActedOn(
      mutation,
      rowInputOfMutation(field, type, {
        ...given,
        filters: effect === 'upsert' ? given.filters.filter(isStatedEquality) : [],
      }),
    ),
    increments: given.values.flatMap((value) => incrementsIn(type, value)),
    links: given.values.flatMap(
      (value) => statedLinkInputOf(type, value) ?? (effect === 'insert' ? undefined : linkInputOf(type, value)) ?? [],
    ),
    disconnects: given.values.flatMap((value) => disconnectInputOf(type, value) ?? []),
    otherIds: given.values.filter((value) => isOtherId(type, value)),
  });
  // A call with a filter is about the rows that the filter picks, whatever lists it has.
  const filters = effect === 'insert' ? [] : whole.filters;
  return {
    batches: batchesOf(reading, whole).map(({ list, row }) => ({
      list: unlessPassed(filters, list),
      row: planOf(row, true),
    })),
    row: planOf(whole, false),
  };
});

/** The `lines` of `cancelOrder` are those to cancel, and not all that the order is to have. */
function lessPartsActedOn({ field: mutation, effect, set }: Mutation, row: RowInput): RowInput {
  if (effect !== 'update' || !set || replacesRelations(mutation)) return row;
  const isActedOn = ({ argument, field }: Assignment): boolean =>
    isToMany(field) && rowShapeOf(field).kind !== 'leaf' && !projectRoleOf(argument);
  return { ...row, assignments: row.assignments.filter((each) => !isActedOn(each)) };
}

function batchesOf({ field, effect, type, isBulk, isWhole, keys }: MutationReading, whole: RowArguments): Batch[] {
  const namesRows = (id: Argument): boolean =>
    isListArgument(id) && (isBulk || (isWhole && keys.some(({ path }) => path === id.path)));
  const idLists = effect === 'insert' ? [] : winnersAmong(subjectIdsOf(field, whole), namesRows);
  const byIds = idLists.map((list) => {
    const isSameId = ({ name, role }: Argument): boolean =>
      role === 'id' || name === 'id' || (name !== '' && name === list.name);
    const values = [{ ...itemOf(list)!, name: 'id' }, ...whole.values.filter((value) => !isSameId(value))];
    return { list, row: { ...whole, values } };
  });
  return [...(isBulk ? batchesIn(whole, type, true) : []), ...byIds];
}

function incrementsIn(type: ObjectType, value: Argument): Increment[] {
  const { field: name, operator = '' } = fieldRoleOf(value) ?? {};
  const sign = value.name === '_inc' ? 1 : own(SIGNS, operator);
  if (sign && name) return type.field(name) ? [{ argument: value, field: type.field(name)!, sign }] : [];
  if (sign) {
    return (inputFieldsOf(value) ?? []).flatMap((argument): Increment[] => {
      const field = fieldLike(type, argument.name);
      return field ? [{ argument, field, sign }] : [];
    });
  }
  const field = fieldLike(type, value.name);
  return ((field && inputFieldsOf(value)) ?? []).flatMap((argument): Increment[] => {
    const step = own(SIGNS, argument.name);
    return step ? [{ argument, field: field!, sign: step }] : [];
  });
}

/** `tags: [{ connect }, { disconnect }]` is the same as those in one object. */
const listedMembersOf = ruleOf('database', (_type: ObjectType, list: Argument) => {
  const item = itemOf(list);
  return item && inputFieldsOf(item);
});

function linkedRowIn(member: Argument, rowType: ObjectType): Conversion[] {
  const item = itemOf(member) ?? member;
  return isInputObject(item) ? conversionsToRow(rowType, item) : [{ argument: item, kind: 'id', type: rowType }];
}

/** An argument that is stated to hold the rows which join a relation, or those which leave it. */
function statedLinkInputOf(type: ObjectType, argument: Argument): LinkInput | undefined {
  const { field: name = '', operator = '' } = fieldRoleOf(argument) ?? {};
  const [field, linking] = [type.field(name), linkingOf(operator)];
  const rowType = field && rowTypeOf(field);
  if (!rowType || !linking) return undefined;
  const members = [{ argument, linking, row: linkedRowIn(argument, rowType) }];
  return { argument: undefined, field, triggers: [notNull(argument)], replacements: [], members };
}

function linkInputOf(type: ObjectType, argument: Argument): LinkInput | undefined {
  const field = fieldLike(type, argument.name);
  const rowType = field && isToMany(field) ? rowTypeOf(field) : undefined;
  if (!field || !rowType) return undefined;
  const all = inputFieldsOf(argument) ?? listedMembersOf(type, argument) ?? [];
  const triggers = all.filter(({ name }) =>
    isListArgument(argument) ? /^(dis)?connect$/.test(name) : linkingOf(name),
  );
  if (triggers.length === 0) return undefined;

  const members = all.flatMap((member): LinkInput['members'] => {
    const linking = linkingOf(member.name);
    return linking ? [{ argument: member, linking, row: linkedRowIn(member, rowType) }] : [];
  });
  return { argument, field, triggers, replacements: all.filter(({ name }) => name === 'set').map(notNull), members };
}

const disconnectInputOf = ruleOf('database', (type: ObjectType, argument: Argument): DisconnectInput | undefined => {
  const field = fieldLike(type, argument.name);
  if (!field?.target || isToMany(field) || !isInputObject(argument)) return undefined;
  const members = inputFieldsOf(argument)!.map((member) => ({ argument: member, linking: linkingOf(member.name) }));
  return { argument: notNull(argument), field, members };
});

function isOtherId(type: ObjectType, { name, role, type: given }: Argument): boolean {
  if (typeof role === 'object' && (role.owner ?? role.operator)) return role.owner !== undefined;
  if (role === 'id' || name === idFieldOf(type)?.name || name === 'clientMutationId') return false;
  return isIdScalar(getNamedType(given)) || /. id$/.test(spaced(name));
}
