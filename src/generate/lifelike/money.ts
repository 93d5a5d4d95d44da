import { type GraphQLLeafType, isEnumType } from 'graphql';
import { isToMany, pageShapeOf, rowTypeOf } from '../../model/PageType';
import { tableOfType } from '../../model/TableType';
import { type Field, innermost, type ObjectType } from '../../schema/ObjectType';
import { once } from '../../support/once';
import { own, spaced } from '../../support/values';
import { generateLeaf } from '../generateLeaf';
import { sampleOf } from '../momentIn';
import { isMoment } from './steps';
import { diceOf, fieldsMatching, leafMatching, type LifelikeMaker, type Subject } from './Subject';

const TAX_RATE = 0.1;

/** What may follow a word for money in a field's name. */
const REST = '( (amount|price|cost|total|fee))*( (in )?cents)?$';

/** Matched against a field's name as words. The first row that fits decides. */
const ROLES = {
  none: new RegExp(
    `\\b(refund(ed)?|credits?|credit notes|coupons?|prepaid|cancel(l?ed)?|pending|progressive)\\b.*\\b(amount|cents)$|^total( \\w+)* (refund\\w*|cancel\\w*|pending)$`,
  ),
  due: new RegExp(`\\b(due|outstanding|remaining|balance)${REST}`),
  paid: new RegExp(`\\b(paid|captured|charged)${REST}`),
  discount: new RegExp(`\\b(discounts?|savings)${REST}`),
  withTax: /\bsub ?total (including|with) tax/,
  subtotal: new RegExp(`^(sub ?total( excluding taxes)?|items total|fees|net)${REST}`),
  tax: new RegExp(`^(total )?(tax|taxes|vat)${REST}`),
  shipping: new RegExp(`^(total )?(shipping|delivery)${REST}`),
  total: new RegExp(`^((grand|line|order|undiscounted) )?total( with tax| gross)?${REST}`),
  before: /\b(compare at|original|list|regular|old|was) price( cents)?$/,
  large: /\b(budget|salary|revenue)( amount)?( cents)?$/,
  price: /\b(price|cost|fee)( amount)?( (in )?cents)?$|\b(unit amount|rate cents)( cents)?$/,
  amount: /\b(amount|cents|spent)$/,
};

type Role = keyof typeof ROLES;

/** In an object such as `Money` or `TaxedMoney`, the fields that lead to its number. */
const PARTS = /^(gross|amount|value|cents|cent amount|amount cents|shop money)$/;
const INNER_PARTS = /^(net|tax|start|stop|min|max)$/;

const QUANTITY = /^(quantity|qty|units|hours)$/;
const LINES = /^(\w+ )?(lines|items|line items|fees)$/;

export const isNumber = once((field: Field): boolean => {
  const sample =
    field.shape.kind === 'leaf' && !isEnumType(field.shape.type) && field.shape.type.name !== 'ID'
      ? sampleOf(field)
      : undefined;
  return (typeof sample === 'number' || /^\d+(\.\d+)?$/.test(String(sample))) && !isMoment(field);
});

const roleOf = once((field: Field): Role | undefined => {
  const isMoney = field.target
    ? /money|price|amount/i.test(field.target.name) && !tableOfType(field.target)
    : isNumber(field);
  // The total of a page is a count.
  if (!isMoney || (pageShapeOf(field.owner)?.isEvident && !leafMatching({ type: field.owner }, ROLES.subtotal)))
    return undefined;
  return (
    (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].test(spaced(field.name))) ??
    (field.target ? 'price' : undefined)
  );
});

const fieldsByRole = once((type: ObjectType): Partial<Record<Role, Field>> => {
  const fields = type
    .fieldsWhere((name) => Object.values(ROLES).some((pattern) => pattern.test(spaced(name))))
    .filter((field) => !field.needsArguments);
  // Of `total` and `undiscountedTotal`, the plainer is the one that others agree with.
  fields.sort(
    (a, b) =>
      Number(/^unit_?price$/i.test(a.name)) - Number(/^unit_?price$/i.test(b.name)) || b.name.length - a.name.length,
  );
  return Object.fromEntries(fields.flatMap((field) => (roleOf(field) ? [[roleOf(field), field]] : []))) as Partial<
    Record<Role, Field>
  >;
});

/** A whole number of money is taken to be in cents. */
const isInCents = once((field: Field): boolean => {
  const { type } = innermost(field.shape);
  return (
    /cent/i.test(field.name) ||
    (!String(generateLeaf(field, type as GraphQLLeafType, 1, 0)).includes('.') && !/float|decimal/i.test(type.name))
  );
});

/** What a field holds, in cents. */
function centsIn(subject: Subject, field: Field | undefined, isStated = false): number | undefined {
  if (!field) return undefined;
  if (field.shape.kind !== 'leaf') {
    const [inner] = subject.objects(field);
    return inner && centsIn(inner, fieldsMatching(inner, PARTS)[0], isStated);
  }
  const value = isStated ? subject.stated(field) : subject.value(field);
  if (value === undefined || Number.isNaN(Number(value))) return undefined;
  return Math.round(Number(value) * (isInCents(field) ? 1 : 100));
}

function priceOf(subject: Subject, purpose: string): number {
  const dice = diceOf(subject, purpose);
  return dice.pick([9, 12, 15, 19, 24, 29, 35, 39, 45, 49, 59, 69, 79, 89, 119, 149]) * 100 + dice.pick([0, 0, 50, 99]);
}

/** The price of one, which a line takes from its product. */
function unitPriceOf(subject: Subject): number | undefined {
  const [product] = subject.objects(fieldsMatching(subject, /^(product|variant|product variant)$/)[0]);
  return product && centsIn(product, fieldsByRole(product.type).price);
}

/** Before tax, shipping and discount: the sum of a row's lines, or its quantity times its price. */
function baseOf(subject: Subject): number | undefined {
  const quantity = leafMatching(subject, QUANTITY);
  const unit = quantity && (centsIn(subject, fieldsByRole(subject.type).price) ?? unitPriceOf(subject));
  if (unit !== undefined) return Math.round(unit * Number(subject.value(quantity) ?? 1));
  const list = fieldsMatching(subject, LINES).find((field) => {
    const type = isToMany(field) ? rowTypeOf(field) : undefined;
    const { subtotal, total, amount, price } = type ? fieldsByRole(type) : {};
    return subtotal ?? total ?? amount ?? price ?? (type && leafMatching({ type }, QUANTITY));
  });
  const centsOfLine = (line: Subject): number | undefined => {
    const { subtotal, total, amount, price } = fieldsByRole(line.type);
    return centsIn(line, subtotal ?? total ?? amount) ?? baseOf(line) ?? centsIn(line, price);
  };
  const lines = list && subject.objects(list).map(centsOfLine);
  return lines?.includes(undefined) ? undefined : lines?.reduce((sum: number, cents) => sum + cents!, 0);
}

function centsFor(subject: Subject, role: Role): number {
  const fields = fieldsByRole(subject.type);
  const held = (other: Role): number => centsIn(subject, fields[other]) ?? 0;
  const total = centsIn(subject, fields.total, true);
  const base = (): number => baseOf(subject) ?? priceOf(subject, 'base') + priceOf(subject, 'more');
  const subtotal = (): number => centsIn(subject, fields.subtotal) ?? base();
  const extras = (): number => held('tax') + held('shipping') - held('discount');
  const isPaid = (): boolean =>
    fieldsMatching(subject, /\bstatus$|^(is )?paid$/).some((field) =>
      /^(true|paid|succeeded|fully.charged|shipped|delivered|completed)$/i.test(String(subject.value(field))),
    );
  const rules: Record<Role, () => number> = {
    none: () => 0,
    discount: () => 0,
    before: () => Math.ceil((held('price') || priceOf(subject, 'price')) / 80) * 100,
    large: () => diceOf(subject, 'large').between(40, 160) * 100_000,
    price: () => unitPriceOf(subject) ?? priceOf(subject, 'price'),
    amount: () => ((fields.total ?? fields.subtotal) ? subtotal() : base()),
    shipping: () => (total === undefined && subtotal() > 0 ? diceOf(subject, 'shipping').pick([499, 799, 1200]) : 0),
    subtotal: () => (total === undefined ? base() : total - extras()),
    withTax: () => subtotal() + held('tax'),
    tax() {
      if (total === undefined) return Math.round(subtotal() * TAX_RATE);
      const stated = centsIn(subject, fields.subtotal, true);
      return stated === undefined
        ? Math.round(total - total / (1 + TAX_RATE))
        : total - stated - held('shipping') + held('discount');
    },
    total: () => total ?? subtotal() + extras(),
    paid: () => (isPaid() ? held('total') : 0),
    due: () => (fields.total ? held('total') - (fields.paid ? held('paid') : isPaid() ? held('total') : 0) : base()),
  };
  return rules[role]();
}

/** What a part of an object such as `TaxedMoney` or a range is of the whole. */
function partOf(cents: number, name: string): number {
  const net = Math.round(cents / (1 + TAX_RATE));
  return own({ net, tax: cents - net, stop: 2 * cents, max: 2 * cents }, name) ?? cents;
}

/** An amount of money, in a field of a row or inside an object that such a field holds. */
export const money: LifelikeMaker = (subject, field) => {
  let [owner, named] = [subject, field];
  const parts: string[] = [];
  while (
    owner.holder &&
    /money|price|amount/i.test(owner.type.name) &&
    [PARTS, INNER_PARTS].some((pattern) => pattern.test(spaced(named.name)))
  ) {
    parts.unshift(named.name);
    [owner, named] = [owner.holder.subject, owner.holder.field];
  }
  const role = named.shape.kind === 'list' ? undefined : roleOf(named);
  if (!role) return undefined;
  const cents = parts.reduce(partOf, centsFor(owner, role));
  const isText = typeof sampleOf(field) === 'string';
  return isInCents(field) ? (isText ? String(cents) : cents) : isText ? (cents / 100).toFixed(2) : cents / 100;
};
