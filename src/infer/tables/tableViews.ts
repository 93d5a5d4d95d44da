import { listNameOf } from '../../model/List';
import { needsMoreThanPaging } from '../../model/PagingArgument';
import { isExempt, statedOf } from '../../model/stated';
import { isListOfMe, isWholeList, type Partition, partitionOf, tableOfField, whereOf } from '../../model/Table';
import type { Field } from '../../schema/ObjectType';
import type { Fields } from '../../support/values';
import { readListName } from '../listWords';
import { filterForState } from '../states';
import { listsOfTable } from '../tableNames';

whereOf.inferWith((list: Field): Readonly<Fields> | undefined =>
  statedOf(list)?.where ? undefined : filterForState(tableOfField(list)!, readListName(list).qualifier),
);

partitionOf.inferWith((list: Field): Partition | undefined => {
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
  (list: Field) =>
    !partitionOf(list) && !whereOf(list) && !statedOf(list)?.where && !readListName(list).isMine && !isExempt(list),
);

isListOfMe.inferWith((list) => readListName(list).isMine);
