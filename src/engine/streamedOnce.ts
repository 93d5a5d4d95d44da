import {
  type DocumentNode,
  type FieldNode,
  getNamedType,
  type GraphQLNamedType,
  type GraphQLSchema,
  isAbstractType,
  isObjectType,
  visit,
} from 'graphql';
import type { Operation } from '../schema/Operation';
import { appliesTo, fieldsSelectedBy, responseKeyOf } from '../schema/selections';
import { cached } from '../support/BoundedCache';

const isStream = ({ name }: { name: { value: string } }): boolean => name.value === 'stream';

/**
 * The document without `@stream` on any list that has it twice, which then comes whole. graphql 17 refuses such an
 * operation, but the executor for 16 would send its items twice, or under the wrong stream.
 */
export function streamedOnce(
  schema: GraphQLSchema,
  { document, definition, fragments, streams }: Operation,
): DocumentNode {
  if (streams < 2) return document!;
  const repeated = new Set<FieldNode>();
  const seen = new Set<string>();
  const look = (type: GraphQLNamedType | undefined, parents: Pick<FieldNode, 'selectionSet' | 'loc'>[]): void => {
    const place = `${type?.name} ${parents.map(({ loc }) => loc?.start).join()}`;
    if (seen.has(place)) return;
    seen.add(place);
    if (isAbstractType(type)) for (const member of schema.getPossibleTypes(type)) look(member, parents);
    if (!isObjectType(type)) return;
    const selected = fieldsSelectedBy(
      parents.map(({ selectionSet }) => selectionSet),
      (name) => fragments.get(name),
      (fragment) => appliesTo(schema, fragment, type),
    );
    const byKey = new Map<string, FieldNode[]>();
    for (const field of selected) cached(byKey, responseKeyOf(field), () => []).push(field);
    for (const fields of byKey.values()) {
      const streamed = fields.filter(({ directives }) => directives?.some(isStream));
      if (streamed.length > 1) for (const field of streamed) repeated.add(field);
      look(getNamedType(type.getFields()[fields[0]!.name.value]?.type), fields);
    }
  };
  look(schema.getRootType(definition!.operation) ?? undefined, [definition!]);
  return visit(document!, {
    Field: (node) =>
      repeated.has(node) ? { ...node, directives: node.directives!.filter((each) => !isStream(each)) } : undefined,
  });
}
