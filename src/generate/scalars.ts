import { type GraphQLLeafType, type GraphQLScalarType, type GraphQLSchema, isScalarType } from 'graphql';
import { conventionsOf } from '../model/stated';
import { typeNamesOf } from '../schema/LazySchema';
import { BUILT_IN_NAMES, isBuiltInScalar } from '../schema/leafValues';
import { objectTypeNamed } from '../schema/ObjectType';
import { once } from '../support/once';
import { own, spaced } from '../support/values';
import { Dice } from './hash';
import * as make from './makers';
import { match } from './rules';
import { DESCRIPTION_RULES, SCALAR_RULES, SPECIFICATION_RULES } from './scalarRules';

/** For messages. Any other name that the rules know will do too. */
export const USUAL_SCALARS = [
  ...BUILT_IN_NAMES,
  'DateTime',
  'Date',
  'Time',
  'LocalTime',
  'UnixTime',
  'Duration',
  'Decimal',
  'BigInt',
  'JSON',
  'JSONString',
  'UUID',
  'URL',
  'Email',
];

/** Fields that show a scalar named `Time` to be a moment, and those that show it to be a time of day. */
const MOMENT_FIELDS =
  /(ed|\b(expires|due|sent|seen|paid|login|starts|ends)) (at|on|time)$|\b(date|timestamp|deadline|since|until)$|\b(created|updated|modified|expires|expiry|expiration|last (seen|login|active))$|\b(create|creation|update|expiry|expiration) time$/;
const TIME_OF_DAY_FIELDS = /\b(opens?|closes?|opening|closing|time of day)\b/;

export function isKnownScalar(name: string): boolean {
  return BUILT_IN_NAMES.includes(name) || match(SCALAR_RULES, spaced(name)) !== undefined;
}

/** The name of the scalar that this one is generated like. */
export function scalarNameOf(schema: GraphQLSchema, { name }: GraphQLLeafType): string {
  return own(conventionsOf(schema).scalars ?? {}, name) ?? name;
}

const formsIn = once((_schema: GraphQLSchema) => new Map<GraphQLScalarType, make.Maker | undefined>());

/** The one form that a custom scalar has in a schema. Undefined if nothing tells it. */
export function formOf(schema: GraphQLSchema, type: GraphQLScalarType): make.Maker | undefined {
  const forms = formsIn(schema);
  if (!forms.has(type)) forms.set(type, findForm(schema, type));
  return forms.get(type);
}

/** One value of a custom scalar. Undefined if it has no form of its own. */
export function sampleOfScalar(schema: GraphQLSchema, type: GraphQLScalarType): unknown {
  return formOf(schema, type)?.(new Dice(0), '');
}

const BUILT_IN_MAKERS: Record<string, make.Maker> = {
  ID: make.hex(16),
  String: make.title,
  Int: make.whole(1, 99),
  Float: make.decimal(1, 999),
  Boolean: make.flag,
};

/** What makes the values of a built-in or well-known scalar. */
export function makerLike(name: string): make.Maker {
  return own(BUILT_IN_MAKERS, name) ?? match(SCALAR_RULES, spaced(name))!;
}

export function sampleLike(name: string): unknown {
  return makerLike(name)(new Dice(0), '');
}

function findForm(schema: GraphQLSchema, type: GraphQLScalarType): make.Maker | undefined {
  const stated = own(conventionsOf(schema).scalars ?? {}, type.name);
  if (stated !== undefined) return BUILT_IN_NAMES.includes(stated) ? undefined : match(SCALAR_RULES, spaced(stated));
  if (isBuiltInScalar(type)) return undefined;
  // The name comes before the address: `Date` and `DateTime` often cite the same specification.
  const suggested = match(SCALAR_RULES, spaced(type.name)) ?? match(SPECIFICATION_RULES, type.specifiedByURL ?? '');
  const said = `${type.description ?? ''} ${type.specifiedByURL ?? ''}`.replace(/\s+/g, ' ').toLowerCase();
  const described = DESCRIPTION_RULES.find(
    ([makers, pattern]) => makers.includes(suggested) && pattern.test(said),
  )?.[2];
  return described ?? (type.name === 'Time' && isTimeAMoment(schema) ? make.dateTime : suggested);
}

/** `Time` is a moment in some schemas, and a time of day in others. */
function isTimeAMoment(schema: GraphQLSchema): boolean {
  const names = typeNamesOf(schema);
  const isMoment = (name: string): boolean =>
    [make.dateTime, make.localDateTime, make.epochSeconds].includes(match(SCALAR_RULES, spaced(name))!) &&
    isScalarType(schema.getType(name));
  const hasAnother = names.some((name) => /time|instant|epoch/i.test(name) && isMoment(name));
  const showsMoment = (name: string, typeName: string): boolean =>
    typeName === 'Time' &&
    (MOMENT_FIELDS.test(spaced(name)) || (!hasAnother && !TIME_OF_DAY_FIELDS.test(spaced(name))));
  return names.some((name) => objectTypeNamed(schema, name)?.fieldsWhere(showsMoment).length);
}
