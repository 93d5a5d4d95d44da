import { listNameOf } from '../model/List';
import { statedFor } from '../model/stated';
import type { Field } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { wordsOf } from '../support/values';
import { namesOf } from './naming';

/** Words that make another view of the same list: `posts_aggregate`, `postsConnection`, `allPosts`. */
export const VIEW_WORDS = namesOf('aggregate connection list page paginated paged feed all get stream collection');

/** Words that make the number of a list's rows: `postsCount`, `totalPosts`, `_allPostsMeta`. */
export const COUNT_WORDS = namesOf('count total num number of meta');

listNameOf.inferWith((list) => listNameIn(statedFor(list, 'sameAs') ?? list.name));

export function listNameIn(name: string): string {
  return nounOfList({ name }).join('') || bare(name);
}

export function nounOfList({ name }: Pick<Field, 'name'>): string[] {
  return wordsOf(name).filter((word) => !VIEW_WORDS.has(word));
}
