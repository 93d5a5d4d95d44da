import {
  type Argument,
  argumentsOf,
  inputFieldsOf,
  isAlwaysPassed,
  isInputObject,
  isListArgument,
  isNested,
  isRequired,
  notNull,
  unlessPassed,
  winnersAmong,
} from '../model/Argument';
import { idFieldOf, isUnique, keyFieldOf } from '../model/Key';
import { findsConnectedRow } from '../model/LookUp';
import type { Mutation, RowArguments } from '../model/Mutation';
import { singletonOf } from '../model/Singleton';
import { conventionsOf, projectStatementOf, statedFor, statedOfType } from '../model/stated';
import { isOfConstraint, type Picker } from '../model/WritePlan';
import type { Field, ObjectType } from '../schema/ObjectType';
import { bare, fieldLike } from '../schema/spellings';
import { own, wordsOf } from '../support/values';
import { byFilters, byValuesAsFilter } from './filterPickers';
import { relationNamedBy } from './foreignKeyNames';
import { hasStatedFilter, type MutationReading } from './mutations';
import { fieldNamedBy, mentions, typeNamed } from './naming';
import { hasOtherKey, otherRowArgumentsOf } from './otherRows';
import { argumentsAbout, isOwnIdArgument, subjectIdsOf } from './rowArguments';
import { idArgumentsFor, rowInputFrom } from './rowInputs';
import { statedKeyFieldOf } from './rowKeys';
import { ruleOf } from './ruleOf';

/** The ways in which a mutation can tell which rows it is about, in the order in which to try them. */
export function pickersOf(
  mutation: Mutation,
  reading: MutationReading,
  given: RowArguments,
  isOfBatch: boolean,
): Picker[] {
  const { effect, type, takes } = mutation;
  const keyField = keyFieldOf(type);
  const byId = (ids: (keyField: Field) => Argument[]): Picker[] =>
    keyField ? [{ by: 'id', ids: ids(keyField), keyField }] : [];
  if (effect === 'insert')
    return [
      ...byId((key) => idsOfNewRow(type, key, given)),
      ...byStatedConstraint(mutation),
      ...(byConstraint(type, given) ?? []),
    ];

  const picking = lessNewIds(reading, given);
  const ids = byId((key) => idsOfRow(reading, key, picking));
  const filter = byFilters(reading, given, isOfBatch);
  // A stated filter is obeyed beside an id. A guessed one only picks the rows where no id does.
  const first = hasStatedFilter(reading) ? [...filter, ...ids] : [...ids, ...filter];
  const all: Picker[] = takes === 'all rows' ? [{ by: 'all', unlessPassed: argumentsPicking(first) }] : [];
  if (effect === 'delete' && reading.isBulk && !isOfBatch) return [...first, byValuesAsFilter(type, given), ...all];
  if (takes === 'all rows') return [...first, ...all];
  return [...first, ...byForeignKeys(reading, given), ...byValues(reading, picking)];
}

/** In `updateUser(where: { email }, data: { id })` and `updateUserByEmail(email:, patch: { id })`, the id is a new value. */
function lessNewIds({ type, isBulk }: MutationReading, { values, filters }: RowArguments): RowArguments {
  const depthOf = ({ path }: Argument): number => path.split('.').length;
  const isKey = ({ name }: Argument): boolean => [fieldLike(type, name)].some((field) => field && isUnique(field));
  // Beside one row's values, an optional filter may be only a condition on the row that the id names.
  const keys = [
    ...filters.filter((filter) => isBulk || isAlwaysPassed(filter)),
    ...values.filter(isKey).filter(isAlwaysPassed),
  ];
  const asId = (value: Argument): Argument[] => {
    const namesKey = isOwnIdArgument(value) || value.name === keyFieldOf(type)?.name;
    if (!namesKey || value.role === 'id' || isRequired(value)) return [value];
    const stronger = keys.filter((key) => depthOf(key) < depthOf(value));
    return stronger.some(isAlwaysPassed) ? [] : [unlessPassed(stronger, value)];
  };
  return { values: values.flatMap(asId), filters };
}

/** An id that fits no row must not come to mean all of them. */
function argumentsPicking(pickers: readonly Picker[]): Argument[] {
  return pickers.flatMap((picker) => (picker.by === 'id' ? picker.ids.filter(({ role }) => role === 'id') : []));
}

/** A stated delete that names only the rows which its own point at, as `evict(potterId)` does, takes each that does. */
function byForeignKeys({ field, effect, type }: MutationReading, given: RowArguments): Picker[] {
  if (effect !== 'delete' || projectStatementOf(field)?.delete === undefined) return [];
  const { assignments } = rowInputFrom(type, given.values);
  const triggers = assignments.filter((each) => each.field.target).map(({ argument }) => notNull(argument));
  const tests = given.values.filter(({ path }) => assignments.some(({ argument }) => argument.path === path));
  return triggers.length > 0 ? [{ ...byValuesAsFilter(type, { ...given, values: tests }), triggers }] : [];
}

function idsOfNewRow(type: ObjectType, keyField: Field, given: RowArguments): Argument[] {
  const all = argumentsAbout(given, type);
  const objects = all.filter(isInputObject).map(notNull);
  // Beside the input of a create, a bare `id` is the parent's.
  const named = all
    .filter(({ name }) => name === keyField.name)
    .map((id) => (isNested(id) ? id : unlessPassed(objects, id)));
  return [...all.filter(({ role }) => role === 'id').map(notNull), ...named];
}

function idsOfRow({ field, type, isBulk, isWhole }: MutationReading, keyField: Field, given: RowArguments): Argument[] {
  // An id in a bulk mutation's filter is one test among others.
  const own = isBulk ? { ...given, filters: given.filters.filter(({ name }) => bare(name) === 'pkcolumns') } : given;
  const isOfRow = (id: Argument): boolean =>
    id.name === keyField.name || (!relationNamedBy(type, id.name) && !isListArgument(id));
  const subjectIds = subjectIdsOf(field, own).filter((id) => !isOfOtherType(type, id));
  const byNoun = isWhole ? winnersAmong(subjectIds, isOfRow) : [];
  const isStated = ({ role }: Argument): boolean => role === 'id';
  const ofKey = statedKeyFieldOf(type) ? byNoun.filter((id) => isStated(id) || !fieldNamedBy(type, id.name)) : byNoun;
  const all = [...ofKey, ...idArgumentsFor(type, argumentsAbout(own, type))];
  // Beside a required `id`, the `accountId` of an account that has such a field is a new value.
  const hasPlainId = all.some((id) => id.name === keyField.name && isAlwaysPassed(id));
  return all.filter((id) => !hasPlainId || isStated(id) || (fieldLike(type, id.name) ?? keyField) === keyField);
}

/** The `medalId` of `setHonourMedal(medalId:, userId:)` is not the user's, though the mutation is named for it. */
function isOfOtherType(type: ObjectType, { name, role }: Argument): boolean {
  const stem = wordsOf(name).slice(0, -1);
  const named = role || stem.length === 0 ? undefined : typeNamed(type.schema, stem);
  if (!named || !idFieldOf(named) || mentions(type.name, named.name)) return false;
  return !conventionsOf(type.schema).sameTable?.some(
    (names) => names.includes(type.name) && names.includes(named.name),
  );
}

const byConstraint = ruleOf('database', (_type: ObjectType, { values }: RowArguments): Picker[] => {
  const constraints = values
    .filter(({ name }) => bare(name) === 'onconflict')
    .flatMap((conflict) => inputFieldsOf(conflict) ?? [])
    .filter(({ name }) => name === 'constraint');
  return constraints.length > 0 ? [{ by: 'constraint', constraints }] : [];
});

function byStatedConstraint({ field }: Mutation): Picker[] {
  const constraints = argumentsOf(field)
    .flatMap((argument) => [argument, ...(inputFieldsOf(argument) ?? [])])
    .filter(({ role }) => role === 'constraint');
  return constraints.length > 0 ? [{ by: 'constraint', constraints }] : [];
}

isOfConstraint.inferWith((field, constraint) => {
  const stated = own(statedOfType(field.owner).constraints ?? {}, constraint);
  return stated?.includes(field.name) ?? (field.shape.kind === 'leaf' && mentions(constraint, field.name));
});

/** Whether a value for a leaf can find a row. Each entry was released with names of its own. */
const FINDS_ROW = {
  inAnyMode: isUnique,
  /** A name picks the row of a mutation that has nothing else to pick it by. */
  asLastResort: ruleOf('database', ({ name }: Field) => name === 'name' || name === 'title'),
  /** A name finds the row in `connect: { name }`. */
  whenConnected: ruleOf('database', ({ name }: Field) => name === 'name'),
};

findsConnectedRow.inferWith(
  (field) => field.shape.kind === 'leaf' && (FINDS_ROW.inAnyMode(field) || FINDS_ROW.whenConnected(field) === true),
);

/** By a unique field other than the id, or as the one row of its type that the app has. */
function byValues({ field: mutation, effect, type, keys }: MutationReading, { values }: RowArguments): Picker[] {
  const row = rowInputFrom(type, values);
  if (effect === 'delete') return [{ by: 'values', row, keys: undefined }];
  const singleton = effect === 'update' && statedFor(mutation, 'mine') !== false ? singletonOf(type) : undefined;
  if (singleton) {
    const others = otherRowArgumentsOf(mutation, type, values);
    const uniqueKeys = others.unlessPassed.flatMap((argument) => {
      const field = fieldNamedBy(type, argument.name);
      return field && isUnique(field) ? { field, arguments: [argument] } : [];
    });
    return [
      { by: 'values', row, keys: uniqueKeys },
      { by: 'singleton', field: singleton, ...others },
    ];
  }

  // Among the new values of an update, only one that is required, or passed on its own, can be what picks the row.
  const picking = values.filter((value) => !isNested(value) || isRequired(value));
  const fields = [...new Set(picking.flatMap(({ name }) => fieldNamedBy(type, name) ?? []))].filter(
    (field) =>
      FINDS_ROW.inAnyMode(field) || (keys.length === 0 && FINDS_ROW.asLastResort(field) && !hasOtherKey(type, values)),
  );
  const argumentsFor = (field: Field): Argument[] => picking.filter(({ name }) => fieldNamedBy(type, name) === field);
  return [{ by: 'values', row, keys: fields.map((field) => ({ field, arguments: argumentsFor(field) })) }];
}
