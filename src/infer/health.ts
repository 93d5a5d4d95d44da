import { type GraphQLEnumType, isEnumType } from 'graphql';
import { healthOf, type Healthy, rangeEndOf } from '../model/FieldTraits';
import { idFieldOf } from '../model/Key';
import { isFailureType, noErrorIn } from '../model/Outcome';
import { rowTypeOf } from '../model/PageType';
import { takesPaging } from '../model/PagingArgument';
import { isExempt, statedFor } from '../model/stated';
import { currentValuesOf } from '../schema/leafValues';
import { type Field, innermost } from '../schema/ObjectType';
import { fieldLike } from '../schema/spellings';
import { spaced, wordsOf } from '../support/values';

const UNHEALTHY =
  'deleted|removed|destroyed|discarded|trashed|archived|locked|expired|disabled|deactivated|inactive|suspended|banned|blocked|hidden|cancell?ed|terminated|revoked|voided|failed|rejected|retired|frozen|draft|unpublished|unavailable|spam|deprecated|forbidden|restricted|read ?only';

const HEALTHY =
  'active|enabled|published|live|visible|available|verified|confirmed|approved|valid|permitted|allowed|authori[sz]ed|authenticated|editable|in stock';

/** A word for a state that a healthy row is in, or is not. */
export const STATE_WORDS = new RegExp(`^(${UNHEALTHY}|${HEALTHY})$`);

const words = (pattern: string): RegExp => new RegExp(`\\b(${pattern})\\b`);

/** Matched against `type: field` as words. The first row that fits decides. */
const FLAGS: readonly (readonly [RegExp, boolean])[] = [
  [/: (viewer |user )?(cannot|can not)\b/, false],
  [/: ((viewer|user|current user) )?(can|may|allows?)\b/, true],
  [/\b(permissions?|abilities|capabilities|privileges|rights): /, true],
  [/: .*\bhas .*\b(permissions?|access)$/, true],
  [new RegExp(`: .*\\bnot (${HEALTHY})\\b`), false],
  [new RegExp(`: .*\\b(${UNHEALTHY}|errors?)\\b`), false],
  [new RegExp(`: .*\\b(${HEALTHY})\\b`), true],
];

/** Nullable fields that are only set on a row that something has happened to. */
const UNSET_FIELDS = new RegExp(
  `\\b(${UNHEALTHY})( (at|on|date|time|by|reason|until))$|^(${UNHEALTHY})$|\\b(deletion|cancellation|termination) (date|reason)$`,
);

const ERROR_FIELDS = /\berrors?$|^(error|failure)\b/;

/** Enums, matched by `enum: field` as words, and the values that a healthy row has. The first that there is wins. */
const ENUMS: readonly (readonly [RegExp, string[]])[] = [
  [/\bcurrenc/, ['usd', 'eur']],
  [/\b(locale|language)/, ['en us', 'en', 'english']],
  [/\b(status|state|visibility)\b/, ['active', 'published', 'enabled', 'live', 'visible', 'available']],
  [/: .*\b(permission|access( level)?)$/, ['admin', 'owner', 'write']],
];

const PERMISSION_LISTS = /\b(permissions|scopes|abilities|privileges)$/;

/** Text, matched against `type: field` as words. */
const TEXTS: readonly (readonly [RegExp, Healthy])[] = [
  [/\bcurrenc(y|ies)( iso)?( code)?$|\bcurrency( \w+)?: (iso )?code$/, { value: 'USD' }],
  [/\b(locale|language|lang)( code)?$|\b(locale|language)( \w+)?: code$/, { value: 'en-US' }],
  [/\bcron( expression| schedule)?$/, { value: '0 9 * * 1' }],
  [/\b(regex|regexp)$/, { value: '.*' }],
  [/\bjson( string| text)?$|: json\b/, { made: 'json' }],
  [
    /\b(avatar|image|img|photo|picture|thumbnail|logo|banner|cover|poster)s?( (url|uri|src)s?)?$|\bicon (url|uri)$/,
    { made: 'image' },
  ],
  [
    /\b(avatar|image|photo|picture|thumbnail|logo|media|asset)( \w+)?: (\w+ )?(url|uri|src|preview|source)$/,
    { made: 'image' },
  ],
];

/** Beginnings come before changes, which lie in 2024, and ends lie ahead. */
const YEARS: readonly (readonly [RegExp, number])[] = [
  [/\b(creation|inserted|added|registered|begins?|began)\b/, 2023],
  [/\b(ends?|ending|to|stop|finish)\b/, 2036],
];

const TEXT_SCALARS = /^(String|ID)$|url$|uri$|currency|locale|language/i;

healthOf.inferWith((field) => {
  if (isExempt(field) || statedFor(field, 'like')) return undefined;
  const name = spaced(field.name);
  const { type, kind } = innermost(field.shape);
  if (field.owner.isRoot && kind !== 'leaf' && !PERMISSION_LISTS.test(name)) return undefined;
  if (type.name === 'Boolean') {
    const row = FLAGS.find(([pattern]) => pattern.test(`${spaced(field.owner.name)}: ${name}`));
    return row && { value: field.shape.kind === 'list' ? [row[1]] : row[1] };
  }
  // A chain of parents, or of any other link to the same type, would never end.
  if (field.isNullable && (UNSET_FIELDS.test(name) || field.target === field.owner) && field.shape.kind !== 'list')
    return { value: null };
  if (ERROR_FIELDS.test(name) && !isFailureType(field.owner.definition) && !takesPaging(field))
    return valueOrNothing(noErrorIn(field));
  if (field.shape.kind === 'list' && PERMISSION_LISTS.test(name)) return valueOrNothing(allPermissions(field));
  if (isEnumType(type)) return healthOfEnum(type, `${spaced(type.name)}: ${name}`);
  return kind === 'leaf' ? healthOfScalar(field) : undefined;
});

function healthOfScalar(field: Field): Healthy | undefined {
  const name = spaced(field.name);
  const { type } = innermost(field.shape);
  const text = TEXT_SCALARS.test(type.name)
    ? TEXTS.find(([pattern]) => pattern.test(`${spaced(field.owner.name)}: ${name}`))?.[1]
    : undefined;
  // In a table with no id, the status may be the key.
  if (name === 'status' && type.name === 'String' && idFieldOf(field.owner)) return { value: 'active' };
  const year = YEARS.find(([pattern]) => pattern.test(name))?.[1];
  if (text) return 'value' in text && field.shape.kind === 'list' ? { value: [text.value] } : text;
  return year === undefined ? undefined : { year };
}

function valueOrNothing(value: unknown): Healthy | undefined {
  return value === undefined ? undefined : { value };
}

export function healthOfEnum(type: GraphQLEnumType, description: string): Healthy | undefined {
  const names = currentValuesOf(type);
  const wanted = ENUMS.find(([pattern]) => pattern.test(description))?.[1];
  const best = wanted?.map((each) => names.find((name) => spaced(name) === each)).find(Boolean);
  if (best) return { among: [best] };
  const isUnhealthy = words(`${UNHEALTHY}|errors?|errored|failure|void`);
  const sound = /\b(status|state)\b/.test(description) ? names.filter((name) => !isUnhealthy.test(spaced(name))) : [];
  return sound.length > 0 && sound.length < names.length ? { among: sound } : undefined;
}

/** Every value of the enum in a list of permissions, bare or as `{ code }`. */
function allPermissions(field: Field): unknown[] | undefined {
  const { type } = innermost(field.shape);
  if (isEnumType(type)) return currentValuesOf(type);
  const code = rowTypeOf(field)?.fields.find(
    ({ name, shape }) => /^(code|name|key)$/.test(name) && isEnumType(innermost(shape).type),
  );
  return code && currentValuesOf(innermost(code.shape).type as GraphQLEnumType).map((name) => ({ [code.name]: name }));
}

/** Words of two fields' names, of which the first must not exceed the second. */
const RANGES: readonly (readonly [low: string, high: string, isStrict?: true])[] = [
  ['min', 'max'],
  ['minimum', 'maximum'],
  ['low', 'high'],
  ['lowest', 'highest'],
  ['lower', 'upper'],
  ['created', 'updated'],
  ['created', 'modified'],
  ['inserted', 'updated'],
  ['from', 'to'],
  ['from', 'until'],
  ['start', 'end', true],
  ['start', 'stop', true],
  ['starts', 'ends', true],
  ['started', 'ended', true],
  ['started', 'finished', true],
  ['begin', 'end', true],
  ['opens', 'closes', true],
  ['open', 'close', true],
];

rangeEndOf.inferWith((field) => {
  const own = isExempt(field) ? [] : wordsOf(field.name);
  for (const [low, high, isStrict = false] of RANGES) {
    const isHigh = own.includes(high);
    if (!isHigh && !own.includes(low)) continue;
    const [thisEnd, otherEnd] = isHigh ? [high, low] : [low, high];
    const other = fieldLike(field.owner, own.map((word) => (word === thisEnd ? otherEnd : word)).join(''));
    const isAlike =
      other && other.shape.kind !== 'list' && field.shape.kind !== 'list' && other.shape.type === field.shape.type;
    if (isAlike && !other.needsArguments) return { isHigh, isStrict, other };
  }
  return undefined;
});
