import { isEnumType } from 'graphql';
import { namesOf } from '../../infer/naming';
import { stateNamed } from '../../infer/states';
import { type Field, innermost } from '../../schema/ObjectType';
import { bare } from '../../schema/spellings';
import { once } from '../../support/once';
import { type Fields, spaced, wordsOf } from '../../support/values';
import { momentIn } from '../momentIn';
import { fieldsMatching, leafMatching, type LifelikeMaker, type Subject } from './Subject';

export const MOMENT_NAMES = /\b(at|on|date|time|created|updated|modified)$/;

/** What happens to a row, in order, as the words of a moment or of a status. */
export const STEPS = [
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

export const LAST_STEP = STEPS.length - 1;

/** Ends that a row comes to instead of going on. */
const OTHER_ENDS =
  /\b(cancell?ed|refunded|returned|failed|rejected|declined|voided|expired|terminated|archived|deleted)\b/;

function stepNamed(name: string): number | undefined {
  if (OTHER_ENDS.test(spaced(name))) return LAST_STEP - 1;
  const step = STEPS.findLastIndex((words) => wordsOf(name).some((word) => words.has(word)));
  return step < 0 ? undefined : step;
}

export const stepOf = once(({ name }: Field) => stepNamed(name));

export const isMoment = once(
  (field: Field): boolean =>
    field.shape.kind === 'leaf' &&
    momentIn(field, 0) !== undefined &&
    !/\b(id|ids|number|count|amount|cents)$/.test(spaced(field.name)) &&
    (typeof momentIn(field, 0) === 'string' ||
      /\b(at|on|date|time|timestamp)$/.test(spaced(field.name)) ||
      /date|time/i.test(field.shape.type.name)),
);

const stateWordsOf = once(({ name }: Field): string[] =>
  wordsOf(name).filter((word) => !/^(is|has|was|at|on|date|time)$/.test(word)),
);

/** The values of a row in the state that a moment or a flag is named for. */
const stateOfField = once((field: Field): Fields | undefined => {
  const step = stepOf(field);
  return step === undefined || step === 0 || step === LAST_STEP
    ? undefined
    : stateNamed(field.owner, stateWordsOf(field));
});

/** Whether a row has come to that state. Undefined if nothing says. */
export function hasReached(subject: Subject, field: Field): boolean | undefined {
  const [step, state] = [stepOf(field), stateOfField(field)];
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
  const reached = stepNamed(status);
  return reached === undefined ? (own ? false : undefined) : reached >= step!;
}

export function hasShipped(subject: Subject): boolean | undefined {
  const status = subject.value(leafMatching(subject, /^(status|state)$/));
  const step = typeof status === 'string' && !/cancel/i.test(status) ? stepNamed(status) : 0;
  return status === undefined || step === undefined ? undefined : step >= stepNamed('shipped')!;
}

/** Few rows are in these, but a tab for them must have some. */
const isRareState = once(({ name }: Field): boolean =>
  /\b(overdue|late|disputed?|flagged|snoozed|paused|muted)\b/.test(spaced(name)),
);

export function isInRareState({ index }: Subject, field: Field): boolean | undefined {
  return isRareState(field) ? index % 9 === 4 : undefined;
}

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
    .sort((a, b) => (stepOf(b) ?? 0) - (stepOf(a) ?? 0));
  return reached.map((each) => stateOfField(each)?.[field.name]).find(Boolean);
};
