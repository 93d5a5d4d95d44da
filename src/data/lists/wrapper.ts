import type { PageType } from '../../conventions/pages';
import { pageAsked, takesPaging } from '../../conventions/paging';
import { type Eventually, then } from '../../support/eventually';
import { isStated, type Read } from '../model';
import { placeOf } from '../places';
import { readAside } from '../selection';
import { peek } from '../shared';
import { totalAsItStands } from './metadata';
import { collectionOf, factsOf, type Page } from './page';
import { cutToLimit } from './plainList';

/**
 * The page in an object such as `{ items, totalCount }`. Its rows are those of a list like any other,
 * and its metadata is made to agree with them and with the request.
 */
export function loadWrappedPage(read: Read, list: Read, { rows, metadata }: PageType): Eventually<Page> {
  const { object } = read;
  const asked = pageAsked(list.field, list.args);
  return then(peek(read, rows), ([given]) =>
    then(totalAsItStands(read, metadata), (standing) => {
      const rowsRead = readAside(object, rows, read);
      const collection = collectionOf(
        rowsRead,
        given,
        placeOf(rowsRead).position,
        object.scope.graph.settings.listLength,
      );
      const most = isStated(given) ? collection.size : cutToLimit(collection.size, asked);
      const pageSize = asked.limit ?? asked.last ?? most;
      const pagesBefore = asked.after !== undefined ? 1 : Math.max(0, (asked.page ?? 0) - asked.firstPage);
      const offset = asked.offset ?? pagesBefore * pageSize;
      const length = standing?.isStated && !given ? Math.max(0, Math.min(most, standing.total - offset)) : most;

      const seen = offset + length;
      const hasToken = metadata.some(({ fact }) => fact === 'nextToken') || takesPaging(list.field, 'after');
      // A generated feed has two pages, so that "load more" is there to click, and then ends.
      const hasSecondPage = !given && asked.after === undefined && takesPaging(list.field, 'after');
      const generated = hasToken ? seen + (hasSecondPage ? length : 0) : Math.max(seen, standing?.total ?? 0);
      const total = standing?.isStated ? standing.total : length < pageSize || length === 0 ? seen : generated;

      const facts = factsOf(asked, offset, length, total, pageSize);
      if (!facts.hasNext || asked.after !== undefined)
        [facts.nextToken, facts.hasNext] = [null, hasToken ? false : facts.hasNext];
      if (asked.limit === undefined) delete facts.length;
      return { collection, start: 0, end: length, facts };
    }),
  );
}
