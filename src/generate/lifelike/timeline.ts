import { isEnumType } from 'graphql';
import { healthOf } from '../../conventions/health';
import { bare, namesOf } from '../../conventions/names';
import { isChild, pointingEndsOf } from '../../conventions/tables/relations';
import { stateNamed } from '../../conventions/tables/states';
import { isTenant, tableOfType } from '../../conventions/tables/tables';
import { type Field, innermost, type ObjectType } from '../../schema/ObjectType';
import { cached } from '../../support/BoundedCache';
import { once } from '../../support/once';
import { spaced, wordsOf } from '../../support/values';
import { momentIn } from '../momentIn';
import { DEFAULT_NOW } from '../moments';
import { isPerson } from './people';
import { diceOf, fieldsMatching, leafMatching, type LifelikeMaker, type Subject } from './Subject';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

/** With no `now`, what expires must still be ahead on whichever day the test runs. */
const FAR_AHEAD = Date.UTC(2036, 0, 1);

/** What happens to a row, in order, as the words of a moment or of a status. */
const STEPS = [
  'created creation inserted added placed ordered joined registered opened open new pending draft todo backlog unconfirmed unfulfilled unpaid queued scheduled planned',
  'submitted requested issued issuing invited sent overdue',
  'confirmed approved accepted verified assigned finalized',
  'paid captured started processing progress doing running',
  'published posted active activated',
  'shipped dispatched fulfilled',
  'delivered received read seen',
  'completed complete finished done resolved merged succeeded',
  'closed',
  'updated modified edited changed last',
].map(namesOf);

const LAST_STEP = STEPS.length - 1;

/** Ends that a row comes to instead of going on. */
const OTHER_ENDS =
  /\b(cancell?ed|refunded|returned|failed|rejected|declined|voided|expired|terminated|archived|deleted)\b/;

function stepOf(name: string): number | undefined {
  if (OTHER_ENDS.test(spaced(name))) return LAST_STEP - 1;
  const step = STEPS.findLastIndex((words) => wordsOf(name).some((word) => words.has(word)));
  return step < 0 ? undefined : step;
}

export const isMoment = once(
  (field: Field): boolean =>
    field.shape.kind === 'leaf' &&
    momentIn(field, 0) !== undefined &&
    !/\b(id|ids|number|count|amount|cents)$/.test(spaced(field.name)) &&
    (typeof momentIn(field, 0) === 'string' ||
      /\b(at|on|date|time|timestamp)$/.test(spaced(field.name)) ||
      /date|time/i.test(field.shape.type.name)),
);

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
        : pointingEndsOf(type).filter(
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
  const moment = typeof value === 'number' ? (value < 1e11 ? value * 1000 : value) : Date.parse(String(value));
  return Number.isNaN(moment) ? undefined : moment;
}

const MOMENT_NAMES = /\b(at|on|date|time|created|updated|modified)$/;

/** The moment of a step, between those that were stated of the steps around it. */
function momentOfStep(subject: Subject, step: number): number {
  const stated = fieldsMatching(subject, MOMENT_NAMES)
    .flatMap((field) => {
      const moment = statedMoment(subject, field);
      const own = moment === undefined ? undefined : stepOf(field.name);
      return own === undefined || moment === undefined ? [] : { step: own, moment };
    })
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
const MOMENT_RULES: readonly (readonly [RegExp, (subject: Subject, name: string) => number | undefined])[] = [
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
    (subject, name) =>
      Math.max(
        momentOfStep(subject, LAST_STEP),
        (subject.now ?? DEFAULT_NOW) - diceOf(subject, name).between(1, 200) * HOUR,
      ),
  ],
  [/\b(next|estimated|expected|scheduled|renews?|target)\b/, dayAhead],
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
  [/./, (subject, name) => momentOfStep(subject, stepOf(name) ?? 1)],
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

const stateWordsOf = ({ name }: Field): string[] =>
  wordsOf(name).filter((word) => !/^(is|has|was|at|on|date|time)$/.test(word));

/** Whether a row has come to the state that a moment or a flag is named for. Undefined if nothing says. */
function hasReached(subject: Subject, field: Field): boolean | undefined {
  const step = stepOf(field.name);
  const state =
    step === undefined || step === 0 || step === LAST_STEP ? undefined : stateNamed(subject.type, stateWordsOf(field));
  if (!state) return undefined;
  const others = Object.keys(state)
    .filter((name) => name !== field.name)
    .map((name) => subject.type.field(name)!);
  const flag = isMoment(field) ? others.find(({ name }) => typeof state[name] === 'boolean') : undefined;
  if (flag) return subject.value(flag) === state[flag.name];
  const own = others.find(({ shape }) => isEnumType(innermost(shape).type));
  const status = subject.value(own ?? (isMoment(field) ? leafMatching(subject, /^(status|state)$/) : undefined));
  if (typeof status !== 'string') return undefined;
  if (own ? status === state[own.name] : bare(status) === stateWordsOf(field).join('')) return true;
  if (OTHER_ENDS.test(spaced(field.name))) return false;
  // A refund comes after a payment, but nothing is known to have come before a cancellation.
  if (OTHER_ENDS.test(spaced(status)))
    return /refunded|returned/i.test(status) && step! <= (/returned/i.test(status) ? 6 : 3);
  const reached = stepOf(status);
  return reached === undefined ? (own ? false : undefined) : reached >= step!;
}

export function hasShipped(subject: Subject): boolean | undefined {
  const status = subject.value(leafMatching(subject, /^(status|state)$/));
  const step = typeof status === 'string' && !/cancel/i.test(status) ? stepOf(status) : 0;
  return status === undefined || step === undefined ? undefined : step >= stepOf('shipped')!;
}

/** Few rows are in these, but a tab for them must have some. */
function isInRareState({ index }: Subject, { name }: Field): boolean | undefined {
  return /\b(overdue|late|disputed?|flagged|snoozed|paused|muted)\b/.test(spaced(name)) ? index % 9 === 4 : undefined;
}

export const lifelikeMoment: LifelikeMaker = (subject, field) => {
  const health = healthOf(field);
  const reached = field.isNullable ? (hasReached(subject, field) ?? isInRareState(subject, field)) : undefined;
  if (reached === false || (!reached && health && 'value' in health)) return null;
  const name = spaced(field.name);
  for (const [pattern, make] of MOMENT_RULES) {
    const milliseconds = pattern.test(name) ? make(subject, name) : undefined;
    if (milliseconds !== undefined) return momentIn(field, Math.floor(milliseconds));
  }
  return undefined;
};

/** `isPaid` and `done` follow the status, or else a stated moment. */
export const flagOfState: LifelikeMaker = (subject, field) => {
  const dated = fieldsMatching(subject, MOMENT_NAMES).find(
    (each) => stateWordsOf(each).join() === stateWordsOf(field).join(),
  );
  const stated = subject.stated(dated);
  return stated === undefined ? (hasReached(subject, field) ?? isInRareState(subject, field)) : stated !== null;
};

const STATE_NAMES = /ed( at| on| date)?$|\b(done|paid|sent)( at| on| date)?$/;

/** A status follows the latest state that a stated moment or flag is named for. */
export const statusOfState: LifelikeMaker = (subject, field) => {
  const reached = fieldsMatching(subject, STATE_NAMES)
    .filter((each) => subject.stated(each))
    .sort((a, b) => (stepOf(b.name) ?? 0) - (stepOf(a.name) ?? 0));
  return reached
    .map((each) => (stepOf(each.name) === 0 ? undefined : stateNamed(subject.type, stateWordsOf(each))?.[field.name]))
    .find(Boolean);
};
