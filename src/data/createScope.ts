import type { Key } from '../model/Key';
import type { ObjectType } from '../schema/ObjectType';
import type { Eventually } from '../support/eventually';
import { newBudget } from './budget';
import { readField } from './field';
import { objectWithKey } from './object';
import type { MockObject, ObjectOptions, Scope } from './types';

export function createScope(
  parts: Pick<Scope, 'graph' | 'maps' | 'context' | 'settings' | 'backEnd' | 'swaps'>,
): Scope {
  return {
    plainOnly: false,
    mistakes: new Map(),
    budget: newBudget(),
    readField,
    objectWithKey: inThisScope,
    ...parts,
  };
}

function inThisScope(this: Scope, type: ObjectType, key: Key, options?: ObjectOptions): Eventually<MockObject | null> {
  return objectWithKey(this, type, key, options);
}
