import { type GraphQLResolveInfo, type GraphQLSchema, OperationTypeNode, responsePathAsArray } from 'graphql';
import type { Place } from '../generate/ids';
import { isKey, type Key } from '../model/Key';
import { lineOfConventions } from '../model/lineOfConventions';
import { connectionOf } from '../model/PageType';
import { conventionsOf, statedFor } from '../model/stated';
import { argumentsKey } from '../query/argumentsKey';
import type { PageAsked } from '../query/pageAsked';
import { type Field, innermost, type ObjectType } from '../schema/ObjectType';
import { cached } from '../support/BoundedCache';
import { didYouMean, nearMiss } from '../support/nearest';
import { once } from '../support/once';
import { show } from '../support/show';
import type { Fields } from '../support/values';
import { clientKeyOf } from './keys';
import { isStated } from './origins';
import type { GraphData, MockObject, Read, Scope } from './types';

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
    const suggestion = suggestionFor(typeName, graph.schema);
    warn(graph, `the mock ${show(name)} names no type of the schema, so it is never used.${suggestion}`);
  }
}

/** What was probably meant by a mock's name that is no type's. */
function suggestionFor(name: string, schema: GraphQLSchema): string {
  for (const operation of Object.values(OperationTypeNode)) {
    const root = schema.getRootType(operation);
    if (root && name.toLowerCase() === (operation as string))
      return ` The schema calls its ${operation} root ${show(root.name)}.`;
    if (root && Object.hasOwn(root.getFields(), name))
      return ` It is a field of ${root.name}, so write ${root.name}: { ${name}: … }.`;
  }
  return didYouMean(name, Object.keys(schema.getTypeMap()));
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

const firstIdsIn = once((_scope: Scope) => new Map<string, unknown>());

/** For an id that the mock of its scalar gave. The first two rows of a list are enough to tell a constant. */
export function warnOfConstantId(
  { object, field }: Read,
  idField: Field,
  { position, index }: Place,
  id: unknown,
): void {
  if (index > 1 || !isKey(id)) return;
  const { scope } = object;
  const list = `${idField.coordinate} ${position}`;
  if (index === 0) return void firstIdsIn(scope).set(list, id);
  const scalar = innermost(idField.shape).type.name;
  if (firstIdsIn(scope).get(list) !== id || !isFirstSight(scope.graph, `constant ${scalar}`)) return;
  warn(
    scope.graph,
    `the mock of ${scalar} gives the rows of ${field.coordinate} the same id, ${show(id)}, so they are all one entity. Remove the mock, as generated ids differ, or make it return a new id each time.`,
  );
}

const statedIn = once((_scope: Scope) => new Map<string, { value: unknown; info: GraphQLResolveInfo }>());

/** A cache holds one value for a field of an entity, so two rows with one id would show as clones. */
export function warnOfClones({ object, field, args, info, given }: Read, value: unknown): void {
  if (!info || !isStated(given)) return;
  const { scope, type } = object;
  const clientKey = clientKeyOf(scope.graph, type);
  const name = clientKey ? object.aliases?.[0] : undefined;
  const entity = name ?? (object.idField && clientKey !== false && isKey(object.id) ? object.identity : undefined);
  const shown = innermost(field.shape).kind === 'leaf' ? value : (value as MockObject | null)?.id;
  if (entity === undefined || shown === undefined) return;

  // The fields of a mutation run in turn, and each may change the entity.
  const turn = info.operation.operation === OperationTypeNode.MUTATION ? responsePathAsArray(info.path)[0] : '';
  const key = `${turn} ${entity}.${field.name}${argumentsKey(field, args)}`;
  const earlier = statedIn(scope).get(key);
  if (!earlier) return void statedIn(scope).set(key, { value: shown, info });
  const text = (each: unknown): string => (isKey(each) ? String(each) : show(each));
  if (text(earlier.value) === text(shown) || !isFirstSight(scope.graph, `clones of ${type.name}`)) return;
  const at = ({ path }: GraphQLResolveInfo): string => responsePathAsArray(path).join('.');
  warn(
    scope.graph,
    `one answer gives ${entity} two values of ${field.name}: ${show(earlier.value)} at ${at(earlier.info)}, and ${show(shown)} at ${at(info)}. The cache keeps one, so both places show it. Give each object an id of its own.`,
  );
}

const firstPagesServed = once((_graph: GraphData) => new Map<Field, Set<number>>());

/** Page 0 counts as page 1, unless pages are known to start at 0. An app that asks for both shows the same rows twice. */
export function warnOfRepeatedPage({ object, field }: Read, { page, firstPage }: PageAsked): void {
  if (page === undefined || page > 1 || firstPage === 0) return;
  const { graph } = object.scope;
  const isStated = (statedFor(field, 'firstPage') ?? conventionsOf(graph.schema).firstPage) !== undefined;
  const pages = cached(firstPagesServed(graph), field, () => new Set<number>()).add(page);
  if (isStated || pages.size < 2 || !isFirstSight(graph, `page 0 of ${field.coordinate}`)) return;
  warn(
    graph,
    `page 0 and page 1 of ${field.coordinate} have the same rows, since pages are taken to start at 1. If they start at 0: ${lineOfConventions({ firstPage: 0 })}`,
  );
}

/** For a mutation of an interface or a union, whose id fits rows of several members. */
export function warnOfSharedId(graph: GraphData, field: Field, key: Key, types: readonly ObjectType[]): void {
  if (!isFirstSight(graph, `shared id in ${field.coordinate}`)) return;
  const names = types.map(({ name }) => name).join(' and ');
  warn(
    graph,
    `${field.coordinate} changed no row, since ${names} each have one with the id ${show(key)}. Give those rows ids that differ.`,
  );
}
