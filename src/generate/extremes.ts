import type { GraphQLLeafType } from 'graphql';
import type { Field } from '../schema/ObjectType';
import { own, spaced } from '../support/values';
import { makerOf } from './generateLeaf';
import * as make from './makers';

/** Each keeps the ordinary text in it, so that two rows still differ. */
const TEXTS: readonly ((text: string) => string)[] = [
  (text) => text.replace(/\W/g, '').repeat(20),
  (text) => `${text} `.repeat(40).trim(),
  (text) => `نص طويل يكتب من اليمين إلى اليسار ${text} טקסט ארוך מימין לשמאל`,
  (text) => `👩‍👩‍👧‍👦🎉 ${text} 🇸🇪🧑🏿‍🚀 長い名前`,
  (text) => `<b>${text}</b> &amp; "double" 'single' <img alt=""> \\ {{braces}} %s`,
];

const FREE_TEXT = new Set<unknown>([
  make.title,
  make.sentence,
  make.fullName,
  make.firstName,
  make.lastName,
  make.handle,
  make.town,
  make.street,
]);

/** Numbers that mean nothing outside their own range. */
const BOUNDED_NUMBERS = /\b(ids?|at|timestamp|year|month|day|lat|latitude|lng|lon|longitude)$/;

const LARGEST: Record<string, number> = { Int: 2 ** 31 - 1, Float: Number.MAX_SAFE_INTEGER };

/** A value that is valid for its field, and hard on a screen. Text that has a format keeps it. */
export function extremeOf(field: Field, type: GraphQLLeafType, ordinary: unknown, seed: number): unknown {
  if ('getValues' in type) return ordinary;
  const maker = makerOf(field, type);
  const isLargest = seed % 2 === 0;
  const largest = own(LARGEST, type.name);
  if (largest !== undefined) return BOUNDED_NUMBERS.test(spaced(field.name)) ? ordinary : isLargest ? largest : 0;
  if (typeof ordinary !== 'string') return ordinary;
  if (maker === make.decimalText) return isLargest ? '999999999999.99' : '0.00';
  if (maker === make.bigNumberText) return isLargest ? String(Number.MAX_SAFE_INTEGER) : '0';
  if (maker === make.email) return ordinary.replace(/^[^@]+/, (name) => name.padEnd(64, 'w'));
  if (maker === make.url && ordinary.startsWith('https:')) return `${ordinary}?q=${'w'.repeat(300)}`;
  if (maker === make.html) return `<p>${TEXTS[seed % 4]!(ordinary.slice(3, -4))}</p>`;
  return FREE_TEXT.has(maker) && type.name === 'String' ? TEXTS[seed % TEXTS.length]!(ordinary) : ordinary;
}
