import { type Field, innermost } from '../schema/ObjectType';
import { isError } from '../support/AmarilloError';
import { then } from '../support/eventually';
import { type Fields, isList } from '../support/values';
import { refTo } from './handedOut';
import { openRootMock } from './mockedEntities';
import { readOf } from './selection';
import type { MockObject } from './types';

const views = new WeakSet<object>();

export function isView(value: object): boolean {
  return views.has(value);
}

/** The `parent` that resolvers and mock functions get: the object a resolver returned, or else a view. */
export function parentOf(object: MockObject): Fields {
  return object.nested.find(({ origin }) => origin.tier === 'resolver')?.values ?? (object.view ??= viewOf(object));
}

/** A ref for the entity store, whose properties also read as the object's fields, mocked or generated. */
function viewOf(object: MockObject): Fields {
  const { type, scope } = object;
  const reading = new Set<Field>();
  const sources = (): Fields[] => {
    if (object.sources.includes('root mock')) void openRootMock(object);
    return object.sources.flatMap((source) => (typeof source === 'object' ? [source.values] : []));
  };

  const get = (name: string | symbol): unknown => {
    if (typeof name === 'symbol') return undefined;
    if (name === '$ref') return refTo(object).$ref;
    if (name === '__typename') return type.name;
    const field = type.field(name);
    // A fixture's extra keys, such as a foreign key, are there for a resolver to read.
    if (!field) return sources().find((values) => name in values)?.[name];
    // A field's own function that reads the field finds nothing, rather than itself.
    if (reading.has(field)) return undefined;
    reading.add(field);
    try {
      return present(field, scope.readField(readOf(object, field, { skip: 'resolvers' })));
    } finally {
      reading.delete(field);
    }
  };
  const keys = (): string[] => {
    const plain = sources().flatMap((values) =>
      Object.keys(values).filter((name) => typeof values[name] !== 'function'),
    );
    return [...new Set([...(object.idField ? [object.idField.name] : []), ...plain])];
  };

  const view = new Proxy<Fields>(
    {},
    {
      get: (_target, name) => get(name),
      has: (_target, name) =>
        name === '$ref' || (typeof name === 'string' && (type.field(name) !== undefined || keys().includes(name))),
      ownKeys: keys,
      getOwnPropertyDescriptor: (_target, name) =>
        keys().includes(name as string) ? { enumerable: true, configurable: true, get: () => get(name) } : undefined,
    },
  );
  views.add(view);
  return view;
}

function present(field: Field, value: unknown): unknown {
  if (innermost(field.shape).kind === 'leaf') return value;
  return then(value, (settled) => {
    if (isList(settled)) return settled.map((item) => present(field, item));
    return settled === null || isError(settled) ? settled : parentOf(settled as MockObject);
  });
}
