import { connectionOf } from '../conventions/connections';
import type { ObjectType } from '../schema/ObjectType';
import { didYouMean, nearMiss } from '../support/nearest';
import { show } from '../support/show';
import type { Fields } from '../support/values';
import type { GraphData, Scope } from './model';

/** Fixtures may carry any number of extra keys, and a server runs for long. */
const MAX_REMEMBERED = 10_000;

function isFirstSight({ checked }: GraphData, name: string): boolean {
  return !checked.has(name) && checked.size < MAX_REMEMBERED && Boolean(checked.add(name));
}

function warn({ name }: GraphData, message: string): void {
  console.warn(`[amarillo] Graph ${show(name)}: ${message}`);
}

/** Which graph each map was last checked for, since a map may hold thousands of entities. */
const checkedMaps = new WeakMap<Fields, GraphData['checked']>();

export function warnOfUnknownTypes(graph: GraphData, map: Fields): void {
  if (checkedMaps.get(map) === graph.checked) return;
  checkedMaps.set(map, graph.checked);
  for (const name in map) {
    const typeName = name.includes(':') ? name.slice(0, name.indexOf(':')) : name;
    if (graph.schema.getType(typeName) || !isFirstSight(graph, typeName)) continue;
    // The built-in scalars are only in a schema that uses them.
    if (['ID', 'Int', 'Float'].includes(typeName)) continue;
    const suggestion = didYouMean(typeName, Object.keys(graph.schema.getTypeMap()));
    warn(graph, `the mock ${show(name)} names no type of the schema, so it is never used.${suggestion}`);
  }
}

export function warnOfNearMisses({ graph }: Scope, type: ObjectType, values: Fields): void {
  for (const name in values) {
    if (type.field(name) || name === '__typename' || name === '$ref' || !isFirstSight(graph, `${type.name}.${name}`))
      continue;
    const meant = connectionOf(type) && name === 'nodes' ? undefined : nearMiss(name, type.fieldNames);
    if (meant !== undefined && !(meant in values)) {
      warn(
        graph,
        `a mock sets ${type.name}.${name}, which the schema lacks, so it is never used. Did you mean ${show(meant)}?`,
      );
    }
  }
}
