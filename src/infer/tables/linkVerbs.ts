import type { FieldConventions } from '../../graph/Conventions';
import { isToMany, rowShapeOf } from '../../model/PageType';
import { isRelation, referencesOf } from '../../model/Relation';
import { userTableOf } from '../../model/Singleton';
import { tableNamed, tableOfField } from '../../model/TableType';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { bare } from '../../schema/spellings';
import { own, toList, wordsOf } from '../../support/values';
import { relationNamedBy } from '../foreignKeyNames';
import { linkOf } from '../links';
import { isMainListOfTable } from '../mainLists';
import type { IdArgument } from '../mutationArguments';
import { dictionaryOf, endsIn, mentions, namesOf, singularsOf } from '../naming';
import { listsOfTable, tableNounOf } from '../tableNames';
import { type Clues, FILLING_NAMES, isOfAnyRelation, tableOfId, tablesAmong } from './clues';

const effectOfVerb = dictionaryOf({
  link: 'add attach link connect assign associate join enroll move',
  unlink: 'remove delete detach disconnect dissociate leave',
});

/** Verbs that also name things. One counts only at an end of a mutation's name, and for a relation that is named for that verb. */
const RELATION_VERBS = namesOf('tag label follow like star watch subscribe bookmark favorite favourite upvote');

const PREPOSITIONS = namesOf('to from for on in into with');

interface LinkName {
  effect: 'link' | 'unlink';
  verb: string;
  nouns: string[];
}

function readLinkName(words: readonly string[]): LinkName | undefined {
  const verbs = words.map((word) => word.replace(/^un/, ''));
  const plain = verbs.findIndex((verb) => effectOfVerb(verb));
  const at = plain >= 0 ? plain : [0, verbs.length - 1].find((index) => RELATION_VERBS.has(verbs[index]!));
  if (at === undefined) return undefined;
  const verb = verbs[at]!;
  const nouns = words.filter((word, index) => index !== at && !PREPOSITIONS.has(word) && !FILLING_NAMES.has(word));
  return { effect: words[at] === verb ? (effectOfVerb(verb) ?? 'link') : 'unlink', verb, nouns };
}

/** Whether a relation has a word for something other than its owner, as `assignee` has for "assign". */
function isNamedBy(relation: Field, word: string): boolean {
  const stem = singularsOf(word)
    .at(-1)!
    .replace(/(?<=...)e$/, '');
  return (
    stem.length > 2 &&
    !mentions(relation.owner.name, word) &&
    wordsOf(relation.name).some((each) => each.startsWith(stem))
  );
}

/** Whether the mutation is named for just this relation and its owner, in that order, as `addTagsToTask` is. */
function isWholeName({ words }: Clues, { name, owner }: Field): boolean {
  const cut = words.findIndex((word) => PREPOSITIONS.has(word));
  return words.slice(1, cut).join('') === bare(name) && tableNamed(owner.schema, words.slice(cut + 1)) === owner;
}

/** The relations between some tables, and those of theirs that one of the words names. */
function relationsAmong(types: readonly ObjectType[], words: readonly string[]): Field[] {
  const relations = types.flatMap((owner) => [
    ...types.flatMap((type) => listsOfTable(owner, type)),
    ...referencesOf(owner).flatMap(({ target, object }) => (types.includes(target) && object) || []),
    ...owner.fieldsWhere((name) => words.some((word) => word.length > 2 && bare(name).startsWith(word.slice(0, -1)))),
  ]);
  return [...new Set(relations)].filter((field) => rowShapeOf(field).kind !== 'leaf' && isRelation(field));
}

/** `addTagToTask`, `removeLabel(taskId, labelId)`, `assignUser`, and `likePost`, which links `me`. */
export function asLink(clues: Clues): FieldConventions | undefined {
  const { field, ids, results, reading } = clues;
  const name = readLinkName(clues.words);
  // With more than ids, `addComment` makes a row.
  const isFree =
    reading.effect === 'none' || (reading.effect === 'insert' && ids.length === 2 && reading.fills.length <= 2);
  if (!name || !isFree || ids.length === 0 || ids.length > 2) return undefined;
  const { effect, verb, nouns } = name;
  const { schema } = field.owner;
  const users = userTableOf(schema);
  const types = [...ids.flatMap((id) => tableOfId(clues, id) ?? []), ...tablesAmong(schema, nouns), ...results];
  const words = [
    ...(/^(add|remove|delete)$/.test(verb) ? [] : [verb]),
    ...ids.map(({ stem }) => stem.join('')),
    ...nouns,
  ];
  const isNamedForRows = (relation: Field): boolean =>
    mentions(relation.name, tableNounOf(tableOfField(relation) ?? relation.owner));

  function fits(relation: Field): boolean {
    const link = linkOf(field, relation);
    const [owner, row] = [link.owner, link.rows].map((side) => ids.find((id) => id.path === side?.path));
    const rowTable = tableOfField(relation) ?? users;
    const names = (id: IdArgument | undefined, type: ObjectType | undefined): boolean => {
      if (!id) return type === users || (effect === 'unlink' && !isToMany(relation));
      if (id.stem.length === 0) return types.includes(type!);
      if (isOfAnyRelation(clues, id)) return id === row && isWholeName(clues, relation);
      return isNamedBy(relation, id.stem.join('')) ? id === row : tableOfId(clues, id) === type;
    };
    const explains = (word: string): boolean =>
      isNamedBy(relation, word) ||
      [relation, relation.owner, ...toList(rowTable ?? []), ...ids].some((each) => mentions(each.name, word));
    return [
      ids.every((id) => id === owner || id === row),
      names(owner, relation.owner) && names(row, rowTable),
      owner !== undefined || isToMany(relation),
      nouns.every(explains),
      !RELATION_VERBS.has(verb) || isNamedBy(relation, verb),
      // With one id, the name must speak of the relation, or else `removeTag(tagId)` would take the tag from `me`.
      ids.length > 1 ||
        (verb !== 'delete' && words.some((word) => isNamedBy(relation, word)) && !isNamedForRows(relation)),
    ].every(Boolean);
  }

  const fitting = relationsAmong([...new Set([...types, ...toList(users ?? [])])], words).filter(fits);
  // Of a relation's two ends, the one that is meant is that of the result.
  fitting.sort((a, b) => Number(results.includes(b.owner)) - Number(results.includes(a.owner)));
  const isPlain = (relation: Field): boolean => isToMany(relation) && isMainListOfTable(relation);
  const namedBy = (word: string): Field | undefined =>
    fitting.find((each) => isNamedBy(each, word) && (!isToMany(each) || !isNamedForRows(each) || isPlain(each)));
  const named = words.flatMap((word) => namedBy(word) ?? []);
  const [relation] = [
    ...named.filter((each) => !isPlain(each)),
    ...fitting.filter(isPlain),
    ...(fitting.length === 1 ? fitting : []),
  ];
  return relation && { [effect]: relation.coordinate };
}

/** `setTagsOnTask(id, relationIds)` replaces what a relation holds. */
export function asReplacement(clues: Clues): FieldConventions | undefined {
  const { words, ids, results } = clues;
  const [own, rows] = [ids.find(({ stem }) => stem.length === 0), ids.find((id) => isOfAnyRelation(clues, id))];
  if (words[0] !== 'set' || ids.length !== 2 || !own || !rows) return undefined;
  const relation = results
    .flatMap((type) => type.fieldsWhere((name) => words.join('').includes(bare(name))))
    .find((each) => isRelation(each) && isWholeName(clues, each));
  return (
    relation && { update: relation.owner.name, arguments: { [own.path]: 'id', [rows.path]: { field: relation.name } } }
  );
}

/** `addToCart(productId, quantity)` makes a line of the cart, and `removeFromCart(lineId)` deletes one. */
export function asLine({ field, words, ids, reading }: Clues): FieldConventions | undefined {
  const cut = words.findIndex((word) => word === 'to' || word === 'from');
  const owner = reading.effect === 'none' && cut > 0 ? tableNamed(field.owner.schema, words.slice(cut + 1)) : undefined;
  const effect = own({ add: 'insert', remove: 'delete' } as const, words[0]!);
  if (!owner || !effect) return undefined;
  const others = ids.filter(({ stem }) => !endsIn(wordsOf(owner.name), stem.join('')) || stem.length === 0);
  const line = owner
    .fieldsWhere((name) => /(lines|items)$/i.test(name))
    .map(tableOfField)
    .find(
      (type) =>
        type &&
        others.length > 0 &&
        others.every(
          ({ name, stem }) =>
            relationNamedBy(type, name) ??
            (effect === 'delete' && (stem.length === 0 || endsIn(wordsOf(type.name), stem.at(-1)!))),
        ),
    );
  const lineId = line && others.find(({ name }) => !relationNamedBy(line, name));
  return line && { [effect]: line.name, arguments: lineId ? { [lineId.path]: 'id' } : {} };
}
