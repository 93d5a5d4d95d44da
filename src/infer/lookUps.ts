import { toWire } from '../schema/leafValues';
import type { Field, ObjectType } from '../schema/ObjectType';
import { once } from '../support/once';
import type { Fields } from '../support/values';
import { relationNamedBy } from './foreignKeys';
import { fieldNamedBy, fieldsFromInputs, idInput } from './fromInputs';
import { fieldsOf, type Input, inputsOf, itemsOf, leafTypeOf, named } from './inputs';
import { declaredKeysOf, idFieldOf, isUnique, withId } from './keys';
import { bare, fieldLike, mentions, namesOf, singularsOf } from './names';
import { FILTER_NAMES, operandOf } from './operators';
import { isInnerPayloadType, isPayloadType } from './outcomes';
import { rowShapeOf, rowTypeOf } from './pages';
import { statedOf } from './stated';

/** Names of the entity in an object that only wraps it. */
const WRAPPED_NAMES = namesOf('data node item result record entity');

/** Input objects that say how to order or cut a result, and nothing of its fields. */
const NOT_CRITERIA = /sort|order|pag(e|ing|ination)/i;

/** The values that inputs ask for, from the top level and from inside input objects, with `{ eq }` unwrapped. */
export function criteriaIn(inputs: readonly Input[], type: ObjectType | undefined, depth = 0): Input[] {
  const deeper: Input[] = [];
  const criteria = inputs.flatMap((input) => {
    const { name } = input;
    const equal = operandOf(input, 'equals') ?? input;
    const inner = fieldsOf(equal);
    if (equal.value === null) return [];
    if (!inner) return { ...equal, name };
    const relation = type && fieldLike(type, name);
    if (relation) {
      const id = relation.shape.kind !== 'leaf' && idInput('', criteriaIn(inner, undefined, depth + 1));
      return id
        ? { ...id, name: `${name}Id` }
        : equal === input && relation.target && !FILTER_NAMES.has(bare(name)) && depth === 0
          ? input
          : [];
    }
    const isContainer = FILTER_NAMES.has(bare(name)) || (depth === 0 && !NOT_CRITERIA.test(name));
    if (isContainer && depth < 2) deeper.push(...criteriaIn(inner, type, depth + 1));
    return [];
  });
  return [...criteria, ...deeper];
}

/** Arguments that say which field the `id` argument is, as in `post(id: "tea", idType: SLUG)`. */
const ID_TYPES = namesOf('idType idKind identifierType');

/** Where a type with no id of its own keeps one, as in `sys { id }`. */
const ID_HOLDERS = namesOf('sys system meta metadata');

function withIdTypeApplied(type: ObjectType, criteria: Input[]): Input[] {
  const idType = named(criteria, ID_TYPES);
  const word = idType && leafTypeOf(idType) && toWire(leafTypeOf(idType)!, idType.value);
  const field = typeof word === 'string' ? fieldLike(type, word) : undefined;
  return field ? criteria.map((input) => (input.name === 'id' ? { ...input, name: field.name } : input)) : criteria;
}

const idHolderOf = once((type: ObjectType): Field | undefined =>
  idFieldOf(type)
    ? undefined
    : type.fieldsWhere((name) => ID_HOLDERS.has(bare(name))).find(({ target }) => target && idFieldOf(target)),
);

/** What a look-up's arguments say of the object that it gives. */
export function fieldsAskedOf(type: ObjectType, field: Field, args: Fields): Fields {
  const criteria = withIdTypeApplied(type, criteriaIn(inputsOf(field, args), type));
  const holder = idHolderOf(type);
  const id = holder && idInput(type.name, criteria);
  const fields = { ...fieldsFromInputs(type, criteria), ...(id && { [holder.name]: withId(holder.target, id.value) }) };
  // `invitation(invitationId:)` on an `OrganizationInvitation`.
  const byFieldName = !field.owner.isRoot || idInput(type.name, criteria) ? undefined : idInput(field.name, criteria);
  const isFree = byFieldName && !fieldLike(type, byFieldName.name) && !relationNamedBy(type, byFieldName.name);
  return isFree ? { ...fields, ...withId(type, byFieldName.value) } : fields;
}

/** The id that a look-up of a union or interface asks for. */
export function idAskedOf(typeName: string, field: Field, args: Fields): unknown {
  return idInput(typeName, criteriaIn(inputsOf(field, args), undefined))?.value;
}

/** The entity in `article(id: 1) { data { id } }`. */
export const wrappedEntityOf = once((field: Field): Field | undefined => {
  const wrapper = field.target;
  if (!wrapper || !field.owner.isRoot || !isPayloadType(wrapper)) return undefined;
  const isWrapped = ({ name, target }: Field): boolean =>
    Boolean(target && idFieldOf(target)) &&
    (WRAPPED_NAMES.has(bare(name)) || (isInnerPayloadType(wrapper) && mentions(field.name, name)));
  return wrapper.fields.find(isWrapped);
});

/** Of the fields that a look-up asks for, those by which an entity can be found. Empty if it asks for an id. */
export function identifyingFields(type: ObjectType, asked: Fields, isAtRoot: boolean): Field[] {
  const holder = idHolderOf(type);
  if (holder && asked[holder.name]) return [holder];
  const leaves = Object.keys(asked)
    .map((name) => type.field(name)!)
    .filter(({ shape }) => shape.kind === 'leaf');
  if (leaves.includes(idFieldOf(type)!)) return [];
  const unique = leaves.filter(isUnique);
  // Under a parent, `price(currency: "EUR")` is that parent's price, and no other that happens to be in euros.
  if (!isAtRoot) return idFieldOf(type) || declaredKeysOf(type).length > 0 ? unique : [];
  return unique.length > 0 ? unique : leaves;
}

/** The key that an input's name stands for, as `slugs` and `slug_in` do for `slug`. */
function keyNameOf(inputName: string, typeName: string, type: ObjectType | undefined): string | undefined {
  return singularsOf(inputName.replace(/_in$|(?<=[a-z])In$/, '')).find((name) => {
    const field = type && fieldNamedBy(type, name);
    return name === 'id' || name === bare(`${typeName}Id`) || Boolean(field && isUnique(field));
  });
}

function mayHoldKeys(inputName: string): boolean {
  return FILTER_NAMES.has(bare(inputName)) || /^(input|options|params)$/.test(inputName);
}

/** The arguments of a list that `rowsNamedBy` could find something in. Most lists have none, and are read for every row. */
export const argumentsNamingRows = once((field: Field): string[] =>
  field.definition.args
    .map(({ name }) => name)
    .filter(
      (name) =>
        statedOf(field)?.arguments !== undefined ||
        mayHoldKeys(name) ||
        keyNameOf(name, rowShapeOf(field).type.name, rowTypeOf(field)) !== undefined,
    ),
);

/** The rows that inputs name by their keys: `ids`, `slugs`, `where: { id: { in } }` or `where: { id: { eq } }`. */
export function rowsNamedBy(
  inputs: readonly Input[],
  typeName: string,
  type: ObjectType | undefined,
  isInFilter = false,
): Input[][] | undefined {
  for (const input of inputs) {
    const name = keyNameOf(input.name, typeName, type);
    if (name === undefined) continue;
    const many = itemsOf(operandOf(input, 'isIn') ?? input);
    const one = operandOf(input, 'equals') ?? input;
    // A bare `id` beside a list is as likely to be its parent's.
    const keys = many ?? (isInFilter && one.value !== null ? [one] : undefined);
    if (keys?.every(leafTypeOf)) return keys.map((key) => [{ ...key, name }]);
  }
  for (const input of inputs) {
    const isFilter = FILTER_NAMES.has(bare(input.name));
    const inner = !isInFilter && mayHoldKeys(input.name) ? fieldsOf(input) : undefined;
    const rows = inner && rowsNamedBy(inner, typeName, type, isFilter);
    if (rows) return rows;
  }
  return undefined;
}
