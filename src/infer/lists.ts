import {
  countedListOf,
  isMainList,
  leadsToRows,
  listNameOf,
  listOf,
  listsOf,
  originalOf,
  plainViewOf,
  putsInState,
  rootListOf,
} from '../model/List';
import { isToMany, pageGivenBy, rowTypeOf } from '../model/PageType';
import { needsMoreThanPaging, takesPaging } from '../model/PagingArgument';
import { isExempt, statedFor, statedOf } from '../model/stated';
import { type Field, objectTypeNamed, queryRootOf } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { spaced, wordsOf } from '../support/values';
import { COUNT_WORDS, listNameIn, nounOfList, VIEW_WORDS } from './listWords';
import { mentions, singularsOf } from './naming';

const LATER_STATES =
  /\b(archived?|deleted|removed|trash(ed)?|spam|hidden|blocked|banned|expired|cancell?ed|rejected|failed|completed|done|closed|finished|resolved|past|overdue|favou?rited?|starred|pinned|bookmarked|saved|liked|featured|popular|trending|top)\b/;

listOf.inferWith((field) => {
  const type = rowTypeOf(field);
  const where = statedOf(field)?.where ?? statedFor(originalOf(field), 'where') ?? {};
  const [state] = LATER_STATES.exec(spaced(field.name)) ?? [];
  return {
    type,
    where,
    isPaged: pageGivenBy(field)?.connection !== undefined || takesPaging(field),
    state: state && !mentions(type?.name ?? '', state) ? state : undefined,
  };
});

rootListOf.inferWith((type) => {
  const lists = listsOf(queryRootOf(type.schema), type).filter((list) => !needsMoreThanPaging(list));
  return lists.find(isMainList) ?? lists[0];
});

plainViewOf.inferWith((list) => {
  const type = rowTypeOf(list);
  const isView = (other: Field): boolean =>
    other !== list && other.shape.kind === 'list' && listNameOf(other) === listNameOf(list);
  const stem = nounOfList(list)[0] ?? '';
  return (
    type && list.owner.fieldsWhere((name, typeName) => typeName === type.name && bare(name).includes(stem)).find(isView)
  );
});

countedListOf.inferWith((field) => {
  const [typeName, listName] = statedFor(field, 'count')?.split('.') ?? [];
  if (listName)
    return (
      field.owner.names.includes(typeName!) ? field.owner : objectTypeNamed(field.owner.schema, typeName!)
    )?.field(listName);
  if (statedFor(field, 'aggregate') ?? statedFor(field, 'compute')) return undefined;
  const words = wordsOf(field.name);
  const isNumber =
    field.shape.kind === 'leaf' ? field.shape.type.name === 'Int' : field.target?.fieldNames.join() === 'count';
  if (!isNumber || isExempt(field) || !words.some((word) => COUNT_WORDS.has(word))) return undefined;
  const stem = words.filter((word) => !COUNT_WORDS.has(word) && !VIEW_WORDS.has(word)).join('');
  const { owner } = field;
  return owner
    .fieldsWhere((name) => bare(name).includes(stem.slice(0, 3)) && singularsOf(listNameIn(name)).includes(stem))
    .find(isToMany);
});

putsInState.inferWith((field, value, state) => {
  if (value === true) return mentions(field.name, state);
  return typeof value === 'string' && bare(value) === state;
});

const NAMES_ON_THE_WAY_TO_ROWS = ['edges', 'node', 'nodes', 'items', 'results'];

leadsToRows.inferWith((fieldName) => NAMES_ON_THE_WAY_TO_ROWS.includes(fieldName));
