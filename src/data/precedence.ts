import type { Key } from '../model/Key';
import type { ObjectType } from '../schema/ObjectType';
import { isGenerated, KEPT, type Origin, type Source } from './origins';
import type { MockObject, Scope } from './types';
import { warnOfNearMisses } from './warnings';

interface Found {
  key: Key;
  /** What the parent's sources gave for the object. */
  nested: readonly Source[];
  entityMocks: Source[];
  typeMocks: Source[];
  isEntity: boolean;
}

/** The one place that states the order of precedence. The numbers are the rows of the manual's table. */
export function inOrderOfPrecedence(scope: Scope, type: ObjectType, found: Found): MockObject['sources'] {
  const sources: MockObject['sources'] = [];
  const addNested = (tier: Origin['tier']): void => {
    for (const source of found.nested) if (source.origin.tier === tier) sources.push(source);
  };
  if (scope.plainOnly) {
    addNested('mock');
    return sources;
  }

  addNested('stub'); // 1
  if (scope.graph.resolvers.has(type.name)) sources.push('resolver'); // 2
  addNested('resolver');
  sources.push('writes'); // 3
  sources.push(...found.entityMocks); // 4
  addNested('mock'); // 5
  if (found.isEntity && scope.maps.length > 0) sources.push('root mock');
  if (scope.backEnd?.tables) sources.push(...scope.backEnd.tables.sourcesOf(scope, type, found.key));
  sources.push(...found.typeMocks); // 6
  if (scope.backEnd) {
    // What the entity itself has kept is newer than what a parent has kept of it.
    for (const source of found.nested) if (isGenerated(source) && source.origin !== KEPT) sources.push(source);
    sources.push('kept');
    for (const source of found.nested) if (source.origin === KEPT) sources.push(source);
  } else {
    addNested('generated'); // 7
  }

  for (const source of sources)
    if (typeof source === 'object' && source.origin.tier === 'mock') warnOfNearMisses(scope, type, source.values);
  return sources;
}
