import { getNamedType, type GraphQLObjectType, isUnionType } from 'graphql';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { once } from '../support/once';
import { wordsOf } from '../support/values';
import { bare, fieldLike, singularsOf } from './names';
import { isToMany, rowShapeOf } from './pages';

/** A leaf such as `writerId` or `tag_ids`, and the field that holds what it points at. */
export interface ForeignKey {
  key: Field;
  relation: Field;
  /** The field of the related object that the key repeats. */
  repeats: string;
  /** The key's type cannot hold a generated id, so the object takes its id from the key. */
  leads: boolean;
}

/** How a foreign key ends, and which fields of the related object it may repeat. */
const ENDINGS: Record<string, string[]> = {
  id: ['id', '_id', 'databaseId'],
  uuid: ['uuid', 'id'],
  databaseid: ['databaseId'],
};

const ENDING = /^(.+?)_?(database_?id|uuid|id)(s?)$/i;

/** The field that a name such as `writerId` or `tagIds` refers to, whether or not the type also has that name. */
export function relationNamedBy(type: ObjectType, name: string): Field | undefined {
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

const foreignKeysIn = once((type: ObjectType): ForeignKey[] =>
  type.fieldNames.flatMap((name) => {
    const [, , ending, plural] = ENDING.exec(name) ?? [];
    const key = ending === undefined ? undefined : type.field(name)!;
    if (!key || innermost(key.shape).kind !== 'leaf' || (key.shape.kind === 'list') !== Boolean(plural)) return [];
    const relation = relationNamedBy(type, name);
    if (!relation || key.needsArguments || relation.needsArguments) return [];
    const related = rowShapeOf(relation).type;
    const fields = (isUnionType(related) ? related.getTypes()[0] : (related as GraphQLObjectType))?.getFields() ?? {};
    const candidates = [...ENDINGS[bare(ending!)]!, name].flatMap((each) => fields[each] ?? []);
    const keyType = innermost(key.shape).type.name;
    const held = candidates.find((field) => ['ID', 'String', getNamedType(field.type).name].includes(keyType));
    const repeated = held ?? candidates[0];
    return repeated ? { key, relation, repeats: repeated.name, leads: !held } : [];
  }),
);

/** The foreign key that a field is either half of. */
export function foreignKeyOf(field: Field): ForeignKey | undefined {
  return foreignKeysIn(field.owner).find(({ key, relation }) => key === field || relation === field);
}

/** The fields by which a row belongs to one row of another type. */
export function pointersTo(owner: ObjectType, type: ObjectType): Field[] {
  const names = [owner.name, `${owner.name}Id`].map(bare);
  return type
    .fieldsWhere((name, typeName) => owner.names.includes(typeName) || names.includes(bare(name)))
    .filter(({ shape }) => shape.kind !== 'list');
}
