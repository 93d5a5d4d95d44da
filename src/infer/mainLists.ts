import { isMainList, listNameOf, listsOf } from '../model/List';
import type { Mode } from '../model/Mode';
import { rowTypeOf } from '../model/PageType';
import { statedFor } from '../model/stated';
import { tableOfField } from '../model/TableType';
import type { Field } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { once } from '../support/once';
import { readListName } from './listNames';
import { nounOfList } from './listWords';
import { singularsOf } from './naming';
import { stateNamed } from './states';
import { listsOfTable } from './tableNames';

/** Whether a list has all of its owner's rows of that type. The two modes were released with different answers. */
const IS_MAIN_LIST: Record<Mode, (list: Field) => boolean> = {
  realistic(list) {
    const type = rowTypeOf(list);
    if (!type) return false;
    const isNamedForType = singularsOf(listNameOf(list)).some(
      (name) => bare(type.name).endsWith(name) || singularsOf(type.name).includes(name),
    );
    return isNamedForType || areViewsOf(list, listsOf(list.owner, type));
  },

  // A list of the rows that are in a state, such as `openTasks`, is a filter on the main list, and so counts too.
  database(list) {
    const type = tableOfField(list)!;
    const { qualifier, namesType } = readListName(list);
    if (namesType) return qualifier.length === 0 || stateNamed(type, qualifier) !== undefined;
    const namesRelation = /(ed|ers|ing|ites)$/.test(nounOfList(list)[0] ?? '');
    return areViewsOf(list, listsOfTable(list.owner, type)) && !namesRelation;
  },
};

function areViewsOf(list: Field, others: readonly Field[]): boolean {
  return others.every((other) => listNameOf(other) === listNameOf(list));
}

isMainList.inferWith((list) => statedFor(list, 'main') ?? IS_MAIN_LIST.realistic(list));

/** Whether a list has all of its owner's rows in a table. */
export const isMainListOfTable = once((list: Field) => statedFor(list, 'main') ?? IS_MAIN_LIST.database(list));
