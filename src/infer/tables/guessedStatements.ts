import type { GraphQLSchema } from 'graphql';
import { EFFECTS, type FieldConventions } from '../../graph/Conventions';
import { isRequired, projectRoleOf } from '../../model/Argument';
import { credentialsOf, isMutation } from '../../model/Mutation';
import { isToMany, rowTypeOf } from '../../model/PageType';
import type { Assignment } from '../../model/RowInput';
import { meFieldsOf } from '../../model/Singleton';
import { conventionsOf, isExempt, statedOf, withConventions } from '../../model/stated';
import { tableNamed, tableOfType } from '../../model/TableType';
import { type Field, type ObjectType, objectTypeOf } from '../../schema/ObjectType';
import { bare } from '../../schema/spellings';
import { once } from '../../support/once';
import { spaced } from '../../support/values';
import { namesOf } from '../naming';
import { rowArgumentsOf } from '../rowArguments';
import { rowInputFrom } from '../rowInputs';
import { type Clues, cluesOf } from './clues';
import { asLine, asLink, asReplacement } from './linkVerbs';
import { asState, asUpdate } from './updateVerbs';

/** Matched against a name as words, less what follows "with" or "by". */
const SESSION_NAMES: readonly (readonly [RegExp, 'link' | 'unlink'])[] = [
  [/^(\w+ )?(log|sign) ?(out|off)( user| customer)?$|^(end|destroy|delete) session$/, 'unlink'],
  [
    /^(?!send|request|update|set|create)(\w+ ){0,2}(log|sign) ?in( user| customer)?$|^authenticate( user)?$|^token (create|auth)$|^create session$/,
    'link',
  ],
];

/** Each way to read what only tables can do. The first that fits decides. */
const READINGS: readonly ((clues: Clues) => FieldConventions | undefined)[] = [
  asSession,
  asStatement,
  asLink,
  asReplacement,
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
  const clues = cluesOf(field);
  for (const read of READINGS) {
    const guess = read(clues);
    if (guess) return { ...guess, ...stated, arguments: { ...guess.arguments, ...stated?.arguments } };
  }
  return undefined;
});

function asSession({ field, ids }: Clues): FieldConventions | undefined {
  const name = spaced(field.name).replace(/ (with|by) .*/, '');
  const effect = SESSION_NAMES.find(([pattern]) => pattern.test(name))?.[1];
  const [me] =
    effect && !ids.some((id) => isRequired(id) && name.endsWith('session')) ? meFieldsOf(field.owner.schema) : [];
  return me && { [effect!]: me.coordinate };
}

/** SQL's words, as in `insertIntoTasks` and `deleteFromTasksCollection`, with a result that shows the table's rows. */
function asStatement({ field, words }: Clues): FieldConventions | undefined {
  const statement = /^(insert|delete|update) (into |from )?(.+?)(?: single)?$/.exec(words.join(' '));
  const [, verb, preposition, noun] = statement ?? [];
  const named = (text: string): ObjectType | undefined => tableNamed(field.owner.schema, text.split(' '));
  const table = noun && (named(noun) ?? named(noun.replace(/ collection$/, '')));
  if (!table) return undefined;
  const shown = rowTypeOf(field);
  if (shown && shown !== table && tableOfType(shown) === table) return { [verb!]: shown.name };
  // `deleteFromCart` names a table too, but gives no list of carts.
  const isOfRows =
    preposition && shown?.fields.some((each) => isToMany(each) && rowTypeOf(each) === table) && shown !== table;
  return isOfRows ? { [verb!]: table.name } : undefined;
}

const CREDENTIALS = namesOf('email username login handle');

credentialsOf.inferWith((login, type) => {
  const { assignments } = rowInputFrom(type, rowArgumentsOf(login, type).values);
  const isCredential = ({ argument, field }: Assignment): boolean =>
    Boolean(projectRoleOf(argument)) || CREDENTIALS.has(bare(field.name));
  return { type, assignments: assignments.filter(isCredential), ids: [] };
});
