import type { Disobedience } from '../conventions/checkView';
import { momentIn } from '../generate/momentIn';
import { type ArgumentRole, EFFECTS, type FieldConventions, PAGE_FACTS, PAGING_ROLES } from '../graph/Conventions';
import { hasRowsToAggregate } from '../model/Aggregate';
import { idFieldOf, keyFieldOf } from '../model/Key';
import { countedListOf, numberInCount } from '../model/List';
import { isMutation, type Mutation, mutationOf } from '../model/Mutation';
import { isToMany, pageShapeOf, rowShapeOf, rowTypeOf } from '../model/PageType';
import { takesPaging } from '../model/PagingArgument';
import { isRelation, joinedSidesOf, joinOf, ownedRowsOf, sideOf, treeSideOf } from '../model/Relation';
import { userTableOf } from '../model/Singleton';
import { isUnderDatabase, projectStatementOf, statedFor, statedOfType } from '../model/stated';
import { subscriptionOf } from '../model/Subscription';
import { tableOfField, tableOfType } from '../model/TableType';
import { canPickRows } from '../query/argumentRoles';
import { leafMisfit } from '../schema/leafValues';
import { type Field, innermost, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import { howToMakePage } from './linesToWrite';
import { whyRoleIsUnused } from './unusedRoles';

/** Projects may hold these keys and roles from before they were checked. One that does nothing is a warning, not an error. */
const LENIENT_KEYS: readonly string[] = [...EFFECTS, 'set', 'toggle', 'where', 'inverse'];
const LENIENT_ROLES: readonly string[] = [
  ...PAGING_ROLES,
  'sort',
  'direction',
  'reverse',
  'search',
  'filter',
  'values',
];
const LENIENT_ROLES_OF_MUTATIONS: readonly string[] = ['id', 'filter', 'values'];

function isLenient(field: Field, role: ArgumentRole): boolean {
  if (typeof role === 'string') return (isMutation(field) ? LENIENT_ROLES_OF_MUTATIONS : LENIENT_ROLES).includes(role);
  const { field: name, operator, ...others } = role;
  return (
    name !== undefined && !name.includes('.') && Object.keys(others).length === 0 && !(operator && isMutation(field))
  );
}

/** The parts of a field's statement that the model has no use for. */
export function whyFieldIsNotObeyed(field: Field): Disobedience[] {
  const stated = projectStatementOf(field) ?? {};
  const ofKeys = checksOf(field).flatMap(([keys, whyNot]) => {
    const key = keys.find((each) => stated[each] !== undefined && stated[each] !== false);
    const reason = key && whyNot(field);
    return reason
      ? [{ reason: `${key} does nothing, since ${reason}`, isOnlyWarning: LENIENT_KEYS.includes(key) }]
      : [];
  });
  if (ofKeys.length > 0) return ofKeys;

  return Object.entries(stated.arguments ?? {}).flatMap(([path, role]) => {
    const reason = whyRoleIsUnused(field, path, role);
    return reason
      ? [{ reason: `the role of ${path} does nothing, since ${reason}`, isOnlyWarning: isLenient(field, role) }]
      : [];
  });
}

/** Some keys of a statement, and why they would do nothing on a field. */
type Check = readonly [keys: readonly (keyof FieldConventions)[], whyNot: (field: Field) => string | false | undefined];

function checksOf(field: Field): readonly Check[] {
  if (isMutation(field)) return MUTATION_CHECKS;
  return isUnderDatabase(field.owner.schema) ? [...LIST_CHECKS, ...TABLE_CHECKS] : LIST_CHECKS;
}

function needsEffect(effects: readonly string[], reason: string): Check[1] {
  return (field) => !effects.includes(mutationOf(field).effect) && reason;
}

const MUTATION_CHECKS: readonly Check[] = [
  [['update', 'delete', 'link', 'unlink'], whyNoRowIsPicked],
  [
    ['set', 'toggle'],
    needsEffect(['insert', 'update', 'upsert'], 'only an insert, an update or an upsert writes values.'),
  ],
  [['many'], needsEffect(['insert', 'update', 'upsert', 'delete'], 'it needs an insert, an update or a delete.')],
  [['mine'], needsEffect(['update', 'link', 'unlink'], 'it needs an update, a link or an unlink.')],
  [['all'], needsEffect(['update', 'delete'], 'it needs an update or a delete.')],
];

function whyNoRowIsPicked(field: Field): string | undefined {
  const mutation = mutationOf(field) as Mutation;
  if (canPickRows(mutation)) return undefined;
  const name = mutation.abstract?.name ?? mutation.type.name;
  const cure = keyFieldOf(mutation.type)
    ? 'Give an argument the role "id" or "filter"'
    : `Give an argument the role "filter", or ${mutation.type.name} a key under "types"`;
  return `no argument says which ${name} it is about. ${cure}${mutation.link ? '' : ', or write "all": true'}.`;
}

const LIST_CHECKS: readonly Check[] = [
  [
    ['where'],
    (field) =>
      !isToMany(field) && !statedFor(field, 'aggregate') && `${field.coordinate} is no list. ${howToMakePage(field)}`,
  ],
  [
    ['sort', 'main', 'mine', 'share', 'through', 'ancestors', 'descendants'],
    (field) =>
      !(isToMany(field) && rowShapeOf(field).kind !== 'leaf') &&
      `${field.coordinate} is no list of rows. ${howToMakePage(field)}`,
  ],
  [['firstPage'], (field) => !takesPaging(field, 'page') && 'no argument has the role "page".'],
  [['negativeLimit'], (field) => !takesPaging(field, 'limit') && 'no argument has the role "limit".'],
  [['inverse'], (field) => field.owner.isRoot && 'a list at the root has no owner to point back at.'],
  [['count'], whyNotCounted],
  [['holds'], whyNotHeld],
];

function whyNotCounted(field: Field): string | undefined {
  const list = countedListOf(field)!;
  if (!isToMany(list)) return `${list.coordinate} is no list. ${howToMakePage(list)}`;
  const { shape } = numberInCount(field) ?? field;
  const isNumber = shape.kind === 'leaf' && leafMisfit(shape.type, 1) === undefined;
  return isNumber ? undefined : `${field.coordinate} is neither a number nor an object with one number.`;
}

function whyNotHeld(field: Field): string | undefined {
  const holds = statedFor(field, 'holds')!;
  const { kind, type } = innermost(field.shape);
  if (holds === 'errors') return undefined;
  if (holds === 'subject') return kind === 'leaf' ? `${field.coordinate} holds no object.` : undefined;
  const isFlag = holds === 'success' || holds === 'failure';
  if (kind !== 'leaf' || isFlag !== (type.name === 'Boolean'))
    return `${field.coordinate} is of type ${String(field.definition.type)}.`;
  const isStamp = holds === 'created' || holds === 'updated';
  return isStamp && momentIn(field, 0) === undefined
    ? `${field.coordinate} holds no moment. Add "like": "DateTime".`
    : undefined;
}

const needsTable = (type: ObjectType | undefined): string | undefined =>
  type && !tableOfType(type) ? `${type.name} has no table. Give it a key under "types".` : undefined;

const needsReference = (field: Field): string | undefined =>
  sideOf(field)?.reference
    ? undefined
    : (needsTable(field.owner) ?? `${field.coordinate} does not point at one row of a table.`);

const typeStatedBy = (field: Field, key: 'aggregate' | 'type' | 'references'): ObjectType | undefined =>
  objectTypeNamed(field.owner.schema, statedFor(field, key) ?? '');

const TABLE_CHECKS: readonly Check[] = [
  [['inverse'], whyNoInverse],
  [
    ['mine', 'share'],
    (field) => needsTable(rowTypeOf(field)) ?? (isRelation(field) && `${field.coordinate} has the rows of its owner.`),
  ],
  [['mine'], whyNotMine],
  [
    ['through'],
    (field) =>
      !joinOf(field) && `that type does not point at both ${field.owner.name} and ${rowShapeOf(field).type.name}.`,
  ],
  [['ancestors', 'descendants'], (field) => !treeSideOf(field) && `both fields must hold rows of ${field.owner.name}.`],
  [
    ['references'],
    (field) =>
      needsTable(typeStatedBy(field, 'references')) ??
      needsTable(field.owner) ??
      (innermost(field.shape).kind !== 'leaf' && `${field.coordinate} holds objects, and no ids.`),
  ],
  [['required', 'owner', 'firstOf'], needsReference],
  [['values'], (field) => isRelation(field) && `${field.coordinate} is a relation, whose rows come from a table.`],
  [['values', 'sameAs'], (field) => field === idFieldOf(field.owner) && `${field.coordinate} is its type's key.`],
  [['aggregate'], whyNotAggregated],
  [['type'], (field) => needsTable(typeStatedBy(field, 'type'))],
  [['on', 'set'], (field) => !subscriptionOf(field) && 'it is not known which rows it tells of. Add "type".'],
];

function whyNoInverse(field: Field): string | undefined {
  const name = statedFor(field, 'inverse');
  const side = sideOf(field);
  // Between types with no tables, a list's rows are kept by position, and any field can point back.
  if (!side || side.other.fields.some((each) => each.name === name)) return undefined;
  return `${side.other.type.name}.${name} does not lead back to ${field.owner.name}, or is another field's inverse.`;
}

function whyNotAggregated(field: Field): string | undefined {
  const type = typeStatedBy(field, 'aggregate')!;
  if (!tableOfType(type)) return needsTable(type);
  return hasRowsToAggregate(field) ? undefined : `${field.owner.name} and ${type.name} have no relation.`;
}

function whyNotMine(field: Field): string | undefined {
  const users = userTableOf(field.owner.schema);
  if (!users) return 'it is not known who is signed in. State "me".';
  const table = tableOfField(field)!;
  return ownedRowsOf(users, table) ? undefined : `${users.name} and ${table.name} have no relation.`;
}

export function whyTypeIsNotObeyed(type: ObjectType): Disobedience[] {
  const reason = whyTypeKeyIsUnused(type);
  return reason ? [{ reason, isOnlyWarning: false }] : [];
}

function whyTypeKeyIsUnused(type: ObjectType): string | undefined {
  const stated = statedOfType(type);
  const fact = PAGE_FACTS.find((each) => stated[each] !== undefined);
  if (fact && !pageShapeOf(type))
    return `${fact} does nothing, since it is not known where the page's rows are. Add "rows".`;
  if (!isUnderDatabase(type.schema)) return undefined;
  if (stated.joins && !joinedSidesOf(type))
    return `joins does nothing, since ${type.name} needs a table, and each of the two fields must point at one row of another.`;
  return undefined;
}
