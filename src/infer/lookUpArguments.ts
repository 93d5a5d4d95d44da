import { type Argument, argumentsOf } from '../model/Argument';
import { idFieldOf, idHolderOf } from '../model/Key';
import {
  argumentsNamingRows,
  listLookUpOf,
  type LookUp,
  lookUpByIdKind,
  lookUpOf,
  memberIdsOf,
  wrappedEntityOf,
} from '../model/LookUp';
import { isInnerPayloadType, isPayloadType } from '../model/Outcome';
import { rowShapeOf, rowTypeOf } from '../model/PageType';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { bare, fieldLike } from '../schema/spellings';
import { criteriaIn, keyListsIn, keyNameOf, mayHoldKeys } from './criteria';
import { relationNamedBy } from './foreignKeyNames';
import { fieldsHolding } from './holdings';
import { mentions, namesOf } from './naming';
import { idArgumentsFor, rowInputFrom } from './rowInputs';
import { ruleOf } from './ruleOf';

/** Names of the entity in an object that only wraps it. */
const WRAPPED_NAMES = namesOf('data node item result record entity');

/** Arguments that say which field the `id` argument is, as in `post(id: "tea", idType: SLUG)`. */
const ID_TYPES = namesOf('idType idKind identifierType');

const criteriaOf = (field: Field, type: ObjectType | undefined): Argument[] => criteriaIn(argumentsOf(field), type);

lookUpOf.inferWith((field, type) => lookUpBy(field, type, criteriaOf(field, type)));

lookUpByIdKind.inferWith((lookUp, idKind) => {
  const { type } = lookUp.row;
  const idField = fieldLike(type, idKind);
  if (!idField) return lookUp;
  const criteria = criteriaOf(lookUp.field, type).map((each) =>
    each.name === 'id' ? { ...each, name: idField.name } : each,
  );
  return lookUpBy(lookUp.field, type, criteria);
});

function lookUpBy(field: Field, type: ObjectType, criteria: Argument[]): LookUp {
  const row = rowInputFrom(type, criteria);
  const holder = idHolderOf(type);
  // `invitation(invitationId:)` on an `OrganizationInvitation`.
  const idsByFieldName = (field.owner.isRoot ? idArgumentsFor(field.name, criteria) : []).filter(
    ({ name }) => !fieldLike(type, name) && !relationNamedBy(type, name),
  );
  return {
    field,
    row: { ...row, ids: [...row.ids, ...idsByFieldName] },
    idHolder: holder && { field: holder, ids: row.ids },
    idKinds: criteria.filter(({ name }) => ID_TYPES.has(bare(name))),
  };
}

memberIdsOf.inferWith((field) => [
  ...idArgumentsFor(innermost(field.shape).type.name, criteriaOf(field, undefined)),
  ...(idsNamedForField(field) ?? []),
]);

/** `lesson(lessonId:)`, where the interface is `BaseLesson`. */
const idsNamedForField = ruleOf('database', (field: Field) => idArgumentsFor(field.name, criteriaOf(field, undefined)));

wrappedEntityOf.inferWith((field) => {
  const wrapper = field.target;
  if (!wrapper || !field.owner.isRoot || !isPayloadType(wrapper)) return undefined;
  const [stated] = fieldsHolding(wrapper, 'subject').filter(({ target }) => target);
  if (stated) return stated;
  const isWrapped = ({ name, target }: Field): boolean =>
    Boolean(target && idFieldOf(target)) &&
    (WRAPPED_NAMES.has(bare(name)) || (isInnerPayloadType(wrapper) && mentions(field.name, name)));
  return wrapper.fields.find(isWrapped);
});

argumentsNamingRows.inferWith((list) =>
  argumentsOf(list).filter(
    (argument) =>
      mayHoldKeys(argument) || keyNameOf(argument, rowShapeOf(list).type.name, rowTypeOf(list)) !== undefined,
  ),
);

listLookUpOf.inferWith((list) => {
  const typeName = rowShapeOf(list).type.name;
  const type = rowTypeOf(list);
  const keyLists = keyListsIn(argumentsOf(list), typeName, type).map(({ argument, key }) => ({
    argument,
    key,
    row: type && rowInputFrom(type, [key]),
    isId: idArgumentsFor(type ?? typeName, [key]).length > 0,
  }));
  const names = list.shape.kind === 'list' ? list.definition.args.map(({ name }) => name) : [];
  return { keyLists, plainIdLists: names.filter((name) => /ids$/i.test(name)) };
});
