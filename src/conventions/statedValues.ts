import { refTo } from '../data/handedOut';
import { rowsIn } from '../data/lists/pagedField';
import { GENERATED, type Origin, type SourceValue } from '../data/origins';
import { objectsIn } from '../data/pointers';
import { mocksNamed } from '../data/scope';
import { internalRead } from '../data/selection';
import { readAhead } from '../data/shared';
import type { MockObject, Read, ValueSwap } from '../data/types';
import { hashText } from '../generate/hash';
import { generateId } from '../generate/ids';
import { choicesOf } from '../model/FieldTraits';
import { ID_FIELDS, isKey } from '../model/Key';
import { asRowsOf, isToMany, rowShapeOf, singleTypeOf } from '../model/PageType';
import { statedFor, statedOfType } from '../model/stated';
import { leafMisfit, toWire } from '../schema/leafValues';
import { type Field, fieldsAlong, innermost } from '../schema/ObjectType';
import { all, type Eventually, then } from '../support/eventually';
import { isList, throughJson, toList } from '../support/values';

const CHOICE: Origin = { tier: 'generated', name: 'the values that conventions give it', isMadeUp: true };
const REPEATED: Origin = { tier: 'generated', name: 'the field that conventions say it is the same as' };

/** The generated values that `values` and `sameAs` shape. They hold in every mode. */
export const statedValues: ValueSwap = {
  generated(read) {
    const { object, field } = read;
    const sameAs = statedFor(field, 'sameAs');
    if (sameAs) return repeatedValue(read, fieldsAlong(field.owner, sameAs, singleTypeOf) ?? []);
    const choices = choicesOf(field);
    const isOtherId = ID_FIELDS.includes(field.name) && field !== object.idField && statedOfType(field.owner).key;
    if (!choices && !isOtherId) return undefined;
    if (mocksNamed(object.scope, innermost(field.shape).type.name) && rowShapeOf(field).kind === 'leaf')
      return undefined;
    if (choices) return { origin: CHOICE, value: asValueOf(field, choices[turnOf(read, choices.length)]) };
    // Beside a stated key, `id` is what the client's cache tells rows apart by.
    const place = { position: object.identity, index: 0 };
    return { origin: GENERATED, value: generateId(field, place, object.scope.settings.seed) };
  },
};

/** A copy, so that no test can change another's. A list may be given its one item. */
function asValueOf(field: Field, choice: unknown): unknown {
  return throughJson(field.shape.kind === 'list' && choice !== null ? toList(choice) : choice);
}

/** Which of some values an object has. Every second row has one of the others until all have shown, and then every fourth. */
function turnOf({ object, field }: Read, count: number): number {
  const index = count > 1 ? indexOf(object, field) : 0;
  const others = count - 1;
  if (index < 2 * others) return index % 2 === 1 ? (index + 1) / 2 : 0;
  return index % 4 === 1 ? 1 + (Math.floor(index / 4) % others) : 0;
}

/** A new row, and one that a look-up has brought, count as the first. */
function indexOf({ scope, type, key, identity, idField, place }: MockObject, field: Field): number {
  const inTable = scope.backEnd?.tables?.indexOf(scope, type, key);
  if (inTable !== undefined) return inTable;
  if (scope.graph.writes.addedRowsOf(type.name).get(String(key))?.isNew) return 0;
  // An entity must have the same value wherever it stands.
  return idField ? hashText(`${identity}.${field.name}`, scope.settings.seed) % 1000 : (place?.index ?? 0);
}

/** The reads that are under way, so that two fields which are stated to be the same as each other end. */
const repeating = new Set<string>();

function repeatedValue(read: Read, path: readonly Field[]): Eventually<SourceValue | undefined> {
  const { object, field } = read;
  const name = `${object.identity}.${field.name}`;
  // A back end reads such a list as one more view of the other's rows, which it can then filter and page.
  const isView = object.scope.backEnd && path.length === 1 && isToMany(field) && rowShapeOf(field).kind !== 'leaf';
  if (path.length === 0 || isView || repeating.has(name)) return undefined;
  repeating.add(name);
  try {
    const held = path.reduce<unknown>(
      (outer, step) => then(outer, (holder) => holder && readOn(holder as MockObject, step, read)),
      object,
    );
    const value = then(held, (settled) => (settled === null ? null : convert(read, path.at(-1)!, settled)));
    return then(value, (settled) =>
      settled === undefined || (settled === null && !field.isNullable)
        ? undefined
        : { origin: REPEATED, value: settled },
    );
  } finally {
    repeating.delete(name);
  }
}

/** The object may be any member of an interface, so the field is taken by its name. */
function readOn(object: MockObject, { name }: Field, from: Read): unknown {
  const field = object.type.field(name);
  return field ? readAhead(internalRead(object, field, from)) : null;
}

/** Another field's value, as this one holds it. Undefined if it cannot. */
function convert(read: Read, other: Field, value: unknown): unknown {
  const { field } = read;
  const [to, from] = [innermost(field.shape), innermost(other.shape)];
  if (to.kind !== 'leaf' || from.kind !== 'leaf') {
    if (!isToMany(other)) return refTo(value as MockObject);
    return then(rowsIn(value, read), (rows) => asRowsOf(field, objectsIn(rows).map(refTo)));
  }
  const leafOf = (held: unknown): unknown => {
    const sent = toWire(from.type, held);
    const forms = isKey(sent) ? [sent, String(sent), Number(sent)] : [sent];
    return forms.find((form) => leafMisfit(to.type, form) === undefined);
  };
  return isList(value) && other.shape.kind === 'list'
    ? then(all([...value]), (items) => items.map(leafOf))
    : leafOf(value);
}
