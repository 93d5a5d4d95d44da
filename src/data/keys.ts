import { declaredKeysOf, idFieldOf, isJustTheId, type KeyFields } from '../model/Key';
import type { Field, ObjectType } from '../schema/ObjectType';
import type { GraphData } from './types';

const NO_KEYS: KeyFields[] = [];

/** The `keyFields` that the client has for a type, its own or those of an interface. */
export function clientKeyOf({ keyFields }: GraphData, type: ObjectType): KeyFields | false | undefined {
  if (keyFields.size === 0) return undefined;
  const key = type.names.map((name) => keyFields.get(name)).find((each) => each !== undefined);
  return key && isJustTheId(type, key) ? undefined : key;
}

/** The keys of a type other than its id: the client's first, and then the schema's. */
export function keysOf(graph: GraphData, type: ObjectType): KeyFields[] {
  if (type.isRoot) return NO_KEYS;
  const ofClient = clientKeyOf(graph, type);
  return ofClient ? [ofClient, ...declaredKeysOf(type)] : declaredKeysOf(type);
}

/** The field that stands in for the id of a type that has none. */
export function ownKeyFieldOf(graph: GraphData, type: ObjectType): Field | undefined {
  const [name] = (idFieldOf(type) ? undefined : keysOf(graph, type).find((key) => key.length === 1)) ?? [];
  const field = typeof name === 'string' ? type.field(name) : undefined;
  return field?.shape.kind === 'leaf' ? field : undefined;
}
