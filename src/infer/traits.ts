import { freeTextIn, holdsMoment, isContext, searchedFieldsOf, stampsOf } from '../model/FieldTraits';
import { rowShapeOf } from '../model/PageType';
import { bare } from '../schema/spellings';
import { spaced } from '../support/values';
import { namesOf, tableOf } from './naming';

const stampNamed = tableOf({
  created: 'createdAt created createdOn insertedAt dateCreated creationDate',
  updated: 'updatedAt updated updatedOn modifiedAt modified dateUpdated lastModified',
});

stampsOf.inferWith((type) => {
  const stamps = type
    .fieldsWhere((name) => stampNamed(name) !== undefined)
    .filter(({ shape }) => shape.kind === 'leaf');
  return { onInsert: stamps, onUpdate: stamps.filter(({ name }) => stampNamed(name) === 'updated') };
});

holdsMoment.inferWith((field) => {
  const { kind, type } = rowShapeOf(field);
  return kind === 'leaf' && type.name !== 'ID' && /\b(at|on|date)$/.test(spaced(field.name));
});

const CONTEXT_FIELDS = namesOf('channel locale language languageCode lang currency currencyCode tenant');

isContext.inferWith((field) => CONTEXT_FIELDS.has(bare(field.name)));

/** A search looks first in the fields of such names. */
const NAME_FIELDS = /\b(name|title|label|subject|headline|email|login|username|sku|number|identifier)$/;

searchedFieldsOf.inferWith((type) => {
  const all = type.fields.filter(
    (field) =>
      field.shape.kind === 'leaf' &&
      field.shape.type.name === 'String' &&
      !/\b(id|url|at)$/.test(spaced(field.name)) &&
      !field.needsArguments,
  );
  return { names: all.filter(({ name }) => NAME_FIELDS.test(spaced(name))), all };
});

freeTextIn.inferWith((field) => {
  const name = spaced(field.name);
  if (/\b(name|title|label|subject|headline)$/.test(name) && !/^user_?name$/i.test(field.name)) return 'name';
  const isProse =
    /\b(description|body|text|content|notes?)$/.test(name) && searchedFieldsOf(field.owner).all.includes(field);
  return isProse ? 'prose' : undefined;
});
