import { listNameOf, originalOf } from '../../model/List';
import { needsMoreThanPaging } from '../../model/PagingArgument';
import { isExempt, statedFor, statedOfType } from '../../model/stated';
import { isListOfMe, isWholeList, partitionOf, tableOfField, whereOf } from '../../model/TableType';
import type { Field } from '../../schema/ObjectType';
import { readListName } from '../listNames';
import { filterForState } from '../states';
import { listsOfTable } from '../tableNames';

const hasStatedWhere = (list: Field): boolean => [list, originalOf(list)].some((each) => statedFor(each, 'where'));

whereOf.inferWith((list) =>
  hasStatedWhere(list) ? undefined : filterForState(tableOfField(list)!, readListName(originalOf(list)).qualifier),
);

partitionOf.inferWith((list) => {
  const share = statedFor(list, 'share');
  if (share) return { index: share[0], of: share[1] };
  const isUnexplained = (each: Field): boolean => {
    const { qualifier } = readListName(each);
    if (statedFor(each, 'main') || statedFor(each, 'sameAs') || (each.target && statedOfType(each.target).rows))
      return false;
    return (
      qualifier.length > 0 && !isListOfMe(each) && !needsMoreThanPaging(each) && !whereOf(each) && !hasStatedWhere(each)
    );
  };
  if (!isUnexplained(list)) return undefined;
  const lists = [...new Set([...listsOfTable(list.owner, tableOfField(list)!), list])];
  const names = [...new Set(lists.filter(isUnexplained).map(listNameOf))];
  if (names.length === 1 && lists.every(isUnexplained)) return undefined;
  return { index: names.indexOf(listNameOf(list)), of: Math.max(2, names.length) };
});

isWholeList.inferWith(
  (list) => !partitionOf(list) && !whereOf(list) && !hasStatedWhere(list) && !isListOfMe(list) && !isExempt(list),
);

isListOfMe.inferWith(
  (list) => statedFor(list, 'mine') ?? statedFor(originalOf(list), 'mine') ?? readListName(originalOf(list)).isMine,
);
