import type { FieldConventions, RelationConventions } from '../../graph/Conventions';
import { foreignKeyOf } from '../../model/ForeignKey';
import { idFieldOf } from '../../model/Key';
import { isToMany } from '../../model/PageType';
import { type Reference, referencesOf } from '../../model/Relation';
import { userTableOf } from '../../model/Singleton';
import { isExempt, isKeyStated, statedFor, statedOfType } from '../../model/stated';
import { rootListsOf, tableNamed, tableOfField } from '../../model/TableType';
import { type Field, innermost, type ObjectType, objectTypesNamed } from '../../schema/ObjectType';
import { once } from '../../support/once';
import { spaced, wordsOf } from '../../support/values';
import { tableOfKey } from '../foreignKeyNames';
import { mentions } from '../naming';
import { OWNER_NAMES } from '../owners';
import { listsOfTable, tableNounOf } from '../tableNames';
import { MAX_MEMBERS } from './tableTypes';

const BUILT_IN_OR_PAGE = /^(String|Int|Float|Boolean|ID)$|Connection$/;

/** The table that a field holds one row of. For a union or an interface, that of the users if they are in it. */
function targetOfObject(field: Field): ObjectType | undefined {
  const { shape, owner } = field;
  if (shape.kind === 'leaf' || isToMany(field) || field.needsArguments || isExempt(field)) return undefined;
  if (statedFor(field, 'sameAs')) return undefined;
  if (shape.kind !== 'abstract') return tableOfField(field);
  const users = userTableOf(owner.schema);
  return users && shape.type.name !== 'Node' && owner.schema.isSubType(shape.type, users.definition)
    ? users
    : undefined;
}

referencesOf.inferWith((type) => {
  const references = type
    .fieldsWhere((_name, typeName) => !BUILT_IN_OR_PAGE.test(typeName))
    .flatMap((object): Reference[] => {
      const target = targetOfObject(object);
      const foreignKey = target && foreignKeyOf(object);
      const key = foreignKey && foreignKey.repeats === idFieldOf(target)?.name ? foreignKey.key : undefined;
      return target ? [referenceBy(object.name, { target, object, key })] : [];
    });
  for (const key of type.fieldsWhere((name) => /.id$/i.test(name) || isKeyStated(type, name, 'references'))) {
    const target = key.shape.kind === 'leaf' ? tableOfKey(key) : undefined;
    // Hasura names the object of `author_id` for its table.
    const [only, another] = references.filter((each) => each.target === target && !each.key);
    if (only && !another && mentions(only.object!.name, tableNounOf(target!))) only.key = key;
    else if (target) references.push(referenceBy(key.name.replace(/_?id$/i, ''), { target, object: undefined, key }));
  }
  return references;
});

function referenceBy(name: string, fields: Pick<Reference, 'target' | 'object' | 'key'>): Reference {
  return { ...fields, name, isOwner: statedOfReference(fields, 'owner') ?? OWNER_NAMES.database.test(spaced(name)) };
}

/** What the project says of a reference, on its object or on its foreign key. */
export function statedOfReference<Key extends keyof RelationConventions>(
  { object, key }: Pick<Reference, 'object' | 'key'>,
  name: Key,
): FieldConventions[Key] | undefined {
  return (object && statedFor(object, name)) ?? (key && statedFor(key, name));
}

export function isRequiredReference(reference: Reference): boolean {
  const fields = [reference.object, reference.key].filter((field) => field !== undefined);
  const isOfJoin = fields.some(({ owner, name }) => statedOfType(owner).joins?.includes(name));
  return statedOfReference(reference, 'required') ?? (isOfJoin || fields.some(({ isNullable }) => !isNullable));
}

/** The type that a type is named as a part of, as `BasketLine` is of `Basket`, though it has no field for it. */
export const wholeOf = once((type: ObjectType): ObjectType | undefined => {
  const words = wordsOf(type.name);
  for (let cut = words.length - 1; cut > 0; cut--) {
    const whole = tableNamed(type.schema, words.slice(0, cut));
    if (!whole || whole === type || listsOfTable(whole, type).length === 0) continue;
    const isKnown = rootListsOf(type).length > 0 || referencesOf(type).some(({ target }) => target === whole);
    return isKnown || listsOfTable(type, whole).length > 0 ? undefined : whole;
  }
  return undefined;
});

/** The fields by which a row points at one of a few types. */
export const abstractFieldsOf = once((type: ObjectType): Field[] =>
  type
    .fieldsWhere((_name, typeName) => !BUILT_IN_OR_PAGE.test(typeName))
    .filter(
      (field) =>
        field.shape.kind === 'abstract' && !field.needsArguments && !isExempt(field) && !statedFor(field, 'sameAs'),
    )
    .filter((field) => memberTypesOf(field).length <= MAX_MEMBERS),
);

export function memberTypesOf({ owner, shape }: Field): ObjectType[] {
  return objectTypesNamed(owner.schema, innermost(shape).type.name);
}
