import {
  type GraphQLEnumType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  isEnumType,
  isLeafType,
  isObjectType,
} from 'graphql';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { once } from '../support/once';
import { own, spaced, wordsOf } from '../support/values';
import { ID_FIELDS, idFieldOf, keyFieldOf } from './keys';
import { isMutation, nameOfMutation } from './mutationKinds';
import { mentions } from './names';

/** What a field of a mutation's result says of how it went. */
export type Outcome = 'error' | 'success flag' | 'failure flag' | 'status' | 'status code' | 'error count';

/** Matched against a field's name as words. The first row that fits its name and type decides. */
const OUTCOME_FIELDS: readonly (readonly [Outcome, kind: RegExp, name: RegExp, onEntities?: true])[] = [
  ['success flag', /^Boolean$/, /^(is |was )?(success|successful|succeeded|ok|okay)$/, true],
  ['success flag', /^Boolean$/, /\b(success|successful|ok)$|^(is )?(result|status|done|valid)$/],
  ['failure flag', /^Boolean$/, /^(is |has )?(errors?|errored|failed|failure)$/],
  ['error count', /^Int$/, /^(errors?|failed|failures?) count$|^(num )?(failed|errors)$/],
  ['status code', /^Int$/, /^(http )?status( code)?$/],
  ['error', /./, /^(user )?errors?$/, true],
  ['error', /./, /\b(errors?|failures?)$|^(error|failure|err)\b/],
  ['error', /^list$/, /\b(problems|violations)$|^(invalid|failed)\b/],
  ['status', /^enum$/, /\b(status|result|state|outcome|code)$/],
];

const PAYLOAD_TYPES = /(payload|response|result|output|outcome|success)$/i;

/** Matched against a type's name as words. */
const FAILURE_TYPES =
  /\b(errors?|failure|failed|exception|problem|fault|violation|not (found|allowed|permitted|authori[sz]ed|authenticated)|forbidden|unauthori[sz]ed|unauthenticated|denied|invalid|conflict|rejected|already \w+|taken|exceeded|unavailable)$|^(invalid|error|failed|insufficient)\b/;

const SUCCESS_TYPES = /\b(success|successful|succeeded|ok)\b/;

/** Values of a status that say done, best first. */
const DONE_VALUES = [
  /^(success|successful|succeeded|ok|done|complete|completed|none|no error)$/,
  /^(created|updated|deleted|removed|saved|sent|applied|accepted|approved|processed|finished|valid)$|\b(success|succeeded|ok)\b/,
];

const FAILED_VALUES =
  /\b(errors?|fail\w*|not|no|invalid|denied|rejected|forbidden|unauthori[sz]ed|conflict|timeout|timed out|unknown|aborted)\b/;

/** An entity that a mutation returns is a row like any other, so most of its fields say nothing of the mutation. */
export function isPayloadType(type: ObjectType): boolean {
  return !type.isRoot && (!keyFieldOf(type) || PAYLOAD_TYPES.test(type.name));
}

/** A payload inside a payload, as each result of a bulk mutation is. */
export function isInnerPayloadType(type: ObjectType): boolean {
  return !idFieldOf(type) && (PAYLOAD_TYPES.test(type.name) || /(status|meta)$/i.test(type.name));
}

export const isFailureType = once((type: GraphQLNamedType): boolean => {
  const interfaces = isObjectType(type) ? type.getInterfaces() : [];
  return !isLeafType(type) && [type, ...interfaces].some(({ name }) => FAILURE_TYPES.test(spaced(name)));
});

function kindOf({ shape }: Field): string {
  return shape.kind !== 'leaf' ? shape.kind : isEnumType(shape.type) ? 'enum' : shape.type.name;
}

/** What a field would say, if its object were a mutation's result. For a mutation's own field, what it does say. */
export const outcomeOf = once((field: Field): Outcome | undefined => {
  const { type } = innermost(field.shape);
  if (isMutation(field)) {
    if (kindOf(field) === 'Boolean') return 'success flag';
    if (kindOf(field) === 'enum') return 'status';
    return isObjectType(type) && /errors?$/i.test(type.name) && !mentions(field.name, 'error') ? 'error' : undefined;
  }
  const [kind, name] = [kindOf(field), spaced(field.name)];
  const row = OUTCOME_FIELDS.find(([, kinds, names]) => names.test(name) && kinds.test(kind));
  if (row) return row[3] || isPayloadType(field.owner) ? row[0] : undefined;
  return /(error|problem)$/i.test(type.name) && isFailureType(type) && isPayloadType(field.owner) ? 'error' : undefined;
});

/** `deleted` in the payload of `deletePost`. */
export function mayRepeatVerb(field: Field): boolean {
  return /(ed|sent)$/i.test(field.name) && kindOf(field) === 'Boolean' && isPayloadType(field.owner);
}

export function repeatsVerb(field: Field, mutation: Field): boolean {
  const stem = wordsOf(field.name).at(-1)!.replace(/ed$/, '').replace('sent', 'send');
  const isDeleted = stem === 'delet' && nameOfMutation(mutation).kind === 'delete';
  return isDeleted || wordsOf(mutation.name).some((word) => word === stem || word === `${stem}e`);
}

/** The values of a status that agree with a mutation's outcome. Empty if it has none. */
export function statusesFor(type: GraphQLEnumType, hasFailed: boolean): string[] {
  const names = type
    .getValues()
    .map(({ name }) => name)
    .sort();
  const isDone = (name: string, pattern: RegExp): boolean =>
    pattern.test(spaced(name)) && (pattern === DONE_VALUES[0] || !isFailedStatus(name));
  if (hasFailed) return names.filter(isFailedStatus);
  const done = DONE_VALUES.flatMap((pattern) => names.filter((name) => isDone(name, pattern)));
  return done.length > 0 ? done : names.filter((name) => !isFailedStatus(name));
}

export function isFailedStatus(name: string): boolean {
  return FAILED_VALUES.test(spaced(name)) && !DONE_VALUES[0]!.test(spaced(name));
}

/** The value of an error field that holds no error, or undefined if its type has none. */
export function noErrorIn(field: Field): unknown {
  const { shape } = field;
  if (shape.kind === 'list') return [];
  if (field.isNullable) return null;
  if (shape.kind !== 'leaf') return undefined;
  if (isEnumType(shape.type))
    return shape.type.getValues().find(({ name }) => DONE_VALUES[0]!.test(spaced(name)))?.name;
  return own<unknown>({ String: '', Int: 0, Boolean: false }, shape.type.name);
}

/** The members of a mutation's union or interface that stand for success. All, if none can be told. */
export function successMembers(members: readonly GraphQLObjectType[]): readonly GraphQLObjectType[] {
  const isNamedSuccess = ({ name }: GraphQLObjectType): boolean => SUCCESS_TYPES.test(spaced(name));
  const hasId = (type: GraphQLObjectType): boolean => ID_FIELDS.some((name) => name in type.getFields());
  const isMessage = (type: GraphQLObjectType): boolean =>
    !hasId(type) && ['message', 'reason', 'errors'].some((name) => name in type.getFields());
  const sound = members.filter((member) => isNamedSuccess(member) || !isFailureType(member));
  const sure = sound.filter((member) => isNamedSuccess(member) || hasId(member) || /payload$/i.test(member.name));
  const choices = [
    sure.some(isNamedSuccess) ? sure : [],
    sound.filter((member) => sure.includes(member) || !isMessage(member)),
    sound,
  ];
  return choices.find((some) => some.length > 0) ?? members;
}
