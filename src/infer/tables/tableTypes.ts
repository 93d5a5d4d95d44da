import { declaredKeysOf, idFieldOf } from '../../model/Key';
import { pageShapeOf, rowShapeOf, rowTypeOf } from '../../model/PageType';
import { conventionsOf, statedFor, statedOfType } from '../../model/stated';
import { memberTablesOf, rootListsOf, tableNamed, tableOfType } from '../../model/TableType';
import {
  innermost,
  membersOf,
  type ObjectType,
  objectTypeNamed,
  objectTypeOf,
  queryRootOf,
} from '../../schema/ObjectType';
import { once } from '../../support/once';
import { wordsOf } from '../../support/values';
import { nounOfList } from '../listWords';
import { endsIn, typeLike } from '../naming';
import { listsNamedFor, tableNounOf } from '../tableNames';

/** Types that a generator makes for each place where a table's rows show, and the name of the one that it lists. */
const GENERATED_TYPES = /(Item|Relation|Row|Record)$/;

/** `CurrentUser` is a `User`, with more fields. */
const CURRENT_TYPES = /^Current(?=[A-Z])/;

tableOfType.inferWith((type) => {
  if (type.isRoot) return undefined;
  const { sameTable = [], tables = [] } = conventionsOf(type.schema);
  const group = sameTable.find((names) => names.includes(type.name));
  if (group) return objectTypeNamed(type.schema, group[0]!);
  const { key, table, rows } = statedOfType(type);
  if (table === false || rows) return undefined;
  if (table || key || tables.includes(type.name)) return type;
  return shownBy(type) ?? (hasOwnTable(type) ? type : undefined);
});

function shownBy(type: ObjectType): ObjectType | undefined {
  const plain = CURRENT_TYPES.test(type.name) && objectTypeNamed(type.schema, type.name.replace(CURRENT_TYPES, ''));
  if (plain) return idFieldOf(type) && idFieldOf(plain) && rootListsOf(type).length === 0 ? plain : undefined;
  if (!GENERATED_TYPES.test(type.name)) return undefined;
  const listed = queryRootOf(type.schema)
    .fieldsWhere((_name, typeName) => GENERATED_TYPES.test(typeName))
    .flatMap((field) => (field.shape.kind === 'list' && rowTypeOf(field)) || []);
  if (listed.length === 0 || listed.includes(type)) return undefined;
  const alike = [...new Set(listed)].filter((other) => leafNamesOf(other) === leafNamesOf(type));
  const own = wordsOf(type.name.replace(GENERATED_TYPES, ''));
  const named = alike.find((other) => endsIn(own, tableNounOf(other)));
  // A relation is named for its field, which need not be the table's name.
  return named ?? (alike.length === 1 && type.name.endsWith('Relation') ? alike[0] : undefined);
}

const leafNamesOf = once((type: ObjectType): string =>
  type.fields
    .filter(({ shape }) => innermost(shape).kind === 'leaf')
    .map(({ name }) => name)
    .join(),
);

function hasOwnTable(type: ObjectType): boolean {
  if (idFieldOf(type)) return !/(Payload|Connection|Edge)$/.test(type.name);
  if (declaredKeysOf(type).length > 0) return true;
  if (pageShapeOf(type)?.isEvident || /(payload|edge|aggregate[sd]?|group_?by\w*)$/i.test(type.name)) return false;
  return rootListsOf(type).some((list) => !statedFor(list, 'aggregate') && endsIn(nounOfList(list), tableNounOf(type)));
}

tableNamed.inferWith((schema, words) => {
  if (words.length === 0) return undefined;
  const stems = [words, [...words.slice(0, -1), `${words.at(-1)}s`]];
  for (const ending of ['', 'type', 'node', 'entity', 'model', 'selectitem']) {
    for (const stem of stems) {
      const named = typeLike(schema, ending ? [...stem, ending] : stem);
      const type = named && objectTypeNamed(schema, named.name);
      if (type && tableOfType(type)) return tableOfType(type);
    }
  }
  return undefined;
});

rootListsOf.inferWith((type) =>
  listsNamedFor(queryRootOf(type.schema), type).filter((field) => rowTypeOf(field) === type),
);

/** Past this many members, as for `Node`, a list would have to build most of the schema. */
export const MAX_MEMBERS = 12;

memberTablesOf.inferWith((list) => {
  const { schema } = list.owner;
  const shape = rowShapeOf(list);
  const possible = shape.kind === 'abstract' ? membersOf(schema, shape.type) : [];
  const members = possible.length > MAX_MEMBERS ? [] : possible.map((type) => objectTypeOf(schema, type));
  return members.length > 0 && members.every(tableOfType) ? members : undefined;
});
