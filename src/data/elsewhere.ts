import { isError } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { attempt, type Eventually, isPromise, then } from '../support/eventually';
import { isList } from '../support/values';
import { objectWithKey } from './createObject';
import { identityOf, type Key, type Layer, type MockObject, type Read, ROOT_KEY } from './model';
import { innermost, planOf } from './plans';
import { readField } from './readField';
import { Scope } from './Scope';

type Index = Map<string, Layer[]>;

/** What the query root's mock says of this entity in other places, so that a detail page agrees with its list. */
export function layersElsewhere(object: MockObject): Eventually<Layer[]> {
  return then(indexOf(object.scope, object.origin?.info), (index) => {
    const layers = index.get(object.identity) ?? [];
    return object.given.length === 0
      ? layers
      : layers.filter(({ values }) => !object.given.some((given) => given.values === values));
  });
}

/** Whether anything but generation speaks of this entity. */
export function isKnownEntity(
  { object: { scope }, info }: Pick<Read, 'info'> & { object: { scope: Scope } },
  typeName: string,
  key: Key,
): Eventually<boolean> {
  const identity = identityOf(typeName, key);
  if (scope.source.entities.has(identity) || scope.mocksNamed(identity)) return true;
  return then(indexOf(scope, info), (index) => index.has(identity));
}

function indexOf(scope: Scope, info: Read['info']): Eventually<Index> {
  if (scope.elsewhere) return scope.elsewhere;
  // A root mock that reads the store comes back here while it is being evaluated.
  scope.elsewhere = new Map();
  const { schema } = scope.source;
  const rootPlan = planOf(schema, schema.getQueryType()!);
  if (!scope.mocksNamed(rootPlan.name)) return scope.elsewhere;

  // A root mock that fails is an error of the queries that select from it, not of this one.
  const root = attempt(
    () => objectWithKey(scope, rootPlan, ROOT_KEY, { info }),
    () => null,
  );
  return (scope.elsewhere = then(root, (settled) => {
    const offers = (settled?.sources ?? []).flatMap((source) =>
      typeof source === 'object' ? [{ tier: source.tier, value: source.values }] : [],
    );
    const plainScope = new Scope(scope.source, [], scope.context, true);
    return (scope.elsewhere = walk(objectWithKey(plainScope, rootPlan, ROOT_KEY, { offers }) as MockObject));
  }));
}

/** Reads every field that the mock names, as a query would, so that objects with no id get the one a query sees. */
function walk(root: MockObject): Index {
  const index: Index = new Map();
  const seen = new Set<object>();
  const pending: unknown[] = [root];

  while (pending.length > 0) {
    const next = pending.pop();
    if (isList(next)) {
      for (let position = next.length - 1; position >= 0; position--) pending.push(next[position]);
      continue;
    }
    if (next === null || isError(next) || isPromise(next)) continue;
    const object = next as MockObject;
    const mocked = object.given.filter(({ tier }) => tier === 'mock');
    if (object.plan.keyField && mocked.length > 0) {
      const known = cached(index, object.identity, () => []);
      known.push(...mocked.filter(({ values }) => !known.some((layer) => layer.values === values)));
    }
    if (mocked.every(({ values }) => seen.has(values))) continue;
    for (const { values } of mocked) seen.add(values);
    pending.push(childrenOf(object, mocked));
  }
  return index;
}

/** A delta's fields come first, so that what it says of an entity outranks the base. */
function childrenOf(object: MockObject, layers: Layer[]): unknown[] {
  const children: unknown[] = [];
  const names =
    layers.length === 1 ? Object.keys(layers[0]!.values) : new Set(layers.flatMap(({ values }) => Object.keys(values)));
  for (const name of names) {
    // An array given for a connection is held as its `nodes`, even where it only has `edges`.
    const field = object.plan.field(name) ?? (name === 'nodes' ? object.plan.connection?.edges : undefined);
    if (!field || innermost(field.shape).kind === 'leaf') continue;
    const read: Read = { object, field, args: field.defaultArguments, responseKey: field.name, info: undefined };
    children.push(
      attempt(
        () => readField(read),
        () => null,
      ),
    );
  }
  return children;
}
