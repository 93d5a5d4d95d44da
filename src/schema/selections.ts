import {
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLObjectType,
  type GraphQLSchema,
  type InlineFragmentNode,
  isAbstractType,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import type { Fields } from '../support/values';

export type Fragment = FragmentDefinitionNode | InlineFragmentNode;

/** The fields of some selection sets, and those of each fragment in them that `isEntered` accepts. */
export function fieldsSelectedBy(
  selectionSets: readonly (SelectionSetNode | undefined)[],
  fragmentNamed: (name: string) => Fragment | undefined,
  isEntered: (fragment: Fragment, selection: SelectionNode) => unknown = () => true,
): FieldNode[] {
  const fields: FieldNode[] = [];
  const pending = new Set(selectionSets);
  for (const selectionSet of pending) {
    for (const selection of selectionSet?.selections ?? []) {
      const fragment = selection.kind === Kind.FRAGMENT_SPREAD ? fragmentNamed(selection.name.value) : selection;
      if (fragment?.kind === Kind.FIELD) fields.push(fragment);
      else if (fragment && isEntered(fragment, selection)) pending.add(fragment.selectionSet);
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

/** The value of each directive's `if` under which its selection is in the first answer. */
const ANSWERED_IF = new Map([
  ['include', true],
  ['skip', false],
  ['defer', false],
]);

/** False also where that hangs on a variable that is not known. */
export function isAnsweredAtOnce({ directives = [] }: SelectionNode, variables: Fields): boolean {
  return directives.every(({ name, arguments: args }) => {
    const condition = args?.find((argument) => argument.name.value === 'if')?.value;
    return (
      !ANSWERED_IF.has(name.value) ||
      (condition !== undefined && valueFromASTUntyped(condition, variables) === ANSWERED_IF.get(name.value))
    );
  });
}
