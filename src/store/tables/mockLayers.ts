import { mocksNamed } from '../../data/scope';
import type { Scope } from '../../data/types';
import { ROOT_KEY, sameObject } from '../../entities/refs';
import { isMockList } from '../../graph/isMockList';
import type { NamedMocks } from '../../graph/loadGraph';
import type { Key } from '../../model/Key';
import { isToMany } from '../../model/PageType';
import { isWholeList, tableOfField, tableOfType } from '../../model/TableType';
import { objectTypeNamed, queryRootOf } from '../../schema/ObjectType';
import { attempt, unlessPending } from '../../support/eventually';
import { isList, isRecord, parsedJson } from '../../support/values';
import { keyAtIndex, keyIn } from './keyForms';
import { Layer } from './Layer';
import { isPlainRow, LayerReader, plainRowsOf } from './LayerReader';

/** What the mocks in force say of rows, strongest first: the entity mocks of each map, and then the query root's mock. */
export function mockLayersOf(scope: Scope, beneath: Layer): Layer[] {
  return [...scope.maps.map((map) => entityLayerOf(scope, map)), rootLayerOf(scope, beneath)];
}

function entityLayerOf({ graph }: Scope, { name, mocks }: NamedMocks): Layer {
  const layer = new Layer(1);
  for (const identity of Object.keys(mocks)) {
    const cut = identity.indexOf(':');
    const [mock, shown] = [mocks[identity], objectTypeNamed(graph.schema, cut < 0 ? identity : identity.slice(0, cut))];
    const type = mock !== undefined && shown && tableOfType(shown);
    if (!type) continue;
    const reader = new LayerReader(layer, { tier: 'mock', name, key: identity });
    if (cut < 0) {
      // A type's own mock is no row, but it may name some.
      for (const [each, value] of Object.entries(isRecord(mock) ? mock : {}))
        if (shown.field(each)) reader.within(shown.field(each)!, value);
      continue;
    }
    const text = identity.slice(cut + 1);
    const keyValues = text.startsWith('{') ? parsedJson(text) : undefined;
    const key: Key | undefined = keyIn(type, keyValues ?? text);
    // A key that is not the table's own, such as an email, names a row that has its values already.
    if (key === undefined) continue;
    if (mock === null) layer.remove(type, key);
    else layer.addRow(type, key, 'named');
    if (keyValues) reader.values(type, key, keyValues);
    reader.values(type, key, mock, shown);
  }
  return layer;
}

function rootLayerOf(scope: Scope, beneath: Layer): Layer {
  const layer = new Layer(0);
  const type = queryRootOf(scope.graph.schema);
  const root =
    mocksNamed(scope, type.name) &&
    unlessPending(
      attempt(
        () => scope.objectWithKey(type, ROOT_KEY),
        () => null,
      ),
    );
  const sources = root?.sources.filter((source) => typeof source === 'object') ?? [];
  const names = new Set(sources.flatMap(({ values }) => Object.keys(values)));
  const later: (() => void)[] = [];

  for (const field of [...names].flatMap((name) => type.field(name) ?? [])) {
    const given = sources.filter(({ values }) => values[field.name] !== undefined);
    const table = tableOfField(field);
    // A list replaces the one beneath it, and an object merges with those that describe the same.
    const [strongest] = given.map(({ values }) => values[field.name]);
    for (const { origin, values } of isToMany(field) ? given.slice(0, 1) : given) {
      const [reader, value] = [new LayerReader(layer, origin), values[field.name]];
      if (!sameObject(strongest, value)) break;
      const statesTable = table && isToMany(field) && isWholeList(field) && !layer.tables.has(table.name);
      const rows = statesTable && plainRowsOf(field, value);
      const count = statesTable && isMockList(value) && !value.wrappedFunction ? value.len : undefined;
      if (rows || typeof count === 'number') {
        if (rows) later.unshift(reader.table(table, rows));
        else layer.state(table!, count as number);
        layer.statingLists.add(field.name);
        layer.hasLosses ||= beneath.tables.has(table!.name);
      } else if (table && !isToMany(field) && !field.takesArguments && keyIn(table, value) === undefined)
        later.push(() => {
          const stated = layer.tables.get(table.name) ?? beneath.tables.get(table.name);
          const first = isList(stated) ? stated[0] : keyAtIndex(table, 0);
          const key = keyIn(table, strongest) ?? first;
          if (key !== undefined && isPlainRow(value)) reader.values(table, key, value, field.target);
        });
      else later.push(() => reader.within(field, value, isToMany(field) ? 'named' : 'looked up'));
    }
  }
  for (const work of later) work();
  return layer;
}
