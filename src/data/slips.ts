import { didYouMean, nearMiss } from '../support/nearest';
import { show } from '../support/show';
import type { Fields } from '../support/values';
import type { TypePlan } from './plans';
import type { DataSource, Scope } from './Scope';

/** Fixtures may carry any number of extra keys, and a server runs for long. */
const MAX_REMEMBERED = 10_000;

function isFirstSight({ checked }: DataSource, name: string): boolean {
  return !checked.has(name) && checked.size < MAX_REMEMBERED && Boolean(checked.add(name));
}

function warn({ name }: DataSource, message: string): void {
  console.warn(`[amarillo] Graph ${show(name)}: ${message}`);
}

/** Which graph each map was last checked for, since a map may hold thousands of entities. */
const checkedMaps = new WeakMap<Fields, DataSource['checked']>();

export function warnOfUnknownTypes(source: DataSource, map: Fields): void {
  if (checkedMaps.get(map) === source.checked) return;
  checkedMaps.set(map, source.checked);
  for (const name in map) {
    const typeName = name.includes(':') ? name.slice(0, name.indexOf(':')) : name;
    if (source.schema.getType(typeName) || !isFirstSight(source, typeName)) continue;
    // The built-in scalars are only in a schema that uses them.
    if (['ID', 'Int', 'Float'].includes(typeName)) continue;
    const suggestion = didYouMean(typeName, Object.keys(source.schema.getTypeMap()));
    warn(source, `the mock ${show(name)} names no type of the schema, so it is never used.${suggestion}`);
  }
}

export function warnOfNearMisses({ source }: Scope, plan: TypePlan, values: Fields): void {
  for (const name in values) {
    if (plan.field(name) || name === '__typename' || name === '$ref' || !isFirstSight(source, `${plan.name}.${name}`))
      continue;
    const meant = plan.connection && name === 'nodes' ? undefined : nearMiss(name, plan.fieldNames);
    if (meant !== undefined && !(meant in values)) {
      warn(
        source,
        `a mock sets ${plan.name}.${name}, which the schema lacks, so it is never used. Did you mean ${show(meant)}?`,
      );
    }
  }
}
