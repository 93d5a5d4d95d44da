import { capitalized } from '../support/values';
import type { Dice } from './hash';
import * as words from './words';

/** Makes one kind of value. `name` is the field's name as lower-case words, with a space between them. */
export type Maker = (dice: Dice, name: string) => unknown;

const fourDigits = (dice: Dice): number => dice.between(1000, 9999);
const stem = (dice: Dice): string => dice.pick(words.OPENINGS) + dice.pick(words.MIDDLES) + dice.pick(words.MIDDLES);
const pair = (dice: Dice): string => `${dice.pick(words.ADJECTIVES)} ${dice.pick(words.NOUNS)}`;

// The number makes 37 million of these, so that `getByText` finds one.
export const title = (dice: Dice): string =>
  `${capitalized(dice.pick(words.ADJECTIVES))} ${capitalized(dice.pick(words.NOUNS))} ${fourDigits(dice)}`;
export const slug = (dice: Dice): string =>
  `${dice.pick(words.ADJECTIVES)}-${dice.pick(words.NOUNS)}-${fourDigits(dice)}`;
export const sentence = (dice: Dice): string => `The ${pair(dice)} ${dice.pick(words.VERBS)} the ${pair(dice)}.`;
export const html: Maker = (dice) => `<p>${sentence(dice)}</p>`;

export const firstName = (dice: Dice): string => stem(dice) + dice.pick(words.FIRST_NAME_ENDINGS);
export const lastName = (dice: Dice): string => stem(dice) + dice.pick(words.LAST_NAME_ENDINGS);
export const fullName: Maker = (dice) => `${firstName(dice)} ${lastName(dice)}`;
export const handle = (dice: Dice): string => `${firstName(dice).toLowerCase()}${dice.between(10, 99)}`;

// Addresses come from the ranges that are reserved for examples, so that none reaches anyone.
export const email: Maker = (dice) => `${handle(dice)}@example.com`;
export const url: Maker = (dice, name) =>
  `https://example.com/${slug(dice)}${/\b(avatar|image|img|photo|picture|thumbnail|logo|icon)\b/.test(name) ? '.png' : ''}`;
export const path: Maker = (dice) => `/${slug(dice)}`;
export const hostName: Maker = (dice) => `${slug(dice)}.example.com`;
export const phone: Maker = (dice) =>
  `+1${dice.between(2, 9)}${dice.between(2, 8)}${dice.between(0, 9)}55501${dice.between(10, 99)}`;
export const ipv4: Maker = (dice) => `${dice.pick(['192.0.2', '198.51.100', '203.0.113'])}.${dice.between(1, 254)}`;
export const ipv6: Maker = (dice) => `2001:db8::${dice.hex(4)}:${dice.hex(4)}`;
export const macAddress: Maker = (dice) => `02${dice.hex(10).replace(/../g, ':$&')}`;

export const town: Maker = (dice) => stem(dice) + dice.pick(words.TOWN_ENDINGS);
export const street: Maker = (dice) =>
  `${dice.between(1, 999)} ${capitalized(dice.pick(words.ADJECTIVES))} ${capitalized(dice.pick(words.NOUNS))} Road`;
export const postalCode: Maker = (dice) => String(dice.between(10_000, 99_999));
export const country: Maker = (dice) => dice.pick(words.COUNTRIES)[1];
export const countryCode: Maker = (dice) => dice.pick(words.COUNTRIES)[0];
export const currency: Maker = (dice) => dice.pick(words.CURRENCIES);
export const locale: Maker = (dice) => dice.pick(words.LOCALES);
export const timeZone: Maker = (dice) => dice.pick(words.TIME_ZONES);
export const mediaType: Maker = (dice) => dice.pick(words.MEDIA_TYPES);
export const colour: Maker = (dice) => `#${dice.hex(6)}`;
export const fileName: Maker = (dice) => `${slug(dice)}.txt`;
export const version: Maker = (dice) => `${dice.between(1, 20)}.${dice.between(0, 99)}.${dice.between(0, 99)}`;

export const uuid: Maker = (dice) =>
  `${dice.hex(8)}-${dice.hex(4)}-4${dice.hex(3)}-${dice.pick([...'89ab'])}${dice.hex(3)}-${dice.hex(12)}`;
export const hex =
  (length: number): Maker =>
  (dice) =>
    dice.hex(length);
export const code: Maker = (dice) =>
  `${dice.pick(words.NOUNS).slice(0, 3).toUpperCase()}-${dice.between(100_000, 999_999)}`;
export const base64: Maker = (dice) => btoa(title(dice));
export const json: Maker = (dice) => ({ value: title(dice) });
export const jsonText: Maker = (dice, name) => JSON.stringify(json(dice, name));

export const whole =
  (least: number, most: number): Maker =>
  (dice) =>
    dice.between(least, most);
export const decimal =
  (least: number, most: number): Maker =>
  (dice) =>
    dice.between(least * 100, most * 100) / 100;
export const decimalText: Maker = (dice) => (dice.between(100, 99_999) / 100).toFixed(2);
export const bigNumberText: Maker = (dice) => String(dice.between(1, 2_000_000_000));
export const flag: Maker = (dice, name) => /\b(success|successful|ok)$/.test(name) || dice.between(0, 1) === 1;

/** Fixed years, never the clock's. Beginnings come before changes, and deadlines lie ahead. */
function moment(dice: Dice, name: string): Date {
  const year = /\b(expir\w*|due|deadline|until)\b/.test(name)
    ? 2036
    : /\b(birth\w*|born|dob)\b/.test(name)
      ? dice.between(1960, 2000)
      : /\b(created|start\w*|opened|joined|placed|from|since)\b/.test(name)
        ? 2023
        : 2024;
  return new Date(Date.UTC(year, 0, 1, 0, 0, dice.between(0, 365 * 86_400 - 1)));
}

export const dateTime = (dice: Dice, name: string): string => moment(dice, name).toISOString();
export const localDateTime: Maker = (dice, name) => dateTime(dice, name).slice(0, 19);
export const date: Maker = (dice, name) => dateTime(dice, name).slice(0, 10);
export const time: Maker = (dice, name) => `${dateTime(dice, name).slice(11, 19)}Z`;
export const localTime: Maker = (dice, name) => dateTime(dice, name).slice(11, 19);
export const epochMilliseconds: Maker = (dice, name) => moment(dice, name).getTime();
export const epochSeconds: Maker = (dice, name) => moment(dice, name).getTime() / 1000;
export const duration: Maker = (dice) => `PT${dice.between(1, 23)}H${dice.between(1, 59)}M`;
