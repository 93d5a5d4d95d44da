import { getNamedType, type GraphQLObjectType, isUnionType } from 'graphql';
import { type ForeignKey, foreignKeyOf, isReference, typeReferredToBy } from '../model/ForeignKey';
import { idFieldOf, isUnique } from '../model/Key';
import type { Mode } from '../model/Mode';
import { filteredTypeOf, isToMany, rowShapeOf, rowTypeOf } from '../model/PageType';
import { userTableOf } from '../model/Singleton';
import { conventionsOf, isExempt, isKeyStated, statedFor } from '../model/stated';
import { tableNamed, tableOfType } from '../model/TableType';
import { type Field, innermost, type ObjectType, objectTypeNamed } from '../schema/ObjectType';
import { bare, fieldLike } from '../schema/spellings';
import { once } from '../support/once';
import { capitalized, spaced, toList, wordsOf } from '../support/values';
import { namesOf, singularsOf } from './naming';

/** How a foreign key ends, and which fields of the related object it may repeat. */
const ENDINGS: Record<string, string[]> = {
  id: ['id', '_id', 'databaseId'],
  uuid: ['uuid', 'id'],
  databaseid: ['databaseId'],
};

const ENDING = /^(.+?)_?(database_?id|uuid|id)(s?)$/i;

/** The field that a name such as `writerId` or `tagIds` refers to, whether or not the type also has that name. */
export function relationNamedBy(type: ObjectType, name: string): Field | undefined {
  const stated = isKeyStated(type, name, 'sameAs') ? type.field(name) : undefined;
  if (stated) return statedForeignKeyOf(stated)?.relation;
  const [, stem, , plural] = ENDING.exec(name) ?? [];
  if (stem === undefined || wordsOf(name).length < 2) return undefined;
  const isRelation = (field: Field | undefined): field is Field =>
    field !== undefined && isToMany(field) === Boolean(plural) && rowShapeOf(field).kind !== 'leaf';
  const direct = fieldLike(type, stem);
  if (isRelation(direct)) return direct;
  // PostGraphile names it `userByAuthorId`.
  const fits = (other: string): boolean =>
    plural ? singularsOf(other).includes(bare(stem)) : bare(other).endsWith(`by${bare(name)}`);
  return type.fieldNames
    .filter(fits)
    .map((other) => type.field(other))
    .find(isRelation);
}

/** A leaf that is stated to be the same as the id of a related row, or as the ids of a list's rows. */
function statedForeignKeyOf(key: Field): ForeignKey | undefined {
  const [relationName, repeats, ...rest] = statedFor(key, 'sameAs')?.split('.') ?? [];
  const relation = repeats === undefined || rest.length > 0 ? undefined : key.owner.field(relationName!);
  const related = relation && filteredTypeOf(relation);
  const repeated = related?.field(repeats!);
  if (!repeated || !isUnique(repeated)) return undefined;
  const isHeld = ['ID', 'String', innermost(repeated.shape).type.name].includes(innermost(key.shape).type.name);
  return { key, relation: relation!, repeats: repeats!, leads: !isHeld };
}

const foreignKeysIn = once((type: ObjectType): ForeignKey[] =>
  type.fieldNames.flatMap((name) => {
    if (isKeyStated(type, name, 'sameAs')) return statedForeignKeyOf(type.field(name)!) ?? [];
    const [, , ending, plural] = ENDING.exec(name) ?? [];
    const key = ending === undefined ? undefined : type.field(name)!;
    if (!key || innermost(key.shape).kind !== 'leaf' || (key.shape.kind === 'list') !== Boolean(plural)) return [];
    const relation = relationNamedBy(type, name);
    if (!relation || key.needsArguments || relation.needsArguments) return [];
    const related = rowShapeOf(relation).type;
    const fields = (isUnionType(related) ? related.getTypes()[0] : (related as GraphQLObjectType))?.getFields() ?? {};
    const statedKey = toList(conventionsOf(type.schema).statements?.ofType(related.name)?.key ?? []);
    const candidates = [...statedKey, ...ENDINGS[bare(ending!)]!, name].flatMap((each) => fields[each] ?? []);
    const keyType = innermost(key.shape).type.name;
    const held = candidates.find((field) => ['ID', 'String', getNamedType(field.type).name].includes(keyType));
    const repeated = held ?? candidates[0];
    return repeated ? { key, relation, repeats: repeated.name, leads: !held } : [];
  }),
);

foreignKeyOf.inferWith((field) =>
  foreignKeysIn(field.owner).find(({ key, relation }) => key === field || relation === field),
);

/** The fields by which a row belongs to one row of another type. */
export function pointersTo(owner: ObjectType, type: ObjectType): Field[] {
  const names = [owner.name, `${owner.name}Id`].map(bare);
  return type
    .fieldsWhere((name, typeName) => owner.names.includes(typeName) || names.includes(bare(name)))
    .filter(({ shape }) => shape.kind !== 'list');
}

isReference.inferWith(
  (field) =>
    Boolean(statedTargetOf(field) ?? statedForeignKeyOf(field)) ||
    (/. (uu)?ids?$/.test(spaced(field.name)) && !isUnique(field)),
);

function statedTargetOf(key: Field): ObjectType | undefined {
  const name = statedFor(key, 'references');
  return name === undefined ? undefined : objectTypeNamed(key.owner.schema, name);
}

/** Fields that name a user by what they are to the row. */
const USER_ROLES = namesOf('owner author creator assignee reporter sender recipient createdBy updatedBy reviewer');

/** The type that a leaf such as `projectId` names, where no field holds the object. */
const TARGET_OF_KEY: Record<Mode, (key: Field) => ObjectType | undefined> = {
  realistic: ({ owner, name }) => objectTypeNamed(owner.schema, capitalized(name.replace(/_?id$/i, ''))),

  database(field) {
    const { owner, name, shape } = field;
    const words = wordsOf(name.replace(/IDs$/, 'Ids'));
    const { kind, type } = innermost(shape);
    if (kind !== 'leaf' || words.pop() !== (shape.kind === 'list' ? 'ids' : 'id') || isExempt(field)) return undefined;
    if (words.length === 0 || isUnique(field) || foreignKeyOf(field)) return undefined;
    const isParent = words.join() === 'parent';
    const named = isParent ? tableOfType(owner) : tableNamed(owner.schema, words);
    const target = named ?? (USER_ROLES.has(words.join('')) ? userTableOf(owner.schema) : undefined);
    // `taskId` on a task is its own id.
    const idField = target && (isParent || target !== tableOfType(owner)) ? idFieldOf(target) : undefined;
    return idField && ['ID', 'String', innermost(idField.shape).type.name].includes(type.name) ? target : undefined;
  },
};

typeReferredToBy.inferWith((field) => rowTypeOf(field) ?? statedTargetOf(field) ?? TARGET_OF_KEY.realistic(field));

/** The table that `projectId` or `tagIds` names, where no field holds the object. */
export function tableOfKey(key: Field): ObjectType | undefined {
  const stated = statedTargetOf(key);
  if (stated) return tableOfType(stated);
  return statedFor(key, 'sameAs') ? undefined : TARGET_OF_KEY.database(key);
}
