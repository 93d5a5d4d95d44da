import { type DocumentNode, type FieldNode, type SelectionSetNode, visit } from 'graphql';
import type { Operation } from '../schema/Operation';
import { fieldsSelectedBy, type Fragment, responseKeyOf } from '../schema/selections';
import { cached } from '../support/BoundedCache';
import { once } from '../support/once';

const isStream = ({ name }: { name: { value: string } }): boolean => name.value === 'stream';
const conditionOf = ({ typeCondition }: Fragment): string | undefined => typeCondition?.name.value;

/**
 * The document without `@stream` on any list that has it twice, which then comes whole. graphql 17 refuses such an
 * operation, but the executor for 16 would send its items twice, or under the wrong stream.
 */
export const streamedOnce = once(({ document, definition, fragments }: Operation): DocumentNode => {
  const repeated = new Set<FieldNode>();
  const seen = new Set<string>();
  const fragmentNamed = (name: string): Fragment | undefined => fragments.get(name);
  const look = (selectionSets: (SelectionSetNode | undefined)[]): void => {
    // Fragments on two types, as on the members of a union, are about different objects.
    const conditions = new Set<string | undefined>();
    fieldsSelectedBy(selectionSets, fragmentNamed, (fragment) => conditions.add(conditionOf(fragment)));
    for (const condition of conditions.size > 0 ? conditions : [undefined]) {
      const isEntered = (fragment: Fragment): boolean => [undefined, condition].includes(conditionOf(fragment));
      const byKey = new Map<string, FieldNode[]>();
      for (const field of fieldsSelectedBy(selectionSets, fragmentNamed, isEntered))
        cached(byKey, responseKeyOf(field), () => []).push(field);
      for (const fields of byKey.values()) {
        const streamed = fields.filter(({ directives }) => directives?.some(isStream));
        if (streamed.length > 1) for (const field of streamed) repeated.add(field);
        const places = fields.map(({ loc }) => loc?.start).join();
        if (!seen.has(places) && seen.add(places)) look(fields.map(({ selectionSet }) => selectionSet));
      }
    }
  };
  look([definition!.selectionSet]);
  return visit(document!, {
    Field: (node) =>
      repeated.has(node) ? { ...node, directives: node.directives!.filter((each) => !isStream(each)) } : undefined,
  });
});
