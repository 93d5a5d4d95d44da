import type { GraphQLSchema } from 'graphql';
import { describesObject } from '../../data/sources';
import { isMockList } from '../../graph/isMockList';
import type { Key } from '../../model/Key';
import { pageGivenBy, rowShapeOf } from '../../model/PageType';
import { sideOf } from '../../model/Relation';
import { tableOfField, tableOfType } from '../../model/TableType';
import { typeNamesOf } from '../../schema/LazySchema';
import { leafMisfit } from '../../schema/leafValues';
import { type Field, type ObjectType, objectTypeNamed, objectTypeOf, type Shape } from '../../schema/ObjectType';
import { isError } from '../../support/AmarilloError';
import { isPromise } from '../../support/eventually';
import { didYouMean } from '../../support/nearest';
import { show } from '../../support/show';
import { isList, isRecord } from '../../support/values';
import { keyIn } from './keyForms';
import { isBareReference, plainRowsOf } from './LayerReader';

/** Checks the values of rows against the schema. */
export class RowChecker {
  private readonly seen = new Set<object>();

  constructor(
    private readonly refuse: (fault: string) => never,
    /** What is wrong with a reference to this row, if anything. */
    private readonly faultOfReference: (type: ObjectType, key: Key) => string | undefined,
  ) {}

  row(type: ObjectType, values: unknown): void {
    if (!isRecord(values))
      this.refuse(`a row of ${type.name} must be an object of its fields, but is ${show(values)}.`);
    if (this.seen.has(values)) return;
    this.seen.add(values);
    for (const [name, value] of Object.entries(values)) {
      if (name === '__typename' || name === '$ref') continue;
      const field = this.field(type, name);
      if (value === null && !field.isNullable) this.refuse(field.misfit(value, 'a value, or leave it out'));
      this.value(field, field.shape, value);
    }
  }

  field(type: ObjectType, name: string): Field {
    return type.field(name) ?? this.refuse(type.noField(name));
  }

  private value(field: Field, shape: Shape, value: unknown): void {
    if (value === undefined || value === null || isCheckedWhenRead(value)) return;
    const isPage = shape === field.shape && pageGivenBy(field) !== undefined;
    if (shape.kind === 'list' || (isPage && isList(value))) {
      if (!isList(value)) this.refuse(field.misfit(value, 'an array'));
      const item = shape.kind === 'list' ? shape.item : rowShapeOf(field);
      const items = (isPage && plainRowsOf(field, value)) || value;
      return items.forEach((each) => this.value(field, item, each));
    }
    const expected = shape.kind === 'leaf' ? leafMisfit(shape.type, value) : undefined;
    if (expected !== undefined) this.refuse(field.misfit(value, expected));
    if (shape.kind !== 'leaf' && !describesObject(value)) this.refuse(field.misfit(value, 'an object or its id'));
    if (isPage) return plainRowsOf(field, value)?.forEach((each) => this.value(field, rowShapeOf(field), each));

    if (shape.kind !== 'abstract') this.reference(field, value);
    if (shape.kind === 'object' && isRecord(value)) this.row(objectTypeOf(field.owner.schema, shape.type), value);
  }

  /** A bare id must be that of a row of the related table. */
  private reference(field: Field, value: unknown): void {
    const table = sideOf(field)?.other.type ?? tableOfField(field);
    const key = table && isBareReference(table, value) ? keyIn(table, value) : undefined;
    const fault = key === undefined ? undefined : this.faultOfReference(table!, key);
    if (fault) this.refuse(`${field.coordinate} was given ${show(key)}, ${fault}`);
  }
}

function isCheckedWhenRead(value: unknown): boolean {
  return typeof value === 'function' || isError(value) || isMockList(value) || isPromise(value);
}

/** The end of the sentence for a key that a table lacks. */
export function missingFrom({ name }: ObjectType, keys: readonly Key[]): string {
  const shown = keys.slice(0, 5).map((key) => show(key));
  const advice =
    keys.length > 0 ? `Its ids are ${shown.join(', ')}${keys.length > 5 ? ' and others' : ''}.` : 'It is empty.';
  return `which is no row of the table ${name}. ${advice}`;
}

/** The table of a type that a user has named. */
export function checkedTable(schema: GraphQLSchema, name: string, refuse: (fault: string) => never): ObjectType {
  const type = objectTypeNamed(schema, name);
  if (!type || type.isRoot) {
    const suggestion = schema.getType(name) ? '' : didYouMean(name, typeNamesOf(schema));
    refuse(`${show(name)} is no type of rows in the schema.${suggestion || ' Name an object type.'}`);
  }
  return tableOfType(type) ?? refuse(`${name} has no id, and so no table. Give it one: database: { ${name}: 5 }.`);
}
