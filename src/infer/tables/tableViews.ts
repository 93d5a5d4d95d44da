import { listNameOf, listOf, originalOf } from '../../model/List';
import { needsMoreThanPaging } from '../../model/PagingArgument';
import { isExempt, statedFor, statedOfType } from '../../model/stated';
import { isListOfMe, isWholeList, partitionOf, tableOfField, whereOf } from '../../model/TableType';
import type { Field } from '../../schema/ObjectType';
import { readListName } from '../listNames';
import { nounOfList } from '../listWords';
import { filterForState } from '../states';
import { listsOfTable, otherWords } from '../tableNames';

const hasStatedWhere = (list: Field): boolean => [list, originalOf(list)].some((each) => statedFor(each, 'where'));

whereOf.inferWith((list) =>
  hasStatedWhere(list) ? undefined : filterForState(tableOfField(list)!, readListName(originalOf(list)).qualifier),
);

partitionOf.inferWith((list) => {
  const share = statedFor(list, 'share');
  if (share) return { index: share[0], of: share[1], isWholeIfStated: statedFor(list, 'main') === true };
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
  const isWholeIfStated = isLikeliestMain(list, lists, lists.filter(isUnexplained));
  return { index: names.indexOf(listNameOf(list)), of: Math.max(2, names.length), isWholeIfStated };
});

/** `people` beside `searchUsers`, or `catalog` beside `featuredProducts`, where no list is plainly named for the type. */
function isLikeliestMain(list: Field, lists: readonly Field[], unexplained: readonly Field[]): boolean {
  const isPlain = (each: Field): boolean =>
    statedFor(each, 'main') ??
    (otherWords(nounOfList(each), tableOfField(list)!).length === 0 && !needsMoreThanPaging(each));
  if (lists.some(isPlain) || statedFor(list, 'main') === false) return false;
  const candidates = unexplained.filter((each) => !listOf(each).state);
  const ofOtherNoun = candidates.filter((each) => !readListName(each).namesType);
  const best = ofOtherNoun.length > 0 ? ofOtherNoun : candidates;
  return best.includes(list) && best.every((each) => listNameOf(each) === listNameOf(list));
}

isWholeList.inferWith(
  (list) => !partitionOf(list) && !whereOf(list) && !hasStatedWhere(list) && !isListOfMe(list) && !isExempt(list),
);

isListOfMe.inferWith(
  (list) => statedFor(list, 'mine') ?? statedFor(originalOf(list), 'mine') ?? readListName(originalOf(list)).isMine,
);
