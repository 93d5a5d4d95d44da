import { isEnumType } from 'graphql';
import { STATUS_FIELDS } from '../../infer/states';
import { healthOf } from '../../model/FieldTraits';
import { foreignKeyOf, isReference } from '../../model/ForeignKey';
import { countedListOf } from '../../model/List';
import { isMutation } from '../../model/Mutation';
import { rowTypeOf } from '../../model/PageType';
import { isTenant } from '../../model/Singleton';
import { isExempt, statedFor } from '../../model/stated';
import { tableOfType } from '../../model/TableType';
import { type Field, innermost } from '../../schema/ObjectType';
import { fieldLike } from '../../schema/spellings';
import { cached } from '../../support/BoundedCache';
import { once } from '../../support/once';
import { spaced, toList, wordsOf } from '../../support/values';
import { sampleOf } from '../momentIn';
import { isNumber, money } from './money';
import { isCountry, ONE_OF_EACH_COUNTRY, townOf } from './places';
import { flagOfState, isMoment, statusOfState } from './steps';
import { diceOf, fieldsMatching, type LifelikeMaker, type Subject } from './Subject';
import { serialOf, textMakersOf } from './text';
import { ageOf, lifelikeMoment } from './timeline';

const between =
  (least: number, most: number, step = 1): LifelikeMaker =>
  (subject, field) =>
    Number((diceOf(subject, field.name).between(least / step, most / step) * step).toFixed(2));

/** A generated tree has two levels. */
function levelOf(subject: Subject): number | undefined {
  const [parent] = fieldsMatching(subject, /^parent$/);
  return parent && subject.objects(parent).length;
}

/** Matched against `holder type: field` as words, where the holder is the field that holds an object with no table. */
const NUMBER_RULES: readonly (readonly [RegExp, LifelikeMaker])[] = [
  [/\b(allowed|quota)\b.*: |: .*\b(limit|quota)$/, () => 1000],
  [/: (lat|latitude)$/, (subject) => Number(townOf(subject).latitude)],
  [/: (lng|lon|long|longitude)$/, (subject) => Number(townOf(subject).longitude)],
  [/: (number|sequential id)$/, serialOf],
  [/: (position|sort order|rank)$/, ({ index }) => (index % 1000) + 1],
  [/: (level|depth)$/, levelOf],
  [/: (quantity|qty|units)$/, between(1, 4)],
  [
    /\btax.*: (rate|percentage)$|\b(tax|vat) rate$/,
    (_subject, { shape }) => (innermost(shape).type.name === 'Float' ? 10 : undefined),
  ],
  [
    /\b(rating|stars)$/,
    (subject, field) =>
      (innermost(field.shape).type.name === 'Float' ? between(3.5, 5, 0.1) : between(3, 5))(subject, field),
  ],
  [/: priority$/, between(1, 4)],
  [/\b(estimate|points)$/, (subject) => diceOf(subject, 'points').pick([1, 2, 3, 5, 8, 13])],
  [/\b(minutes|duration)$/, between(15, 90, 5)],
  [/\b(reading|read) time$/, between(3, 12)],
  [/\b(capacity|seats)$/, between(50, 200, 10)],
  [/: age$/, ageOf],
  [/\b(views?|visits|impressions)( count)?$/, between(200, 5000)],
  [
    /: weight$|weight.*: value$/,
    (subject, field) =>
      innermost(field.shape).type.name === 'Float' ? between(0.2, 4, 0.1)(subject, field) : undefined,
  ],
  [/\bcount$/, (subject, field) => (countedListOf(field) ? undefined : between(1, 48)(subject, field))],
];

const numberMakersByHolder = once((_field: Field) => new Map<string, LifelikeMaker>());

const number: LifelikeMaker = (subject, field) => {
  const holder = subject.holder?.field.name ?? '';
  const maker = cached(numberMakersByHolder(field), `${holder} ${subject.type.name}`, (): LifelikeMaker => {
    const words = `${spaced(holder)} ${spaced(subject.type.name)}: ${spaced(field.name)}`;
    return NUMBER_RULES.find(([pattern]) => pattern.test(words))?.[1] ?? (() => undefined);
  });
  const value = maker(subject, field);
  const isText = typeof sampleOf(field) === 'string';
  return typeof value === 'number' && isText ? String(value) : value;
};

/** `customerName` beside `customer` is that customer's name. */
const copiedBy = once((field: Field): LifelikeMaker | undefined => {
  const words = wordsOf(field.name);
  for (let cut = 1; cut < words.length; cut++) {
    const relation = fieldLike(field.owner, words.slice(0, cut).join(''));
    const original =
      relation?.target && !relation.needsArguments ? fieldLike(relation.target, words.slice(cut).join('')) : undefined;
    const isAlike =
      original?.shape.kind === 'leaf' &&
      original.shape.type === innermost(field.shape).type &&
      !original.needsArguments;
    if (isAlike && !foreignKeyOf(field)) return (subject) => subject.objects(relation)[0]?.value(original) ?? undefined;
  }
  return undefined;
});

/** The list behind a dropdown, which must hold the country of any address. */
function isChoiceOfCountries(field: Field): boolean {
  const type = field.name === 'countries' && field.shape.kind === 'list' ? rowTypeOf(field) : undefined;
  return type !== undefined && isCountry(type) && !tableOfType(type) && (field.owner.isRoot || isTenant(field.owner));
}

/** The ways to make a lifelike value for a field, to be tried in turn. For most fields of most kinds there is none. */
export const lifelikeMakersOf = once((field: Field): LifelikeMaker[] => {
  const { kind, type } = innermost(field.shape);
  if (isExempt(field) || isMutation(field) || statedFor(field, 'like')) return [];
  if (kind !== 'leaf') return isChoiceOfCountries(field) ? [() => ONE_OF_EACH_COUNTRY.map(() => ({}))] : [];
  if (field.shape.kind === 'list') return textMakersOf(field);
  if (type.name === 'Boolean') return [flagOfState];
  if (isEnumType(type)) return STATUS_FIELDS.test(spaced(field.name)) ? [statusOfState] : textMakersOf(field);
  if (isMoment(field)) return [lifelikeMoment];
  const health = healthOf(field);
  const copy = health && 'value' in health ? [] : toList(copiedBy(field) ?? []);
  return [...copy, ...textMakersOf(field), ...(isNumber(field) && !isReference(field) ? [money, number] : [])];
});
