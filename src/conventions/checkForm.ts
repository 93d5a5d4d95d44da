import {
  type ArgumentRole,
  type Conventions,
  EFFECTS,
  type FieldConventions,
  LOGIC_ROLES,
  SOURCES_OF_VALUE,
  WRITE_OPERATORS,
} from '../graph/Conventions';
import { operatorNamed } from '../infer/operators';
import { aName, checkOptions, checkValue, type Rule } from '../support/checkOptions';
import { show } from '../support/show';
import { isRecord } from '../support/values';
import { FIELD_KEYS, type FieldKind, ROLE_KEYS, ROLES, TOP_KEYS, TYPE_KEYS } from './conventionKeys';
import { refuse } from './faults';

// The checks that need no schema.

/** For suggestions. Any other spelling that the guesses know will do too. */
const USUAL_OPERATORS =
  'eq ne in notIn gt gte lt lte between contains icontains startsWith endsWith like isNull notNull';

function anOperatorOr(others: readonly string[]): Rule {
  return {
    expected: 'an operator such as "gte", "in" or "contains"',
    accepts: (value) => typeof value === 'string' && (others.includes(value) || operatorNamed(value) !== undefined),
    choices: [...USUAL_OPERATORS.split(' '), ...others],
  };
}

/** Beside a field, these words of logic stand where an operator does. */
const LOGIC_OF_FIELD = ['not', 'some', 'every', 'none'];

const anOperatorOrLogic = anOperatorOr(LOGIC_ROLES);
const KEYS_OF_FILTER_ROLE = { ...ROLE_KEYS, operator: anOperatorOr(LOGIC_OF_FIELD) };
const KEYS_OF_ANY_ROLE = { ...ROLE_KEYS, operator: anOperatorOr([...LOGIC_OF_FIELD, ...WRITE_OPERATORS]) };

export function checkFormOfTop(where: string, conventions: Conventions): void {
  checkOptions(where, conventions, TOP_KEYS);
  for (const [word, operator] of Object.entries(conventions.operators ?? {}))
    checkValue(`${where}.operators`, word, operator, anOperatorOrLogic);
}

export function checkFormOfRole(where: string, path: string, role: ArgumentRole, kind: FieldKind | 'any'): void {
  if (!isRecord(role)) return checkValue(where, path, role ?? null, ROLES[kind]);
  const at = `${where}.${path}`;
  checkOptions(at, role, kind === 'mutation' || kind === 'any' ? KEYS_OF_ANY_ROLE : KEYS_OF_FILTER_ROLE);
  const [alone] = (['search', 'owner'] as const).filter((key) => role[key] !== undefined);
  const [other] = Object.keys(role).filter((key) => key !== alone && role[key] !== undefined);
  if (alone && other) refuse(at, `${alone} is a role of its own, so it cannot go with ${other}.`);
  const isOperatorAlone = role.operator !== undefined && !role.everything && !role.loose && !role.id;
  if (!alone && !isOperatorAlone) checkValue(at, 'field', role.field ?? null, aName);
}

export function checkFormOfField(where: string, stated: FieldConventions | false, kind: FieldKind | 'any'): void {
  if (stated === false) return;
  if (!isRecord(stated)) refuse(where, `expected an object or false, but got ${show(stated)}.`);
  checkOptions(where, stated, FIELD_KEYS[kind]);
  const [effect, another] = EFFECTS.filter((each) => stated[each] !== undefined);
  if (another) refuse(where, `a mutation has one effect, but this has both ${effect} and ${another}.`);
  const [source, second] = SOURCES_OF_VALUE.filter((each) => stated[each] !== undefined);
  if (second) refuse(where, `a value has one source, but this has both ${source} and ${second}.`);
  const roles = (stated as FieldConventions).arguments ?? {};
  for (const path in roles) checkFormOfRole(`${where}.arguments`, path, roles[path]!, kind);
}

export function checkFormOfType(where: string, stated: unknown): void {
  checkOptions(where, stated, TYPE_KEYS);
}

export function checkFormOfName(where: string, name: string, example: string): void {
  if (!/^[^.]+\.[^.]+$/.test(name)) refuse(where, `name a field with its type, as in ${show(example)}.`);
}
