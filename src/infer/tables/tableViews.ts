import { listNameOf } from '../../model/List';
import { needsMoreThanPaging } from '../../model/PagingArgument';
import { isExempt, statedOf } from '../../model/stated';
import { isListOfMe, isWholeList, partitionOf, tableOfField, whereOf } from '../../model/TableType';
import type { Field } from '../../schema/ObjectType';
import { readListName } from '../listNames';
import { filterForState } from '../states';
import { listsOfTable } from '../tableNames';

whereOf.inferWith((list) =>
  statedOf(list)?.where ? undefined : filterForState(tableOfField(list)!, readListName(list).qualifier),
);

partitionOf.inferWith((list) => {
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

isWholeList.inferWith(
  (list) =>
    !partitionOf(list) && !whereOf(list) && !statedOf(list)?.where && !readListName(list).isMine && !isExempt(list),
);

isListOfMe.inferWith((list) => readListName(list).isMine);
