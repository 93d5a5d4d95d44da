import type { Field } from '../../schema/ObjectType';
import { once } from '../../support/once';
import type { Fields } from '../../support/values';
import { listNameOf, nounOfList } from '../collections';
import { namesOf } from '../names';
import { needsMoreThanPaging } from '../paging';
import { isExempt, statedOf } from '../stated';
import { filterForState } from './states';
import { listsOfTable, otherWords, tableOfField } from './tables';

/** Words before a type's name that leave every row in. */
const ALL_ROWS = namesOf(`
  search find filter filtered query fetch load browse many multiple my recent recently latest newest top popular trending admin public
  available accessible visible
`);

const PREPOSITIONS = namesOf('by for of in with from');

/** What a list's name says of its rows. */
export interface ListName {
  namesType: boolean;
  /** The words that say which of them it has, such as "archived". */
  qualifier: string[];
  isMine: boolean;
}

export const readListName = once((list: Field): ListName => {
  const all = nounOfList(list);
  const cut = all.findIndex((word, index) => index > 0 && PREPOSITIONS.has(word));
  const words = cut < 0 ? all : all.slice(0, cut);
  const rest = otherWords(words, tableOfField(list)!);
  return {
    namesType: rest.length < words.length || words.length === 0,
    qualifier: rest.filter((word) => !ALL_ROWS.has(word)),
    isMine: words[0] === 'my' || all.slice(-2).join() === 'for,me',
  };
});

/** The values that a list's rows have, by the project's word or else by its name. */
export const whereOf = once((list: Field): Readonly<Fields> | undefined =>
  statedOf(list)?.where ? undefined : filterForState(tableOfField(list)!, readListName(list).qualifier),
);

/** A list that nothing explains has every `of`th row of its table, from `index` on. */
export interface Partition {
  index: number;
  of: number;
}

export const partitionOf = once((list: Field): Partition | undefined => {
  const isUnexplained = (each: Field): boolean => {
    const { qualifier, isMine } = readListName(each);
    return qualifier.length > 0 && !isMine && !needsMoreThanPaging(each) && !whereOf(each) && !statedOf(each)?.where;
  };
  if (!isUnexplained(list)) return undefined;
  const lists = [...new Set([...listsOfTable(list.owner, tableOfField(list)!), list])];
  const names = [...new Set(lists.filter(isUnexplained).map(listNameOf))];
  if (names.length === 1 && lists.every(isUnexplained)) return undefined;
  return { index: names.indexOf(listNameOf(list)), of: Math.max(2, names.length) };
});

/** Whether a list at the root has every row of its table. */
export function isWholeList(list: Field): boolean {
  return (
    !partitionOf(list) && !whereOf(list) && !statedOf(list)?.where && !readListName(list).isMine && !isExempt(list)
  );
}
