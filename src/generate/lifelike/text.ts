import type { GraphQLLeafType, GraphQLScalarType } from 'graphql';
import { tableNounOf } from '../../infer/tableNames';
import { healthOf } from '../../model/FieldTraits';
import { tableNamed, tableOfType } from '../../model/TableType';
import { BUILT_IN_NAMES } from '../../schema/leafValues';
import { type Field, innermost, type ObjectType } from '../../schema/ObjectType';
import { BoundedCache, cached } from '../../support/BoundedCache';
import { once } from '../../support/once';
import { capitalized, spaced } from '../../support/values';
import { isOpaqueScalar, makerOf } from '../generateLeaf';
import * as make from '../makers';
import { scalarNameOf } from '../scalars';
import { initialsImage, parcelImage } from './images';
import {
  BIOS,
  COLOURS,
  COMPANIES,
  GOODS,
  KINDS,
  NOTES,
  PARAGRAPHS,
  QUALIFIERS,
  REMARKS,
  SHOP_CATEGORIES,
  SITES,
  type Things,
} from './names';
import {
  EMAIL,
  FIRST_NAME,
  fullNameOf,
  handleOf,
  initialsOf,
  isPerson,
  LAST_NAME,
  numberAfter,
  ownerOfPart,
  PERSON_TYPES,
  personOf,
} from './people';
import { CITY, CODES, isAddress, isCity, isCountry, REGION, type Town, townOf } from './places';
import { hasShipped } from './steps';
import {
  diceOf,
  fieldsMatching,
  inTurn,
  leafMatching,
  type LifelikeMaker,
  slugOf,
  statedText,
  type Subject,
} from './Subject';

const NAME = /^(name|title|subject|headline|label|display name|full name)$/;

const kindsByWords = new BoundedCache<Things | null>(1_000);

function kindNamed(words: string): Things | undefined {
  return cached(kindsByWords, words, () => KINDS.find(([pattern]) => pattern.test(words))?.[1] ?? null) ?? undefined;
}

/** `ProductType` is a product where the schema has no `Product`, and else a thing of its own. */
const nounOfType = once((shown: ObjectType): string => {
  const type = tableOfType(shown) ?? shown;
  const [whole, noun] = [spaced(type.name), tableNounOf(type)];
  return (kindNamed(whole) ?? type.schema.getType(noun)) ? whole : spaced(noun) || 'item';
});

/** A name that no other row of the table has, until every name and variant has been used. */
function nameAmong(subject: Subject, { names, variants }: Things, purpose: string): string {
  const round = Math.floor(subject.index / names.length);
  return (
    variants[round % variants.length]!.replace('#', inTurn(subject, names, purpose)) +
    numberAfter(round, variants.length)
  );
}

/** The name of a thing of the kind that these words end in. */
function nameFor(subject: Subject, words: string, purpose = ''): string {
  const isOfShop =
    /\b(categor(y|ies)|collections?)$/.test(words) && subject.size > 0 && tableNamed(subject.type.schema, ['product']);
  const kind = isOfShop ? SHOP_CATEGORIES : kindNamed(words);
  if (kind) return nameAmong(subject, kind, purpose);
  const name = nameAmong(subject, SITES[0].test(words) ? SITES[1] : QUALIFIERS, purpose);
  const noun = words.split(' ').slice(-2).map(capitalized).join(' ');
  return name.replace(/( \d+)?$/, (number) => ` ${noun === 'Venue' ? 'Hall' : noun}${number}`);
}

function ownName(given: Subject): string {
  const subject = ownerOfPart(given);
  const { type } = subject;
  if (isPerson(type) || /address/i.test(type.name)) return fullNameOf(personOf(given));
  if (isCountry(type)) return townOf(subject).country;
  if (isCity(type)) return townOf(subject).city;
  const [product] = /(line|item)$/.test(nounOfType(type))
    ? subject.objects(fieldsMatching(subject, /^product$/)[0])
    : [];
  return codeRowOf(subject)?.[1] ?? (product ? nameOf(product) : nameFor(subject, nounOfType(type)));
}

/** A row's name or title, stated or not. */
function nameOf(subject: Subject): string {
  const statedSlug = statedText(subject, /^slug$/)?.replace(/[-_]+/g, ' ');
  return (
    statedText(ownerOfPart(subject), NAME) ??
    (statedSlug && !isPerson(subject.type) ? capitalized(statedSlug) : ownName(subject))
  );
}

const CODE = /^(iso )?code$|^iso$/;

function codeRowOf(subject: Subject): readonly string[] | undefined {
  const rows = CODES.find(([pattern]) => pattern.test(nounOfType(subject.type)))?.[1];
  const given = [CODE, NAME].map((pattern) => statedText(subject, pattern)?.toLowerCase().split(/[-_]/)[0]);
  // One that stands alone, such as a price's currency, is the usual one.
  const isOneOfMany = subject.size > 0 || subject.holder?.field.shape.kind === 'list';
  return (
    rows?.find((row) => row.some((cell) => given.includes(cell.toLowerCase()))) ??
    rows?.[isOneOfMany ? subject.index % rows.length : 0]
  );
}

/** The words of a field's name before those that a rule matched, such as "author" in `authorName`. */
function roleIn({ name }: Field, ending: RegExp): string {
  return spaced(name).replace(ending, '').trim();
}

const OWN_ROLES = /^(|primary|work|personal|public|contact|billing|legal|display|full|user|login|new)$/;

const email: LifelikeMaker = (subject, field) => {
  const role = roleIn(field, EMAIL);
  const isCompany = kindNamed(nounOfType(subject.type)) === COMPANIES && !isPerson(subject.type);
  return isCompany
    ? `hello@${slugOf(nameOf(subject))}.example.com`
    : `${handleOf(subject, '.', isPerson(subject.type) && OWN_ROLES.test(role) ? '' : role)}@example.com`;
};

const picture: LifelikeMaker = (subject, field) => {
  const owner = ownerOfPart(subject);
  const words = `${spaced(subject.holder?.field.name ?? '')} ${spaced(field.name)}`;
  const hue = diceOf(owner, 'hue').between(0, 359);
  if (/\b(cover|banner)\b/.test(words)) return undefined;
  if (isPerson(owner.type) || /\b(avatar|logo|icon)\b/.test(words))
    return initialsImage(initialsOf(nameOf(owner)), hue);
  return /product|variant|item|line/i.test(owner.type.name) ? parcelImage(hue) : undefined;
};

const description: LifelikeMaker = (subject, field) => {
  if (isPerson(subject.type) && !/note/i.test(field.name)) return inTurn(subject, BIOS, field.name);
  const { descriptions } = kindNamed(nounOfType(subject.type)) ?? QUALIFIERS;
  return inTurn(subject, descriptions, field.name).replace('#', () => nameOf(subject));
};

const REMARK_TYPES = /\b(comment|message|repl(y|ie)|review|chat|answer|feedback|tweet|notification)s?$/;

function remark(subject: Subject, field: Field): string {
  const round = Math.floor(subject.index / REMARKS.length);
  const opening = inTurn(subject, REMARKS, field.name);
  return round === 0
    ? opening
    : `${opening} ${inTurn({ ...subject, index: subject.index + round }, REMARKS, field.name)}`;
}

function bodyOf(subject: Subject, field: Field): string[] {
  const noun = nounOfType(subject.type);
  if (/\b(post|article|blog|page|new|document|stor(y|ie)|lesson)s?$/.test(noun) && leafMatching(subject, NAME))
    return [0, 1, 2].map((step) => inTurn({ ...subject, index: subject.index + 2 * step }, PARAGRAPHS));
  if (REMARK_TYPES.test(noun) || !leafMatching(subject, NAME)) return [remark(subject, field)];
  return [description(subject, field) as string];
}

const town =
  (column: keyof Town): LifelikeMaker =>
  (subject) =>
    townOf(subject)[column];

const inAddress =
  (maker: LifelikeMaker): LifelikeMaker =>
  (subject, field) =>
    isAddress(subject.type) ? maker(subject, field) : undefined;

const street: LifelikeMaker = (subject) =>
  townOf(subject).street.replace('#', String(diceOf(subject, 'house').between(2, 240)));

/** Newer rows, which come first, have higher numbers. */
export function serialOf({ index, size }: Subject): number {
  return 1001 + (index < size ? size - 1 - index : index % 9000);
}

/** Matched against `type: field` as words. The first row that fits, and gives a value, decides. */
const TEXT_RULES: readonly (readonly [RegExp, LifelikeMaker, scalars?: RegExp])[] = [
  [/^(currenc(y|ies)|languages?|locales?)\b.*: ((iso )?code|iso)$/, (subject) => codeRowOf(subject)?.[0], /./],
  [/^currenc(y|ies)\b.*: symbol$/, (subject) => codeRowOf(subject)?.[2]],
  [/^(languages?|locales?)\b.*: language$/, (subject) => codeRowOf(subject)?.[1]],
  [/^countr.*: (code|iso|iso code|iso ?2|alpha ?2( code)?)$|\bcountry (iso )?code$/, town('countryCode'), /./],
  [/\bcountry( name)?$/, town('country')],
  [/\bcountry$/, town('countryCode'), /./],
  [CITY, town('city')],
  [/\b(state|region|province) code$/, town('regionCode')],
  [REGION, inAddress(town('region'))],
  [/\b(zip|postcode|(zip|post|postal) ?code)$/, town('postalCode'), /postal/i],
  [/\b(street|address|line)( line| address)? ?2$/, (subject) => `Suite ${diceOf(subject, 'suite').between(2, 48)}0`],
  [/\bstreet( address| line)? ?1?$|\baddress( line ?1?| ?1)$|address: line ?1$/, street],
  [
    /: ((shipping|billing|delivery|home|full|formatted) )?address$/,
    (subject, field) => `${street(subject, field) as string}, ${townOf(subject).city}`,
  ],
  [/\b(city area|district|neighbou?rhood)$/, (subject) => inTurn(subject, SITES[1].names)],
  [/: (location|hometown|place)$/, (subject) => `${townOf(subject).city}, ${townOf(subject).country}`],
  [/\b(time ?zone|tz)$/, town('timeZone'), /zone/i],
  [/\be?mail( address)?$/, email, /email/i],
  [FIRST_NAME, (subject, field) => personOf(subject, roleIn(field, FIRST_NAME)).first],
  [LAST_NAME, (subject, field) => personOf(subject, roleIn(field, LAST_NAME)).last],
  [/\b(middle|nick) ?name$/, (subject, field) => personOf(subject, /middle/i.test(field.name) ? 'middle' : '').first],
  [/address.*: (label|nickname|alias|title)$/, (subject) => inTurn(subject, ['Home', 'Office', 'Studio', 'Warehouse'])],
  [/product.*: category( name)?$/, (subject) => GOODS.find(([name]) => nameOf(subject).includes(name))?.[1]],
  [/^products?: colou?r$/, (subject) => nameFor({ ...subject, index: subject.index % 10 }, 'product color')],
  [/\bcolou?r( hex| code)?$/, (subject, field) => inTurn(subject, COLOURS, field.name), /hex ?colou?r/i],
  [
    /\btracking (number|code)$/,
    (subject, field) =>
      field.isNullable && hasShipped(subject) === false
        ? null
        : `TRK${diceOf(subject, 'tracking').between(100_000_000, 999_999_999)}`,
  ],
  [/: initials$/, (subject) => initialsOf(nameOf(subject))],
  [
    /\b(user ?name|login|handle)$/,
    (subject) =>
      isPerson(subject.type) || !leafMatching(subject, NAME) ? handleOf(subject, '') : slugOf(nameOf(subject)),
  ],
  [/\b(job title|occupation|profession|position|job)$/, (subject) => nameFor(subject, 'job')],
  [/: (title|headline|role)$/, (subject) => (isPerson(subject.type) ? nameFor(subject, 'job') : undefined)],
  [
    /: (name|title|subject|headline|label|(display|full|legal|short|public|seo|meta|invoice display) (name|title))$/,
    nameOf,
  ],
  [/\b(slug|permalink|url key)$|: key$/, (subject) => slugOf(nameOf(subject)) || undefined],
  [/\bfile ?name$/, (subject) => `${slugOf(nameFor(subject, 'file'))}.pdf`],
  [
    /\b(website|homepage)( url)?$/,
    (subject) => `https://${slugOf(nameOf(subject)).replace(/[^a-z\d-]/g, '') || 'www'}.example.com`,
    /ur[il]/i,
  ],
  [
    /: (url|uri|link|href|web url|html url)$/,
    (subject) =>
      `https://example.com/${slugOf(nounOfType(subject.type))}/${encodeURIComponent(slugOf(nameOf(subject)))}`,
    /ur[il]/i,
  ],
  [/: sku$/, (subject) => `${initialsOf(nameOf(subject))}-${serialOf(subject)}`],
  [/: code$/, (subject) => slugOf(nameOf(subject)).replaceAll('-', '_').toUpperCase() || undefined],
  [/invoice.*: number$|\binvoice number$/, (subject) => `INV-${serialOf(subject)}`],
  [/: ((order|ticket|booking) )?(number|reference)$/, (subject) => String(serialOf(subject))],
  [/\b(bio|biography|about)$/, (subject) => inTurn(subject, BIOS)],
  [/\b(description|summary|excerpt|subtitle|tagline|caption|details|overview)$/, description],
  [
    /\bhtml$/,
    (subject, field) =>
      bodyOf(subject, field)
        .map((text) => `<p>${text.replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</p>`)
        .join(''),
    /html/i,
  ],
  [/\b(body|content|text|markdown)$/, (subject, field) => bodyOf(subject, field).join('\n\n'), /markdown/i],
  [/\b(note|reason|memo)s?$/, (subject, field) => inTurn(subject, NOTES, field.name)],
  [/\b(comment|message|feedback)s?$/, remark],
];

/** Text that no rule knows is a thing of the kind that its field names, as `brand` and `authorName` do. */
const namedThing: LifelikeMaker = (subject, field) => {
  const words =
    roleIn(field, /\b(name|title)s?$/).replace(/^(next|previous|old|new|original|internal|external)$/, '') ||
    nounOfType(subject.type);
  const isOfPerson = PERSON_TYPES.test(words) || / by$/.test(words);
  const noun = words.replace(/^value$/, 'tag').replace(/^tags?$/, (tags) => `${nounOfType(subject.type)} ${tags}`);
  const one = (index: number): string =>
    isOfPerson ? fullNameOf(personOf({ ...subject, index }, words)) : nameFor({ ...subject, index }, noun, field.name);
  // Many rows share a category, and it need not be the only one that has it.
  const index = isOfPerson || /\b(name|title)$/.test(spaced(field.name)) ? subject.index : subject.index % 20;
  return field.shape.kind === 'list' ? [one(index), one(index + 7)] : one(index);
};

/** The ways to make a field's text, to be tried in turn. */
export const textMakersOf = once((field: Field): LifelikeMaker[] => {
  const { type } = innermost(field.shape) as { type: GraphQLLeafType };
  const { schema } = field.owner;
  const health = healthOf(field);
  if (health && 'made' in health) return health.made === 'image' && field.shape.kind === 'leaf' ? [picture] : [];
  const like = scalarNameOf(schema, type);
  const isPlain = BUILT_IN_NAMES.includes(like) ? like === 'String' : isOpaqueScalar(schema, type);
  const words = `${nounOfType(field.owner)}: ${spaced(field.name)}`;
  const rules =
    field.shape.kind === 'leaf'
      ? TEXT_RULES.filter(([pattern, , scalars]) => pattern.test(words) && (isPlain || scalars?.test(type.name)))
      : [];
  const ordinary = isPlain ? makerOf(field, type as GraphQLScalarType) : undefined;
  const isUnknown =
    ordinary === make.title || ordinary === make.fullName || (ordinary === make.slug && /tags?$/i.test(field.name));
  // A fixed value, such as a status of "active", only gives way in a table of such codes.
  const makers = health && 'value' in health ? rules.filter((rule) => rule === TEXT_RULES[0]) : rules;
  return [...makers.map(([, maker]) => maker), ...(isUnknown && !(health && 'value' in health) ? [namedThing] : [])];
});
