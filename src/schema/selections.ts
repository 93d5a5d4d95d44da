import {
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLObjectType,
  type GraphQLSchema,
  type InlineFragmentNode,
  isAbstractType,
  Kind,
  type SelectionSetNode,
} from 'graphql';

export type Fragment = FragmentDefinitionNode | InlineFragmentNode;

/** The fields of some selection sets, and those of each fragment in them that `isEntered` accepts. */
export function fieldsSelectedBy(
  selectionSets: readonly (SelectionSetNode | undefined)[],
  fragmentNamed: (name: string) => Fragment | undefined,
  isEntered: (fragment: Fragment) => unknown = () => true,
): FieldNode[] {
  const fields: FieldNode[] = [];
  const pending = new Set(selectionSets);
  for (const selectionSet of pending) {
    for (const selection of selectionSet?.selections ?? []) {
      const fragment = selection.kind === Kind.FRAGMENT_SPREAD ? fragmentNamed(selection.name.value) : selection;
      if (fragment?.kind === Kind.FIELD) fields.push(fragment);
      else if (fragment && isEntered(fragment)) pending.add(fragment.selectionSet);
    }
  }
  return fields;
}

export function appliesTo(schema: GraphQLSchema, { typeCondition }: Fragment, type: GraphQLObjectType): boolean {
  if (!typeCondition || typeCondition.name.value === type.name) return true;
  const condition = schema.getType(typeCondition.name.value);
  return isAbstractType(condition) && schema.isSubType(condition, type);
}

export function responseKeyOf({ alias, name }: FieldNode): string {
  return (alias ?? name).value;
}
