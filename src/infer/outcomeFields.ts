import { type GraphQLObjectType, isEnumType, isLeafType, isObjectType } from 'graphql';
import type { Holding } from '../graph/Conventions';
import { ID_FIELDS, idFieldOf, keyFieldOf } from '../model/Key';
import { isMutation } from '../model/Mutation';
import {
  answeringMembers,
  isFailedStatus,
  isFailureType,
  isInnerPayloadType,
  isPayloadType,
  mayRepeatVerb,
  maySayThatItFailed,
  noErrorIn,
  type Outcome,
  outcomeOf,
  repeatsVerb,
  statusesFor,
  successMembers,
} from '../model/Outcome';
import { statedFor, statedOfType } from '../model/stated';
import { type Field, innermost } from '../schema/ObjectType';
import { own, spaced, wordsOf } from '../support/values';
import { nameOfMutation } from './mutationNames';
import { mentions } from './naming';
import { isToMany, isEdge, rowShapeOf } from '../model/PageType';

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

isPayloadType.inferWith(
  (type) => !type.isRoot && !statedOfType(type).key && (!keyFieldOf(type) || PAYLOAD_TYPES.test(type.name)),
);

isInnerPayloadType.inferWith(
  (type) => !idFieldOf(type) && (PAYLOAD_TYPES.test(type.name) || /(status|meta)$/i.test(type.name)),
);

isFailureType.inferWith((type) => {
  const interfaces = isObjectType(type) ? type.getInterfaces() : [];
  return !isLeafType(type) && [type, ...interfaces].some(({ name }) => FAILURE_TYPES.test(spaced(name)));
});

function kindOf({ shape }: Field): string {
  if (shape.kind !== 'leaf') return shape.kind;
  return isEnumType(shape.type) ? 'enum' : shape.type.name;
}

const STATED_OUTCOMES: Partial<Record<Holding, Outcome>> = {
  errors: 'error',
  success: 'success flag',
  failure: 'failure flag',
};

outcomeOf.inferWith((field) => {
  const holds = statedFor(field, 'holds');
  if (holds) return STATED_OUTCOMES[holds];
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

mayRepeatVerb.inferWith(
  (field) => /(ed|sent)$/i.test(field.name) && kindOf(field) === 'Boolean' && isPayloadType(field.owner),
);

repeatsVerb.inferWith((field, mutation) => {
  const stem = wordsOf(field.name).at(-1)!.replace(/ed$/, '').replace('sent', 'send');
  const isDeleted = stem === 'delet' && nameOfMutation(mutation).kind === 'delete';
  return isDeleted || wordsOf(mutation.name).some((word) => word === stem || word === `${stem}e`);
});

statusesFor.inferWith((type, hasFailed) => {
  const names = type
    .getValues()
    .map(({ name }) => name)
    .sort();
  const isDone = (name: string, pattern: RegExp): boolean =>
    pattern.test(spaced(name)) && (pattern === DONE_VALUES[0] || !isFailedStatus(name));
  if (hasFailed) return names.filter(isFailedStatus);
  const done = DONE_VALUES.flatMap((pattern) => names.filter((name) => isDone(name, pattern)));
  return done.length > 0 ? done : names.filter((name) => !isFailedStatus(name));
});

isFailedStatus.inferWith((name) => FAILED_VALUES.test(spaced(name)) && !DONE_VALUES[0]!.test(spaced(name)));

noErrorIn.inferWith((field) => {
  const { shape } = field;
  if (shape.kind === 'list') return [];
  if (field.isNullable) return null;
  if (shape.kind !== 'leaf') return undefined;
  if (isEnumType(shape.type))
    return shape.type.getValues().find(({ name }) => DONE_VALUES[0]!.test(spaced(name)))?.name;
  return own<unknown>({ String: '', Int: 0, Boolean: false }, shape.type.name);
});

successMembers.inferWith((members) => {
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
});

maySayThatItFailed.inferWith((field) => {
  const holdsRows = isToMany(field) || isEdge(field.owner);
  return !holdsRows || /(result|response|or ?error)$/i.test(rowShapeOf(field).type.name);
});

answeringMembers.inferWith((members) => {
  // Among rows, a `PaymentSucceeded` is no more an answer than a `PaymentRefunded`.
  if (members.some((member) => isNamedSuccess(member) && !hasId(member))) return successMembers(members);
  const answers = members.filter((member) => hasId(member) || !isFailureType(member));
  return answers.length > 0 ? answers : members;
});

function isNamedSuccess({ name }: GraphQLObjectType): boolean {
  return SUCCESS_TYPES.test(spaced(name));
}

function hasId(type: GraphQLObjectType): boolean {
  return ID_FIELDS.some((name) => name in type.getFields());
}
