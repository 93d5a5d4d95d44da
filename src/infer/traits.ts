import { choicesOf, freeTextIn, holdsMoment, isContext, searchedFieldsOf, stampsOf } from '../model/FieldTraits';
import { rowShapeOf } from '../model/PageType';
import { fieldsStating, statedOfType } from '../model/stated';
import type { Field, ObjectType } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { spaced } from '../support/values';
import { holds } from './holdings';
import { dictionaryOf, namesOf } from './naming';

const stampNamed = dictionaryOf({
  created: 'createdAt created createdOn insertedAt dateCreated creationDate',
  updated: 'updatedAt updated updatedOn modifiedAt modified dateUpdated lastModified',
});

stampsOf.inferWith((type) => {
  const guessed = type
    .fieldsWhere((name) => stampNamed(name) !== undefined)
    .filter(({ shape }) => shape.kind === 'leaf');
  const fields = [...new Set([...guessed, ...fieldsStating(type, 'holds')])];
  const isStamp = (field: Field, kind: 'created' | 'updated'): boolean =>
    holds(field, kind, () => stampNamed(field.name) === kind);
  return {
    onInsert: fields.filter((field) => isStamp(field, 'created') || isStamp(field, 'updated')),
    onUpdate: fields.filter((field) => isStamp(field, 'updated')),
  };
});

holdsMoment.inferWith((field) => {
  const { kind, type } = rowShapeOf(field);
  return kind === 'leaf' && type.name !== 'ID' && /\b(at|on|date)$/.test(spaced(field.name));
});

const CONTEXT_FIELDS = namesOf('channel locale language languageCode lang currency currencyCode tenant');

isContext.inferWith((field) => holds(field, 'context', () => CONTEXT_FIELDS.has(bare(field.name))));

/** A search looks first in the fields of such names. */
const NAME_FIELDS = /\b(name|title|label|subject|headline|email|login|username|sku|number|identifier)$/;

searchedFieldsOf.inferWith((type) => {
  const { search, searchNext } = statedOfType(type);
  const guessed = guessedSearchOf(type);
  const names = search?.map((name) => type.field(name)!) ?? guessed.names;
  if (!search && !searchNext) return guessed;
  return { names, all: [...names, ...(searchNext ?? []).map((name) => type.field(name)!)] };
});

function guessedSearchOf(type: ObjectType): { names: Field[]; all: Field[] } {
  const all = type.fields.filter(
    (field) =>
      field.shape.kind === 'leaf' &&
      field.shape.type.name === 'String' &&
      !/\b(id|url|at)$/.test(spaced(field.name)) &&
      !field.needsArguments,
  );
  return { names: all.filter(({ name }) => NAME_FIELDS.test(spaced(name))), all };
}

freeTextIn.inferWith((field) => {
  if (choicesOf(field)) return undefined;
  const name = spaced(field.name);
  if (/\b(name|title|label|subject|headline)$/.test(name) && !/^user_?name$/i.test(field.name)) return 'name';
  const isProse =
    /\b(description|body|text|content|notes?)$/.test(name) && searchedFieldsOf(field.owner).all.includes(field);
  return isProse ? 'prose' : undefined;
});
