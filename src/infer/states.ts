import { isEnumType } from 'graphql';
import { NOW } from '../graph/Conventions';
import { healthOf } from '../model/FieldTraits';
import { healthyStatusesOf } from '../model/TableValue';
import { currentValuesOf } from '../schema/leafValues';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { bare } from '../schema/spellings';
import { once } from '../support/once';
import { type Fields, spaced, wordsOf } from '../support/values';
import { healthOfEnum } from './health';
import { namesOf } from './naming';

/** The verbs for a state, the words by which a field or an enum names it, and those for its opposite. */
const STATES: readonly (readonly [verbs: string, words: string, opposites?: string])[] = [
  ['complete finish done check', 'completed complete done finished checked'],
  ['close', 'closed', 'open opened'],
  ['cancel', 'cancelled canceled'],
  ['activate', 'active activated', 'inactive deactivated'],
  ['enable', 'enabled', 'disabled'],
  ['hide', 'hidden', 'visible'],
  ['publish', 'published', 'unpublished draft'],
  ['read see', 'read seen', 'unread unseen'],
  ['pay', 'paid', 'unpaid'],
  ['send', 'sent'],
  ['void', 'voided void'],
  ['freeze', 'frozen'],
  ['fulfil fulfill', 'fulfilled', 'unfulfilled'],
  ['favorite favourite', 'favorite favourite favorited favourited'],
  ['trash', 'trashed trash'],
  ['start', 'started inprogress running'],
  ['decline deny', 'declined denied'],
];

/** Verbs that end these states. So does any verb with "un" before it. */
const UNDOING = {
  archived: 'restore recover reinstate',
  deleted: 'restore recover reinstate',
  trashed: 'restore recover',
  closed: 'reopen open',
  completed: 'reopen incomplete',
  resolved: 'reopen',
  cancelled: 'reinstate reactivate resume',
  paused: 'resume',
  active: 'deactivate inactive inactivate',
  enabled: 'disable',
  hidden: 'show',
};

/** What stands around the word for a state in a field's name. */
const FILLERS = namesOf('is has was viewer user by me at on date time');

export const STATUS_FIELDS = /\b(status|state|stage|phase|visibility)$/;

interface State {
  words: ReadonlySet<string>;
  opposites: ReadonlySet<string>;
}

export function stateOfWord(word: string): State {
  const row = STATES.find(([verbs, words]) => namesOf(`${verbs} ${words}`).has(word));
  const participles = [word, `${word}d`, `${word}ed`, `${word}${word.at(-1)}ed`, word.replace(/y$/, 'ied')];
  return { words: row ? namesOf(row[1]) : new Set(participles), opposites: new Set(row?.[2]?.split(' ')) };
}

export const stateFieldsOf = once((type: ObjectType): [Field, string][] =>
  type
    .fieldsWhere(
      (name, typeName) =>
        typeName === 'Boolean' ||
        STATUS_FIELDS.test(spaced(name)) ||
        /\b(at|on|date|folder|type|kind|role)$/.test(spaced(name)),
    )
    .filter((field) => field.shape.kind === 'leaf' && !field.needsArguments)
    .map((field) => [
      field,
      wordsOf(field.name)
        .filter((word) => !FILLERS.has(word))
        .join(''),
    ]),
);

/** The values of a row that is, or is not, in a state. A flag comes first, then a status, then a moment. */
export function valuesInState(type: ObjectType, { words, opposites }: State, isIn: boolean): Fields {
  const [flags, statuses, moments]: [Fields, Fields, Fields] = [{}, {}, {}];
  for (const [field, name] of stateFieldsOf(type)) {
    const { type: leaf } = innermost(field.shape);
    const isNamed = words.has(name) || opposites.has(name);
    if (isEnumType(leaf)) {
      const names = leaf.getValues().map((value) => value.name);
      const [own, opposite] = [words, opposites].map((some) => names.find((each) => some.has(bare(each))));
      const other = opposite ?? (own && STATUS_FIELDS.test(spaced(field.name)) ? firstStatusOf(field, own) : undefined);
      const value = isIn ? own : other;
      if (value !== undefined && Object.keys(statuses).length === 0) statuses[field.name] = value;
    } else if (isNamed && leaf.name === 'Boolean') flags[field.name] = words.has(name) === isIn;
    else if (isNamed && field.isNullable) moments[field.name] = words.has(name) === isIn ? NOW : null;
  }
  return { ...flags, ...statuses, ...moments };
}

const UNUSUAL_STATUSES =
  /\b(refused|declined|denied|refunded|returned|overcharged|disputed|overdue|unknown|unspecified|partially)\b/;

healthyStatusesOf.inferWith((field) => {
  const { type } = innermost(field.shape);
  if (!isEnumType(type)) return [];
  const health = healthOf(field) ?? (STATUS_FIELDS.test(spaced(field.name)) ? healthOfEnum(type, 'status') : undefined);
  const healthy = new Set(health && 'among' in health ? health.among : currentValuesOf(type));
  const names = type
    .getValues()
    .map(({ name }) => name)
    .filter((name) => healthy.has(name));
  const usual = STATUS_FIELDS.test(spaced(field.name))
    ? names.filter((name) => !UNUSUAL_STATUSES.test(spaced(name)))
    : [];
  return usual.length > 0 ? usual : names;
});

function firstStatusOf(field: Field, other: string): string | undefined {
  return healthyStatusesOf(field).find((name) => name !== other);
}

/** The values of a row in the state that a verb or an adjective names, if the type can show it. */
export function stateNamed(type: ObjectType, words: readonly string[]): Fields | undefined {
  const word = words.join('');
  if (word === '') return undefined;
  const ended = [
    ...Object.entries(UNDOING).flatMap(([state, verbs]) => (namesOf(verbs).has(word) ? state : [])),
    ...STATES.flatMap(([, names, opposites]) => (opposites?.split(' ').includes(word) ? names.split(' ')[0]! : [])),
    ...(/^(un|not)./.test(word) ? [word.replace(/^(un|not)/, '')] : []),
  ];
  const values = Object.assign(
    {},
    ...ended.map((each) => valuesInState(type, stateOfWord(each), false)),
    valuesInState(type, stateOfWord(word), true),
  ) as Fields;
  return Object.keys(values).length > 0 ? values : undefined;
}

/** The values that pick the rows in a state. One of its fields is enough to tell it by. */
export function filterForState(type: ObjectType, words: readonly string[]): Fields | undefined {
  const state = stateNamed(type, words);
  return state && Object.fromEntries(Object.entries(state).slice(0, 1));
}

/** What a status that is text holds after a verb such as `cancel`. */
export function textStatusAfter(type: ObjectType, verb: string): Fields | undefined {
  const field = type.fieldsWhere((name, typeName) => /^(status|state)$/.test(name) && typeName === 'String')[0];
  const word = STATES.find(([verbs]) => namesOf(verbs).has(verb))?.[1].split(' ')[0];
  const participle =
    word ??
    (/^(archive|approve|reject|ship|resolve|suspend)$/.test(verb)
      ? `${verb.replace(/e$/, '').replace(/p$/, 'pp')}ed`
      : undefined);
  return field && participle ? { [field.name]: participle } : undefined;
}
