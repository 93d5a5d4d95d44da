import { completeField } from '../../data/field';
import type { Read, ValueSwap } from '../../data/model';
import { isStated, isTakenOver, type Origin, type SourceValue } from '../../data/origins';
import { mocksNamed } from '../../data/scope';
import { askSources } from '../../data/sources';
import { hashText, mix } from '../../generate/hash';
import { momentIn } from '../../generate/momentIn';
import { DEFAULT_NOW, HOUR } from '../../generate/moments';
import { NOW } from '../../graph/Conventions';
import { countedListOf } from '../../infer/collections';
import { healthOf } from '../../infer/health';
import { isUnique, type Key, keyFieldOf } from '../../infer/keys';
import { isMutation } from '../../infer/mutationKinds';
import { hasInputFor, mutationOf } from '../../infer/mutations';
import { isToMany } from '../../infer/pages';
import { isExempt } from '../../infer/stated';
import { aggregatedBy } from '../../infer/tables/aggregates';
import { isRelation } from '../../infer/tables/relations';
import { healthyStatusesOf, otherStatesOf, STATUS_FIELDS } from '../../infer/tables/states';
import { tableOfType, userTableOf } from '../../infer/tables/tables';
import { type Field, innermost } from '../../schema/ObjectType';
import { entityWithKey } from '../../store/findRows';
import { keyOfMe } from '../../store/tables/findInTables';
import { tablesOf } from '../../store/tables/state';
import { then } from '../../support/eventually';
import { once } from '../../support/once';
import { spaced } from '../../support/values';

const OF_TABLE: Origin = { tier: 'generated', name: 'its place in its table' };
const LEFT_OUT: Origin = { tier: 'generated', name: 'what the mutation that made its row left out' };

/** What a server fills in itself, unless the mutation has an input for it. */
const SET_BY_SERVER = /\b(number|url|link|path|identifier|count|total|status|state|name|title|currency|type|kind)$/;

/** The first user, who is `me`, has these, so that no screen is shut. */
const PRIVILEGES = /\b(staff|admin|administrator|superuser|owner|premium|onboarded)$/;

/** The values that a row has by being in a table. */
export const tableValues: ValueSwap = {
  generated(read) {
    const { object, field } = read;
    const type = tableOfType(object.type);
    if (!type) return undefined;
    if (field.name === keyFieldOf(type)?.name) return { origin: OF_TABLE, value: object.key };
    const tables = tablesOf(object.scope);
    const { madeBy } = tables.layers[0]!.row(type, object.key) ?? {};
    if (madeBy) return orNothing(LEFT_OUT, leftOut(field, madeBy));
    if (field.shape.kind !== 'leaf' || mocksNamed(object.scope, field.shape.type.name)) return undefined;
    const table = tables.start(type);
    const index = table.indexOf(object.key) ?? -1;
    if (index < table.healthy) return undefined;
    const state = otherStatesOf(type)[index - table.healthy] ?? {};
    const value = state[field.name];
    // Beside a flag or a status, the moment follows from that.
    if (value === NOW && Object.keys(state).length > 1) return undefined;
    return orNothing(
      OF_TABLE,
      value === NOW ? momentIn(field, (object.scope.settings.now ?? DEFAULT_NOW) - HOUR) : value,
    );
  },

  /** Each few rows have every value of an enum or a flag, so that no tab is empty. */
  leaf({ object, field }, leaf, ordinary) {
    if (typeof ordinary === 'string' && isSessionToken(field)) return tokenFor(keyOfMe(object.scope));
    const choices =
      field.shape.kind !== 'leaf' ? [] : leaf.name === 'Boolean' ? [false, true] : healthyStatusesOf(field);
    const type = choices.length > 0 && !isExempt(field) ? tableOfType(object.type) : undefined;
    if (!type) return ordinary;
    const { length } = choices;
    const { seed } = object.scope.settings;
    const index = tablesOf(object.scope).start(type).indexOf(object.key) ?? hashText(String(object.key), 0) % 1000;
    if (
      index === 0 &&
      type === userTableOf(type.schema) &&
      leaf.name === 'Boolean' &&
      PRIVILEGES.test(spaced(field.name))
    )
      return true;
    const round = Math.floor(index / length);
    return choices[(index + mix(hashText(field.coordinate, seed), round)) % length];
  },
};

const isSessionToken = once((field: Field): boolean =>
  isMutation(field)
    ? mutationOf(field).type?.isRoot === true
    : !tableOfType(field.owner) && /^((access|refresh|id|auth|session|jwt) )?token$|^jwt$/.test(spaced(field.name)),
);

/** A JSON Web Token with no signature, since apps read its expiry. */
function tokenFor(user: Key | undefined): string {
  const [iat, exp] = [2024, 2036].map((year) => Date.UTC(year, 0, 1) / 1000);
  const parts = [
    { alg: 'none', typ: 'JWT' },
    { sub: encodeURIComponent(user ?? ''), iat, exp },
  ];
  return `${parts.map((part) => btoa(JSON.stringify(part)).replaceAll('=', '').replaceAll('+', '-').replaceAll('/', '_')).join('.')}.`;
}

function orNothing(origin: Origin, value: unknown): SourceValue | undefined {
  return value === undefined ? undefined : { origin, value };
}

function leftOut(field: Field, mutation: Field): unknown {
  const { shape, name } = field;
  if (shape.kind === 'list') return isRelation(field) ? undefined : [];
  if (isToMany(field) || countedListOf(field)) return undefined;
  const isServers =
    !hasInputFor(mutation, name) &&
    (isUnique(field) || SET_BY_SERVER.test(spaced(name)) || innermost(shape).type.name === 'Boolean');
  if (field.isNullable && !isServers) return null;
  if (healthOf(field) === undefined && shape.type.name === 'Boolean') return false;
  if (shape.type.name === 'Int' && /\bcount$/.test(spaced(name))) return aggregatedBy(field) ? undefined : 0;
  return STATUS_FIELDS.test(spaced(name)) ? healthyStatusesOf(field)[0] : undefined;
}

/** Reads a field from the type that holds its table, where the object is of one that only shows it. */
export function readFromTable(read: Read, own: Field): unknown {
  const { scope, key } = read.object;
  return then(askSources(read), (values) => {
    const isOwn = isTakenOver(values[0]) || values[0]?.origin.isKept;
    return then(isOwn ? null : entityWithKey(scope, own.owner, key), (row) => {
      if (!row) return completeField(read, values);
      const inTable: Read = { ...read, object: row, field: own };
      return then(scope.readField(inTable), (value) => {
        read.given = inTable.given;
        return isStated(values[0]) && !isStated(inTable.given) ? completeField(read, values) : value;
      });
    });
  });
}
