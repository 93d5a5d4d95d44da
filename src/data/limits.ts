import { type FieldNode, type GraphQLResolveInfo, Kind, responsePathAsArray } from 'graphql';
import { isMockList } from '../graph/isMockList';
import { host } from '../host/node';
import { innermost } from '../schema/ObjectType';
import { isList, isRecord } from '../support/values';
import { type Budget, noteRepetition } from './budget';
import { isStated } from './origins';
import { mistake, mocksNamed } from './scope';
import type { Read, Scope } from './types';

export const DEFAULT_MAX_OBJECTS = 200_000;

/** About what a heap of 512 MB can hold of one response. It grows with a `maxObjects` past the default. */
const MAX_BYTES = 500_000_000;

/** What a field and a list's item take in the result and in its JSON, beside their names and texts. */
const FIELD_BYTES = 48;
const ITEM_BYTES = 16;

/** Generated rows differ a little, so a forecast must be this far past a limit. */
const MARGIN = 1.5;

/** How many objects and values a response has before the heap is first looked at, and between two looks. */
const FIRST_LOOK_AT_HEAP = 20_000;
const BETWEEN_LOOKS = 5_000;

function maxBytesOf({ settings }: Scope): number {
  return MAX_BYTES * Math.max(1, settings.maxObjects / DEFAULT_MAX_OBJECTS);
}

function refuse({ object: { scope }, field, info }: Read, verb: string, limit: 'objects' | 'bytes' | 'heap'): never {
  const path = responsePathAsArray(info?.path).filter((key) => typeof key === 'string');
  const what = {
    objects: `${scope.settings.maxObjects} objects`,
    bytes: `the ${Math.round(maxBytesOf(scope) / 1e6)} MB of values that maxObjects allows`,
    heap: "what this process's heap can hold",
  }[limit];
  throw (scope.budget.overflow ??= mistake(
    scope,
    `the response ${verb} past ${what} at ${path.join('.') || field.name} (${field.coordinate}). Ask for less, lower listLength or connectionSize, or raise ${limit === 'heap' ? "Node's --max-old-space-size" : 'maxObjects'}.`,
  ));
}

/** No estimate knows what mocks and conventions keep for each row, so a large response also watches the heap. */
function watchHeap(read: Read): void {
  const made = ++read.object.scope.budget.made;
  if (made % BETWEEN_LOOKS === 0 && made >= FIRST_LOOK_AT_HEAP && host.isHeapNearlyFull()) refuse(read, 'grew', 'heap');
}

/** Throws once a response has more than `maxObjects` objects. */
export function countObjects(read: Read, count: number): void {
  const { scope } = read.object;
  const { maxObjects } = scope.settings;
  watchHeap(read);
  if (read.isInternal && count <= maxObjects) return;
  scope.budget.objects += count;
  if (scope.budget.objects > maxObjects && !scope.plainOnly) refuse(read, 'grew', 'objects');
}

/** Throws before a list that alone is past `maxObjects` is made. */
export function refuseHugeList(read: Read, length: number): void {
  if (length > read.object.scope.settings.maxObjects) countObjects(read, length);
}

function bytesOf(value: unknown): number {
  if (typeof value === 'string') return 28 + 3 * value.length;
  return Array.isArray(value) ? value.reduce((sum: number, item) => sum + ITEM_BYTES + bytesOf(item), 0) : 0;
}

/** Counts a field of the response. Throws once its values are past the limit, or are sure to get there. */
export function countValue(read: Read, value: unknown): void {
  const { scope } = read.object;
  const { budget } = scope;
  const { shape } = read.field;
  watchHeap(read);
  budget.bytes += FIELD_BYTES + 2 * read.responseKey.length + bytesOf(value);
  if (shape.kind !== 'leaf') {
    const isIrregular = isStated(read.given) && (isList(value) || value === null) && !isSameForEachRow(read);
    if (isIrregular || dependsOnMember(read)) budget.irregularities++;
    else if (isList(value) && value.length > 1) noteRepetition(budget, read.info!.path, value.length);
  }
  if (budget.bytes < budget.nextForecast) return;
  budget.nextForecast = Math.min(2 * budget.bytes, maxBytesOf(scope));
  if (budget.bytes >= maxBytesOf(scope)) refuse(read, 'grew', 'bytes');
  const forecast = forecastAt(scope, read.info!.path);
  if (forecast.objects > MARGIN * scope.settings.maxObjects) refuse(read, 'would grow', 'objects');
  if (forecast.bytes > MARGIN * maxBytesOf(scope)) refuse(read, 'would grow', 'bytes');
}

/** A type's own mock, unless a function or a range of lengths lets it vary. */
function isSameForEachRow({ object: { scope, type }, field, given }: Read): boolean {
  const mock = mocksNamed(scope, type.name)?.[0]?.value;
  return isRecord(mock) && mock[field.name] === given!.value && !(isMockList(given!.value) && isList(given!.value.len));
}

function dependsOnMember({ field, info }: Read): boolean {
  const hasFragment = ({ selectionSet }: FieldNode): boolean =>
    Boolean(selectionSet?.selections.some(({ kind }) => kind !== Kind.FIELD));
  return innermost(field.shape).kind === 'abstract' && info!.fieldNodes.some(hasFragment);
}

/**
 * What the lists on the way to a field will hold once they are done. The rows of a generated list
 * are alike, so those so far tell the rest, unless something in them was stated.
 */
function forecastAt(scope: Scope, path: GraphQLResolveInfo['path']): Pick<Budget, 'objects' | 'bytes'> {
  const { budget } = scope;
  const ahead = { objects: 0, bytes: 0 };
  const addRestOf = (of: object, begun: number): void => {
    const rows = budget.repetitions.get(of);
    if (rows?.irregularities !== budget.irregularities) return;
    for (const measure of ['objects', 'bytes'] as const)
      ahead[measure] += ((budget[measure] + ahead[measure] - rows[measure]) / begun) * (rows.length - begun);
  };
  for (let item: GraphQLResolveInfo['path'] | undefined = path; item; item = item.prev)
    if (typeof item.key === 'number') addRestOf(item.prev!, item.key + 1);
  addRestOf(scope, 1);
  return { objects: budget.objects + ahead.objects, bytes: budget.bytes + ahead.bytes };
}
