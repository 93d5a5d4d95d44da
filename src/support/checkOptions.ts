import { AmarilloError } from './AmarilloError';
import { didYouMean } from './nearest';
import { show } from './show';
import { isList, isRecord, own } from './values';

export interface Rule {
  expected: string;
  accepts: (value: unknown) => boolean;
  /** The valid values, where they are few. */
  choices?: readonly string[];
}

export type Rules<Options> = Record<keyof Options, Rule>;

export function rule(expected: string, accepts: (value: unknown) => boolean): Rule {
  return { expected, accepts };
}

export function oneOf(...choices: string[]): Rule {
  const expected = `one of ${choices.map((choice) => show(choice)).join(', ')}`;
  return { expected, choices, accepts: (value) => choices.includes(value as string) };
}

export function wholeNumber(least: number): Rule {
  return rule(`a whole number, ${least} or more`, (value) =>
    value === Infinity ? least > 0 : Number.isInteger(value) && (value as number) >= least,
  );
}

/** Timers overflow past this, and then fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export const anyValue: Rule = rule('any value', () => true);
export const aBoolean: Rule = rule('true or false', (value) => typeof value === 'boolean');
export const aFunction: Rule = rule('a function', (value) => typeof value === 'function');
export const anObject: Rule = rule('an object', isRecord);
export const aName: Rule = rule('a non-empty string', (value) => typeof value === 'string' && value !== '');
export const names: Rule = rule('an array of strings', (value) => isList(value) && value.every(aName.accepts));
export const milliseconds: Rule = rule(
  `milliseconds from 0 to ${LONGEST_TIMER}, or Infinity`,
  (value) => typeof value === 'number' && value >= 0 && (value <= LONGEST_TIMER || value === Infinity),
);

/** Throws unless `options` has only the keys of `rules`, each undefined or valid. `where` opens the message. */
export function checkOptions(where: string, options: unknown, rules: Record<string, Rule>, hint = ''): void {
  if (!isRecord(options)) throw new AmarilloError(`${where}: expected an object, but got ${show(options)}.`);
  for (const name in options) {
    const optionRule = own(rules, name);
    if (optionRule) {
      checkValue(where, name, options[name], optionRule);
      continue;
    }
    const known = Object.keys(rules);
    throw new AmarilloError(
      `${where}: unknown key ${show(name)}.${didYouMean(name, known) || hint} The keys are ${known.join(', ')}.`,
    );
  }
}

export function checkValue(where: string, name: string, value: unknown, valueRule: Rule): void {
  if (value === undefined || valueRule.accepts(value)) return;
  const suggestion = typeof value === 'string' ? didYouMean(value, valueRule.choices ?? []) : '';
  throw new AmarilloError(`${where}: ${name} must be ${valueRule.expected}, but is ${show(value)}.${suggestion}`);
}
