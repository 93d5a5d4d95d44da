import { tableOfField } from '../model/TableType';
import type { Field } from '../schema/ObjectType';
import { once } from '../support/once';
import { nounOfList } from './listWords';
import { namesOf } from './naming';
import { otherWords } from './tableNames';

/** Words before a type's name that leave every row in. */
const ALL_ROWS = namesOf(`
  search find filter filtered query fetch load browse many multiple my recent recently latest newest top popular trending admin public
  available accessible visible
`);

const PREPOSITIONS = namesOf('by for of in with from');

/** What a list's name says of its rows. */
export interface ListName {
  namesType: boolean;
  /** The words that say which rows the list has, such as "archived". */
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
