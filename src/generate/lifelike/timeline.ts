import { healthOf } from '../../model/FieldTraits';
import { isChild, pointingSidesOf } from '../../model/Relation';
import { isTenant } from '../../model/Singleton';
import { tableOfType } from '../../model/TableType';
import type { Field, ObjectType } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { millisecondsOf } from '../../support/magnitude';
import { once } from '../../support/once';
import { spaced } from '../../support/values';
import { momentIn } from '../momentIn';
import { DAY, DEFAULT_NOW, HOUR, MINUTE } from '../moments';
import { isPerson } from './people';
import { hasReached, isInRareState, isMoment, LAST_STEP, MOMENT_NAMES, stepOf, STEPS } from './steps';
import { diceOf, fieldsMatching, leafMatching, type LifelikeMaker, type Subject } from './Subject';

/** With no `now`, what expires must still be ahead on whichever day the test runs. */
const FAR_AHEAD = Date.UTC(2036, 0, 1);

/** How many days ago the rows of a table were made, by how many tables stand above it. So a child is newer than its parent. */
const AGES = [
  [20, 120],
  [6, 20],
  [2, 6],
  [0.5, 2],
] as const;
const AGE_OF_PEOPLE = [120, 700] as const;
const AGE_OF_TENANTS = [700, 900] as const;

const depthsOf = once((_type: ObjectType) => new Map<number, number>());

function depthOf(type: ObjectType, limit: number): number {
  return cached(depthsOf(type), limit, () => {
    const parents =
      limit === 0
        ? []
        : pointingSidesOf(type).filter(
            (end) => isChild(end) && end.other.type !== type && (end.isRequired || end.other.fields.length > 0),
          );
    return Math.max(
      0,
      ...parents.map(({ other }) =>
        isPerson(other.type) || isTenant(other.type) ? 0 : 1 + depthOf(other.type, limit - 1),
      ),
    );
  });
}

/** A table's first rows are its newest, but a conversation reads from its oldest. */
function createdAt(subject: Subject): number {
  const { type, index, size, now = DEFAULT_NOW } = subject;
  const table = tableOfType(type);
  const [least, most] = isPerson(type)
    ? AGE_OF_PEOPLE
    : table && isTenant(table)
      ? AGE_OF_TENANTS
      : AGES[table ? depthOf(table, AGES.length - 1) : 0]!;
  const dice = diceOf(subject, 'created');
  const place = index < size ? (index + dice.between(0, 90) / 100) / size : dice.between(0, 99) / 100;
  const age = least + (most - least) * (/(comment|message|reply)s?$/i.test(type.name) ? 1 - place : place);
  return Math.round((now - age * DAY) / 1000) * 1000;
}

function statedMoment(subject: Subject, field: Field | undefined): number | undefined {
  const value = field && isMoment(field) ? subject.stated(field) : undefined;
  if (value === undefined) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- It is text, or a Date that its scalar passes on.
  const moment = typeof value === 'number' ? (value < 1e11 ? value * 1000 : value) : millisecondsOf(String(value));
  return Number.isNaN(moment) ? undefined : moment;
}

/** The moment of a step, between those that were stated of the steps around it. */
function momentOfStep(subject: Subject, step: number): number {
  const stated = fieldsMatching(subject, MOMENT_NAMES)
    .map((field) => ({ step: stepOf(field), moment: statedMoment(subject, field) }))
    .filter((each): each is { step: number; moment: number } => each.step !== undefined && each.moment !== undefined)
    .sort((a, b) => a.step - b.step);
  const [before, after] = [stated.findLast((each) => each.step <= step), stated.find((each) => each.step > step)];
  if (before && after)
    return before.moment + ((after.moment - before.moment) * (step - before.step)) / (after.step - before.step);
  const gap = diceOf(subject, 'gap').between(5 * 60, 20 * 60) * MINUTE;
  if (after) return after.moment - (after.step - step) * gap;
  const from = before ?? { step: 0, moment: createdAt(subject) };
  const left = (subject.now ?? DEFAULT_NOW) - from.moment;
  return (
    from.moment + (step - from.step) * (left > 0 ? Math.min(gap, Math.floor(left / STEPS.length / 1000) * 1000) : gap)
  );
}

const EVENT_TYPES =
  /\b(event|meeting|meetup|appointment|session|webinar|workshop|booking|reservation|shift|flight|show|class)s?$/;
/** Their ends are goals, and nothing stops working once those have passed. */
const PLANS = /(project|sprint|milestone|task|cycle|phase|goal)s?$/i;
const [START, END] = [
  /\b(start|starts|begin|begins|from|check in|departure)\b/,
  /\b(end|ends|ending|to|stop|finish|check out|arrival)\b/,
];

/** A day in the weeks ahead, at a whole hour of the working day. */
function dayAhead(subject: Subject, purpose: string): number {
  const dice = diceOf(subject, purpose);
  const today = Math.floor((subject.now ?? DEFAULT_NOW) / DAY) * DAY;
  return today + (1 + (subject.index % 45) + dice.between(0, 1)) * DAY + dice.between(9, 17) * HOUR;
}

const [BIRTH, YEAR] = [/\b(birth\w*|born|dob|founded)\b/, 365.25 * DAY];

function bornAt(subject: Subject): number {
  const [dice, age] = [diceOf(subject, 'born'), subject.stated(leafMatching(subject, /^age$/))];
  return (
    (subject.now ?? DEFAULT_NOW) -
    (typeof age === 'number' ? age : dice.between(23, 62)) * YEAR -
    dice.between(5, 360) * DAY
  );
}

export function ageOf(subject: Subject): number {
  return Math.floor(
    ((subject.now ?? DEFAULT_NOW) - (statedMoment(subject, leafMatching(subject, BIRTH)) ?? bornAt(subject))) / YEAR,
  );
}

/** Matched against a moment's name as words. The first row that gives a moment decides. */
const MOMENT_RULES: readonly (readonly [RegExp, (subject: Subject, field: Field) => number | undefined])[] = [
  [BIRTH, bornAt],
  [
    /\b(expir(?!ed)\w*|until|valid to)\b/,
    (subject) =>
      (subject.now === undefined ? FAR_AHEAD : subject.now + 90 * DAY) +
      diceOf(subject, 'expiry').between(0, 300) * DAY,
  ],
  [
    /\b(due|deadline)\b/,
    (subject) =>
      /invoice|bill/i.test(subject.type.name) ? momentOfStep(subject, 1) + 30 * DAY : dayAhead(subject, 'due'),
  ],
  [
    /^last (login|seen|active|sign|used)/,
    (subject, { name }) =>
      Math.max(
        momentOfStep(subject, LAST_STEP),
        (subject.now ?? DEFAULT_NOW) - diceOf(subject, name).between(1, 200) * HOUR,
      ),
  ],
  [/\b(next|estimated|expected|scheduled|renews?|target)\b/, (subject, { name }) => dayAhead(subject, name)],
  [/^(date|time|when)$/, (subject) => (isEvent(subject) ? dayAhead(subject, 'start') : undefined)],
  [
    START,
    (subject) => {
      const end = statedMoment(subject, leafMatching(subject, END));
      return end === undefined ? (isEvent(subject) ? dayAhead(subject, 'start') : undefined) : end - lengthOf(subject);
    },
  ],
  [
    END,
    (subject) => {
      const start =
        statedMoment(subject, leafMatching(subject, START)) ??
        (isEvent(subject) ? dayAhead(subject, 'start') : undefined);
      return start === undefined
        ? (subject.now ?? (PLANS.test(subject.type.name) ? DEFAULT_NOW : FAR_AHEAD)) +
            diceOf(subject, 'end').between(30, 300) * DAY
        : start + lengthOf(subject);
    },
  ],
  [/./, (subject, field) => momentOfStep(subject, stepOf(field) ?? 1)],
];

const isEvent = ({ type }: Subject): boolean =>
  (EVENT_TYPES.test(spaced(type.name)) && leafMatching({ type }, START) !== undefined) || /^events?$/i.test(type.name);

function lengthOf(subject: Subject): number {
  const start = leafMatching(subject, START);
  const isInDays =
    !isEvent(subject) ||
    /booking|reservation/i.test(subject.type.name) ||
    String(start && momentIn(start, 0)).length === 10;
  return diceOf(subject, 'length').between(1, 3) * (isInDays ? DAY : HOUR) * (isEvent(subject) ? 1 : 30);
}

const momentRulesOf = once((field: Field) => MOMENT_RULES.filter(([pattern]) => pattern.test(spaced(field.name))));

export const lifelikeMoment: LifelikeMaker = (subject, field) => {
  const health = healthOf(field);
  const reached = field.isNullable ? (hasReached(subject, field) ?? isInRareState(subject, field)) : undefined;
  if (reached === false || (!reached && health && 'value' in health)) return null;
  for (const [, make] of momentRulesOf(field)) {
    const milliseconds = make(subject, field);
    if (milliseconds !== undefined) return momentIn(field, Math.floor(milliseconds));
  }
  return undefined;
};
