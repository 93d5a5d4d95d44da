import { type FieldNode, valueFromASTUntyped } from 'graphql';
import { type Argument, argumentAt, isAlwaysPassed, leafTypeOf } from '../model/Argument';
import { isMutation, mutationOf, userOfSession } from '../model/Mutation';
import { isUnderDatabase } from '../model/stated';
import { isLiveQuery, subscriptionOf } from '../model/Subscription';
import { pathsFillingRows } from '../query/argumentRoles';
import { ignoredArguments } from '../query/ignored/ignoredArguments';
import { pathsNotPicking, writesRows } from '../query/ignored/ignoredByMutation';
import type { Treatment } from '../query/ignored/Treatment';
import { type WriteAsked, writesAsked } from '../query/writesAsked';
import type { Field } from '../schema/ObjectType';
import { type Fields, isRecord, toList } from '../support/values';
import {
  adviceOnArgument,
  adviceOnEffect,
  adviceOnMissedRow,
  adviceOnPicking,
  adviceOnSubscription,
  adviceOnValues,
} from './linesToWrite';

/** One field of a call, and how it was answered. */
export interface FieldAsked {
  field: Field;
  args: Fields;
  node: FieldNode;
  treatment: Treatment;
}

/** Something that a call asked for and did not get. */
export interface Ignored {
  /** Such as `Mutation.dunk` or `Query.pots(where.weight.no_less)`. */
  name: string;
  field: Field;
  /** What was ignored, and the line of `conventions` that would explain it. */
  advice: string;
  /** It is a whole mutation, a required argument or free text, so a screen is likely to depend on it. */
  matters: boolean;
}

/** What one field of a call asked for and did not get. `variables` are as the request sent them. */
export function ignoredIn({ field, args, node, treatment }: FieldAsked, variables: Fields): Ignored[] {
  const whole = adviceOnWhole(field, args, treatment);
  // Of a call that could not tell its rows, only the arguments that were to pick them are to blame.
  const pickedNoRow = whole !== undefined && !writesRows(field, args);
  const paths = pickedNoRow ? pathsNotPicking(field, args) : ignoredArguments(field, args, treatment);

  const sent: Fields = {};
  for (const { name, value } of node.arguments ?? []) sent[name.value] = valueFromASTUntyped(value, variables);
  const ofArguments = paths.flatMap((path) => {
    const argument = valuesAt(sent, path.split('.')).length > 0 ? argumentAt(field, path) : undefined;
    return argument ? [ignoredArgument(argument, args, paths)] : [];
  });
  if (whole === undefined) return ofArguments;
  return [{ name: field.coordinate, field, advice: whole, matters: isMutation(field) }, ...ofArguments];
}

/** `paths` has all that was ignored of the field, among which may be the part that made this argument be left out. */
function ignoredArgument(argument: Argument, args: Fields, paths: readonly string[]): Ignored {
  const { field, path } = argument;
  const name = `${field.coordinate}(${path})`;
  const cause = paths.find((other) => other.startsWith(`${path}.`));
  const advice = cause ? `It is left out whole, because of ${cause}.` : adviceOnArgument(argument, args);
  const matters = isAlwaysPassed(argument) || isFreeText(argument);
  return { name, field, advice: `${name} was ignored. ${advice}`, matters };
}

/** The schema's defaults are among a field's arguments, but are not among what the request sent. */
function valuesAt(value: unknown, [name, ...rest]: readonly string[]): unknown[] {
  if (value === undefined) return [];
  if (name === undefined) return [value];
  return toList(value).flatMap((item) => (isRecord(item) ? valuesAt(item[name], rest) : []));
}

function isFreeText(argument: Argument): boolean {
  return leafTypeOf(argument)?.name === 'String';
}

/** Undefined unless a mutation changed no row, or a subscription will tell of none, for want of a reading. */
function adviceOnWhole(field: Field, args: Fields, treatment: Treatment): string | undefined {
  if (isUnreadSubscription(field)) return `${field.coordinate} tells of no change. ${adviceOnSubscription(field)}`;
  const reason = isMutation(field) ? whyNoRowChanged(field, args, treatment) : undefined;
  return reason && `${field.coordinate} changed no row: ${reason}`;
}

function whyNoRowChanged(field: Field, args: Fields, treatment: Treatment): string | undefined {
  const mutation = mutationOf(field);
  if (!mutation.type) return `${mutation.reason}. ${adviceOnEffect(field)}`;
  if (userOfSession(mutation)) return undefined;
  const { type, effect, toggle } = mutation;
  if (!writesRows(field, args)) {
    if (pathsNotPicking(field, args).length > 0) return 'part of its filter is not understood.';
    return `nothing said which ${type.name} it is about. ${adviceOnPicking(mutation)}`;
  }
  if (treatment.hasMissedRow) return adviceOnMissedRow(mutation, args);
  const isEmpty = effect === 'update' && !toggle && writesAsked(mutation, args).every(isEmptyWrite);
  if (!isEmpty) return undefined;
  // An update that could take values, and was passed none, has done what it was asked.
  const wasPassedNothing =
    pathsFillingRows(mutation).length > 0 && ignoredArguments(field, args, treatment).length === 0;
  return wasPassedNothing ? undefined : `it has no value for a field of ${type.name}. ${adviceOnValues(mutation)}`;
}

function isEmptyWrite({ values, increments, links }: WriteAsked): boolean {
  return Object.keys(values).length + increments.length + links.length === 0;
}

function isUnreadSubscription(field: Field): boolean {
  const { schema, definition } = field.owner;
  const isTold = definition === schema.getSubscriptionType() && isUnderDatabase(schema);
  return isTold && !isLiveQuery(field) && !subscriptionOf(field);
}
