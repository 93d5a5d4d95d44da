import { identityOf, ROOT_KEY } from '../entities/refs';
import type { Key } from '../model/Key';
import { connectionOf } from '../model/PageType';
import { innermost, queryRootOf } from '../schema/ObjectType';
import { cached } from '../support/BoundedCache';
import { attempt, type Eventually, then } from '../support/eventually';
import { asValue, type Source } from './origins';
import { objectsIn } from './pointers';
import { mocksNamed, plainScope } from './scope';
import { readOf } from './selection';
import type { MockObject, Read, Scope } from './types';

/** The objects in the query root's mock. */
interface MockedEntities {
  sources: Map<string, Source[]>;
  /** By type name. */
  objects: Map<string, MockObject[]>;
}

const indexes = new WeakMap<Scope, Eventually<MockedEntities>>();

const noEntities = (): MockedEntities => ({ sources: new Map(), objects: new Map() });

/** Adds what the query root's mock says of this entity in other places, so that a detail page agrees with its list. */
export function openRootMock(object: MockObject): Eventually<void> {
  return then(mockedEntitiesOf(object.scope, object.reachedBy?.info), (index) => {
    const isNew = ({ values }: Source): boolean => !object.nested.some((source) => source.values === values);
    const marker = object.sources.indexOf('root mock');
    const found = index.sources.get(object.aliases?.[0] ?? object.identity) ?? index.sources.get(object.identity) ?? [];
    if (marker >= 0) object.sources.splice(marker, 1, ...found.filter(isNew));
  });
}

/** Whether anything but generation speaks of this entity. */
export function isKnownEntity(scope: Scope, typeName: string, key: Key, info: Read['info']): Eventually<boolean> {
  const identity = identityOf(typeName, key);
  if (scope.graph.writes.has(identity) || mocksNamed(scope, identity)) return true;
  return then(mockedEntitiesOf(scope, info), (index) => index.sources.has(identity));
}

export function mockedEntitiesOf(scope: Scope, info: Read['info']): Eventually<MockedEntities> {
  const remember = <Index extends Eventually<MockedEntities>>(index: Index): Index => (
    indexes.set(scope, index),
    index
  );
  const rootType = queryRootOf(scope.graph.schema);
  if (indexes.has(scope) || !mocksNamed(scope, rootType.name)) return cached(indexes, scope, noEntities);
  // A root mock that reads the store comes back here while it is being evaluated.
  remember(noEntities());

  // A root mock that fails is an error of the queries that select from it, not of this one.
  const root = attempt(
    () => scope.objectWithKey(rootType, ROOT_KEY, { info }),
    () => null,
  );
  return remember(
    then(root, (settled) => {
      const values = (settled?.sources ?? []).filter((source) => typeof source === 'object').map(asValue);
      return remember(walk(plainScope(scope).objectWithKey(rootType, ROOT_KEY, { values }) as MockObject));
    }),
  );
}

/** Reads every field that the mock names, as a query would, so that objects with no id get the one a query sees. */
function walk(root: MockObject): MockedEntities {
  const index = noEntities();
  const seen = new Set<object>();
  const pending = [root];

  for (let object = pending.pop(); object; object = pending.pop()) {
    const mocked = object.nested.filter(({ origin }) => origin.tier === 'mock');
    if (!object.type.isRoot) cached(index.objects, object.type.name, () => []).push(object);
    for (const name of mocked.length > 0 && !object.type.isRoot ? [object.identity, ...(object.aliases ?? [])] : []) {
      const known = cached(index.sources, name, () => []);
      known.push(...mocked.filter(({ values }) => !known.some((source) => source.values === values)));
    }
    if (mocked.every(({ values }) => seen.has(values))) continue;
    for (const { values } of mocked) seen.add(values);
    for (const child of childrenOf(object, mocked).reverse()) pending.push(child);
  }
  return index;
}

/** A delta's fields come first, so that what it says of an entity outranks the base. */
function childrenOf(object: MockObject, sources: Source[]): MockObject[] {
  const children: unknown[] = [];
  const names =
    sources.length === 1
      ? Object.keys(sources[0]!.values)
      : new Set(sources.flatMap(({ values }) => Object.keys(values)));
  for (const name of names) {
    // An array given for a connection is held as its `nodes`, even where it only has `edges`.
    const field = object.type.field(name) ?? (name === 'nodes' ? connectionOf(object.type)?.edges : undefined);
    if (!field || innermost(field.shape).kind === 'leaf') continue;
    children.push(
      attempt(
        () => object.scope.readField(readOf(object, field)),
        () => null,
      ),
    );
  }
  return children.length > 0 ? objectsIn(children) : [];
}
