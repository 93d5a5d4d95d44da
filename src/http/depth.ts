import { Kind, type SelectionSetNode } from 'graphql';
import type { Operation } from '../schema/Operation';

/** Whether any selection lies more than `limit` levels down. A fragment counts as a level, as it does on the call stack. */
export function isNestedPast({ document, fragments }: Operation, limit: number): boolean {
  const heights = new Map<SelectionSetNode, number>();

  function heightOf(selectionSet: SelectionSetNode | undefined, depth: number): number {
    if (!selectionSet) return 0;
    if (depth > limit) return Infinity;
    let height = heights.get(selectionSet);
    if (height !== undefined) return height;
    // A cycle ends here, and is left to validation.
    heights.set(selectionSet, (height = 0));
    for (const selection of selectionSet.selections) {
      const inner = selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(selection.name.value) : selection;
      height = Math.max(height, 1 + heightOf(inner?.selectionSet, depth + 1));
    }
    heights.set(selectionSet, height);
    return height;
  }

  return (document?.definitions ?? []).some(
    (definition) => 'selectionSet' in definition && heightOf(definition.selectionSet, 1) > limit,
  );
}

export function isValueNestedPast(value: unknown, limit: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return limit < 0 || Object.values(value).some((item) => isValueNestedPast(item, limit - 1));
}
