import { listNameOf } from '../model/List';
import { tableOfField } from '../model/Table';
import type { Field } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { once } from '../support/once';
import { wordsOf } from '../support/values';
import { namesOf } from './names';
import { otherWords } from './tableNames';

/** Words that make another view of the same list: `posts_aggregate`, `postsConnection`, `allPosts`. */
export const VIEW_WORDS = namesOf('aggregate connection list page paginated paged feed all get stream collection');

/** Words that make the number of a list's rows: `postsCount`, `totalPosts`, `_allPostsMeta`. */
export const COUNT_WORDS = namesOf('count total num number of meta');

listNameOf.inferWith(({ name }: Field): string => listNameIn(name));

export function listNameIn(name: string): string {
  return nounOfList({ name }).join('') || bare(name);
}

export function nounOfList({ name }: Pick<Field, 'name'>): string[] {
  return wordsOf(name).filter((word) => !VIEW_WORDS.has(word));
}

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
