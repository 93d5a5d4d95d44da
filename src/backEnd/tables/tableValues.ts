import { completeField } from '../../data/field';
import { isStated, isTakenOver, type Origin, type SourceValue } from '../../data/origins';
import { mocksNamed } from '../../data/scope';
import { askSources } from '../../data/sources';
import type { Read, ValueSwap } from '../../data/types';
import { hashText, mix } from '../../generate/hash';
import { momentIn } from '../../generate/momentIn';
import { DEFAULT_NOW, HOUR } from '../../generate/moments';
import { NOW } from '../../graph/Conventions';
import { type Key, keyFieldOf } from '../../model/Key';
import { userTableOf } from '../../model/Singleton';
import { isExempt } from '../../model/stated';
import { tableOfType } from '../../model/TableType';
import { healthyStatusesOf, isPrivilege, isSessionToken, otherStatesOf, valueLeftOut } from '../../model/TableValue';
import type { Field } from '../../schema/ObjectType';
import { entityWithKey } from '../../store/findRows';
import { keyOfMe } from '../../store/tables/findInTables';
import { tablesOf } from '../../store/tables/state';
import { then } from '../../support/eventually';

const OF_TABLE: Origin = { tier: 'generated', name: 'its place in its table' };
const LEFT_OUT: Origin = { tier: 'generated', name: 'what the mutation that made its row left out' };

/** The values that a row has by being in a table. */
export const tableValues: ValueSwap = {
  generated(read) {
    const { object, field } = read;
    const type = tableOfType(object.type);
    if (!type) return undefined;
    if (field.name === keyFieldOf(type)?.name) return { origin: OF_TABLE, value: object.key };
    const tables = tablesOf(object.scope);
    const { madeBy } = tables.layers[0]!.row(type, object.key) ?? {};
    if (madeBy) return orNothing(LEFT_OUT, valueLeftOut(field, madeBy));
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
    if (field.shape.kind !== 'leaf') return ordinary;
    const choices = leaf.name === 'Boolean' ? [false, true] : healthyStatusesOf(field);
    const type = choices.length > 0 && !isExempt(field) ? tableOfType(object.type) : undefined;
    if (!type) return ordinary;
    const { length } = choices;
    const { seed } = object.scope.settings;
    const index = tablesOf(object.scope).start(type).indexOf(object.key) ?? hashText(String(object.key), 0) % 1000;
    if (index === 0 && type === userTableOf(type.schema) && leaf.name === 'Boolean' && isPrivilege(field)) return true;
    const round = Math.floor(index / length);
    return choices[(index + mix(hashText(field.coordinate, seed), round)) % length];
  },
};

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
