import type { GraphQLSchema } from 'graphql';
import { EFFECTS, type FieldConventions } from '../../graph/Conventions';
import { type Field, type ObjectType, objectTypeOf } from '../../schema/ObjectType';
import { once } from '../../support/once';
import { own, spaced, toList, wordsOf } from '../../support/values';
import { singletonOf } from '../collections';
import { relationNamedBy } from '../foreignKeys';
import { fieldNamedBy } from '../fromInputs';
import { declaredInputsOf, type Input } from '../inputs';
import { idArgumentsOf, linkOf } from '../links';
import type { IdArgument } from '../mutationArguments';
import { changeIn } from '../mutationInputs';
import { isMutation } from '../mutationKinds';
import { type Mutation, mutationOf, type NoEffect } from '../mutations';
import { typesInResult } from '../mutationTargets';
import { bare, endsIn, mentions, namesOf, singularsOf, tableOf } from '../names';
import { isToMany, rowShapeOf, rowTypeOf } from '../pages';
import { aboutRow } from '../parts';
import { conventionsOf, isExempt, statedOf, withConventions } from '../stated';
import { isPlainList, referencesOf } from './references';
import { isRelation } from './relations';
import { stateNamed, textStatusAfter } from './states';
import { listsOfTable, meFieldsOf, tableNamed, tableNounOf, tableOfField, tableOfType, userTableOf } from './tables';

const linkingOfVerb = tableOf({
  link: 'add attach link connect assign associate tag label join follow like star watch subscribe bookmark favorite favourite upvote enroll move',
  unlink: 'remove delete detach disconnect dissociate leave',
});

const SESSION_NAMES: readonly (readonly [RegExp, 'link' | 'unlink'])[] = [
  [/\b(log|sign) ?(out|off)\b|^(end|destroy|delete) session$/, 'unlink'],
  [/\b(log|sign) ?in\b|^authenticate\b|^token (create|auth)$|^create session$/, 'link'],
];

/** Words of a name that say nothing of the state that it sets. */
const FILLERS = namesOf('mark as set make one many bulk batch all by id ids my status');

const PREPOSITIONS = namesOf('to from for on in into with');

/** A mutation, and what its name and arguments point at. */
interface Clues {
  field: Field;
  words: string[];
  ids: IdArgument[];
  /** The tables of the rows in its result. */
  results: ObjectType[];
  /** How it is read with no tables. */
  reading: Mutation | NoEffect;
}

/** Each way to read what only tables can do. The first that fits decides. */
const READINGS: readonly ((clues: Clues) => FieldConventions | undefined)[] = [
  asSession,
  asStatement,
  asLink,
  asLine,
  asState,
  asUpdate,
];

/** The same schema and statements with no guesses, so that a guess can build on the usual reading. */
const unguessed = once((schema: GraphQLSchema) =>
  withConventions(schema, { ...conventionsOf(schema), guess: undefined }),
);

/** What the project might have stated of a mutation. */
export const guessOfMutation = once((mutation: Field): FieldConventions | undefined => {
  if (!isMutation(mutation)) return undefined;
  const schema = unguessed(mutation.owner.schema);
  const field = objectTypeOf(schema, mutation.owner.definition).field(mutation.name)!;
  const stated = statedOf(field);
  if (isExempt(field) || EFFECTS.some((effect) => stated?.[effect] !== undefined)) return undefined;
  const clues: Clues = {
    field,
    words: [...(field.owner.isRoot ? [] : wordsOf(field.owner.name).slice(0, -1)), ...wordsOf(field.name)],
    ids: idArgumentsOf(field, field.owner),
    results: typesInResult(field, field).flatMap(({ type }) => tableOfType(type) ?? []),
    reading: mutationOf(field),
  };
  for (const read of READINGS) {
    const guess = read(clues);
    if (guess) return { ...guess, ...stated, arguments: { ...guess.arguments, ...stated?.arguments } };
  }
  return undefined;
});

function asSession({ field }: Clues): FieldConventions | undefined {
  const effect = SESSION_NAMES.find(([pattern]) => pattern.test(spaced(field.name)))?.[1];
  const isAbout = /\b(url|link|email|code|all|other|request|send|redirect|update|set)\b/.test(
    spaced(field.name).replace(/\b(with|by)\b.*/, ''),
  );
  const [me] = effect && !isAbout ? meFieldsOf(field.owner.schema) : [];
  return me && { [effect!]: me.coordinate };
}

/** SQL's words, as in `insertIntoTasks`, with a result that only shows the table's rows. */
function asStatement({ field, words }: Clues): FieldConventions | undefined {
  const [, verb, noun] = /^(insert|delete|update) (?:into |from )?(.+?)(?: single)?$/.exec(words.join(' ')) ?? [];
  const shown = verb === undefined ? undefined : rowTypeOf(field);
  const table = shown && tableOfType(shown);
  const isNamed = table && table !== shown && tableNamed(field.owner.schema, noun!.split(' ')) === table;
  return isNamed ? { [verb!]: shown.name } : undefined;
}

/** The table that the longest run of words names, and the words that are left. */
function tableAmong(schema: GraphQLSchema, words: readonly string[]): { type: ObjectType; rest: string[] } | undefined {
  for (let length = Math.min(4, words.length); length > 0; length--) {
    for (let start = 0; start + length <= words.length; start++) {
      const type = tableNamed(schema, words.slice(start, start + length));
      if (type) return { type, rest: [...words.slice(0, start), ...words.slice(start + length)] };
    }
  }
  return undefined;
}

function tableOfId({ field }: Clues, { stem }: IdArgument): ObjectType | undefined {
  return tableAmong(field.owner.schema, stem)?.type;
}

/** The fields by which a row holds rows of a table. */
function relationsTo(owner: ObjectType, type: ObjectType): Field[] {
  const objects = referencesOf(owner).flatMap(({ target, object }) => (target === type && object) || []);
  return [...listsOfTable(owner, type).filter((list) => isRelation(list)), ...objects];
}

/** `addTagToTask`, `removeLabel(taskId, labelId)`, `assignUser`, and `likePost`, which links `me`. */
function asLink(clues: Clues): FieldConventions | undefined {
  const { field, words, ids, results, reading } = clues;
  const { schema } = field.owner;
  const verbAt = words.findLastIndex(
    (word, index) => (index === 0 || !linkingOfVerb(words[0]!)) && linkingOfVerb(word.replace(/^un/, '')),
  );
  if (verbAt < 0 || ids.length === 0 || ids.length > 2) return undefined;
  const verb = words[verbAt]!.replace(/^un/, '');
  const effect = words[verbAt] === verb ? linkingOfVerb(verb)! : 'unlink';
  const nouns = words.filter((word, index) => index !== verbAt && !PREPOSITIONS.has(word) && !FILLERS.has(word));
  // With more than ids, `addComment` makes a row.
  if (reading.effect !== 'none' && (reading.effect !== 'insert' || ids.length < 2 || reading.filledBy.length > 2))
    return undefined;

  const [first, second] = ids.map((id) => tableOfId(clues, id));
  const mentioned = [tableAmong(schema, nouns)?.type, tableAmong(schema, tableAmong(schema, nouns)?.rest ?? [])?.type];
  const types = [...new Set([first, second, ...mentioned, ...results].filter((type) => type !== undefined))];
  const me = userTableOf(schema);
  const stems = [
    ...(/^(add|remove|delete)$/.test(verb) ? [] : [verb.replace(/e$/, '')]),
    ...ids.map(({ stem }) => stem.join('')),
    ...nouns,
  ];
  const isNamedBy = (relation: Field, stem: string): boolean =>
    stem.length > 2 &&
    !mentions(relation.owner.name, stem) &&
    wordsOf(relation.name).some((word) => word.startsWith(singularsOf(stem).at(-1)!));
  const isOwnName = (relation: Field): boolean =>
    mentions(relation.name, tableNounOf(tableOfField(relation) ?? relation.owner));
  const owners = [...types, ...toList(me ?? [])];
  const relations = owners.flatMap((owner) => [
    ...owners.flatMap((type) => relationsTo(owner, type)),
    ...owner
      .fieldsWhere((name) => stems.some((stem) => stem.length > 2 && bare(name).startsWith(stem)))
      .filter((each) => rowShapeOf(each).kind !== 'leaf' && isRelation(each)),
  ]);

  const fits = (relation: Field): boolean => {
    const link = linkOf(field, relation);
    const [owner, row] = [link.owner, link.rows].map((path) => ids.find((id) => id.path === path));
    const rowTable = tableOfField(relation) ?? me;
    const names = (id: IdArgument | undefined, type: ObjectType | undefined): boolean =>
      id
        ? (tableOfId(clues, id) ??
            (id.stem.length === 0 || isNamedBy(relation, id.stem.join('')) ? type : undefined)) === type &&
          (id.stem.length > 0 || types.includes(type!))
        : type === me || (effect === 'unlink' && !isToMany(relation));
    const usesAll = ids.every((id) => id === owner || id === row);
    // With one id, the name must speak of the relation, or else `removeTag(tagId)` would take the tag from `me`.
    const isMeant = ids.length > 1 || (stems.some((stem) => isNamedBy(relation, stem)) && !isOwnName(relation));
    const isOther = (word: string): boolean =>
      ![relation.name, relation.owner.name, rowTable?.name ?? '', ...ids.map(({ name }) => name)].some((name) =>
        mentions(name, word),
      ) && !isNamedBy(relation, word);
    return (
      usesAll &&
      isMeant &&
      !nouns.some(isOther) &&
      names(owner, relation.owner) &&
      names(row, rowTable) &&
      (owner !== undefined || isToMany(relation))
    );
  };
  const fitting = [...new Set(relations)].filter(fits);
  const relation =
    stems
      .map((stem) =>
        fitting.find(
          (each) => isNamedBy(each, stem) && (isToMany(each) ? !isOwnName(each) || isPlainList(each) : true),
        ),
      )
      .find(Boolean) ??
    fitting.find((each) => isToMany(each) && isPlainList(each)) ??
    (fitting.length === 1 ? fitting[0] : undefined);
  return relation && { [effect]: relation.coordinate };
}

/** `addToCart(productId, quantity)` makes a line of the cart, and `removeFromCart(lineId)` deletes one. */
function asLine({ field, words, ids, reading }: Clues): FieldConventions | undefined {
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

/** The table whose rows a mutation's ids or name point at, the id that picks them, and the other words of its name. */
function subjectOf(clues: Clues): { type: ObjectType; id: IdArgument | undefined; rest: string[] } | undefined {
  const { field, words, ids, results } = clues;
  const named = tableAmong(field.owner.schema, words);
  const candidates = [named?.type, ...ids.map((id) => tableOfId(clues, id)), ...results];
  for (const type of candidates.filter((each) => each !== undefined)) {
    const id =
      ids.find(
        (each) =>
          tableOfId(clues, each) === type || (each.stem.length > 0 && endsIn(wordsOf(type.name), each.stem.join(''))),
      ) ?? ids.find(({ stem, path }) => stem.length === 0 && path.split('.').length < 3);
    const own = wordsOf(tableNounOf(type)).flatMap(singularsOf);
    const rest = words.filter((word) => !FILLERS.has(word) && !singularsOf(word).some((each) => own.includes(each)));
    if (id ?? (ids.length === 0 && (singletonOf(type) ?? words.includes('all')))) return { type, id, rest };
  }
  return undefined;
}

function updateOf({ type, id }: NonNullable<ReturnType<typeof subjectOf>>): FieldConventions {
  return { update: type.name, arguments: id ? { [id.path]: 'id' } : {} };
}

/** `archive`, `unpin`, `markAsRead`, `cancelOrder` and `togglePinned`. */
function asState(clues: Clues): FieldConventions | undefined {
  const { field, words, reading } = clues;
  const isSet = reading.effect === 'update' && words[0] === 'set';
  const subject = reading.effect === 'none' || isSet ? subjectOf(clues) : undefined;
  if (!subject) return undefined;
  const { type, rest } = subject;
  const inputs = changeIn(declaredInputsOf(field), type).values;
  const flags = inputs.filter(({ value }) => typeof value === 'boolean');
  const isToggle = rest.includes('toggle');
  const name = rest.filter((word) => word !== 'toggle');
  const state = stateNamed(type, isToggle && name.length === 0 ? ['done'] : name);
  const flag = Object.keys(state ?? {}).find((each) => typeof state![each] === 'boolean');
  const update = updateOf(subject);
  // In `setPinned(value: false)`, the argument says which way.
  const given = flag !== undefined && flags.length === 1 && (isToggle || isSet) ? flags[0] : undefined;
  if (given) return { ...update, arguments: { ...update.arguments, [given.path]: { field: flag! } } };
  if (isToggle) {
    const [only, another] = name.length === 0 ? type.fieldsWhere((_name, typeName) => typeName === 'Boolean') : [];
    const toggle = flag ?? (another ? undefined : only?.name);
    return toggle === undefined ? undefined : { ...update, toggle };
  }
  const set = state ?? (name.length === 1 ? textStatusAfter(type, name[0]!) : undefined);
  if (!set) return undefined;
  return inputs.some((input) => Object.hasOwn(set, input.name)) ? update : { ...update, set };
}

/** An update of a part of a row or of `me`, whose name or result is not the row's: `updateRecipeCourse`, `cookUpdateLanguage`. */
function asUpdate(clues: Clues): FieldConventions | undefined {
  const { field, words, ids, reading } = clues;
  const isUpdate = words.some((word) =>
    /^(update|set|change|edit|rename|move|reschedule|reassign|transfer)$/.test(word),
  );
  if (!isUpdate || reading.effect !== 'none') return undefined;
  const me = ids.length === 0 && meFieldsOf(field.owner.schema)[0];
  const subject = subjectOf(clues) ?? (me ? { type: tableOfField(me)!, id: undefined, rest: words } : undefined);
  const fills = ({ name, path }: Input): boolean =>
    path !== subject!.id?.path && Boolean(fieldNamedBy(subject!.type, name) ?? relationNamedBy(subject!.type, name));
  return subject && aboutRow(field, subject.type, changeIn(declaredInputsOf(field), subject.type)).values.some(fills)
    ? updateOf(subject)
    : undefined;
}
