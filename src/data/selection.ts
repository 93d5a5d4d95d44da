import {
  type FieldNode,
  type FragmentDefinitionNode,
  getArgumentValues,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  type InlineFragmentNode,
  isAbstractType,
  Kind,
} from 'graphql';
import type { Field } from '../schema/ObjectType';
import { type MockObject, type Read, readOf } from './model';

export function responseKeyOf({ alias, name }: FieldNode): string {
  return (alias ?? name).value;
}

/** Where the query selects a field, inside the field that `info` describes. */
export function selectionsOf(info: GraphQLResolveInfo | undefined, field: Field): FieldNode[] {
  if (!info) return [];
  const { owner } = field;
  const nodes: FieldNode[] = [];
  const isOperationRoot = owner.isRoot && owner.definition === info.parentType;
  const pending = new Set((isOperationRoot ? [info.operation] : info.fieldNodes).map((node) => node.selectionSet));
  for (const selectionSet of pending) {
    for (const selection of selectionSet?.selections ?? []) {
      if (selection.kind === Kind.FIELD) {
        if (selection.name.value === field.name) nodes.push(selection);
        continue;
      }
      const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : info.fragments[selection.name.value];
      if (fragment && appliesTo(owner.schema, fragment, owner.definition)) pending.add(fragment.selectionSet);
    }
  }
  return nodes;
}

export function appliesTo(
  schema: GraphQLSchema,
  { typeCondition }: FragmentDefinitionNode | InlineFragmentNode,
  type: GraphQLObjectType,
): boolean {
  if (!typeCondition || typeCondition.name.value === type.name) return true;
  const condition = schema.getType(typeCondition.name.value);
  return isAbstractType(condition) && schema.isSubType(condition, type);
}

/** A read of another field of an object, made as the query makes it if it selects that field. */
export function readAside(object: MockObject, field: Field, { skip }: Pick<Read, 'skip'>): Read {
  const { info } = object;
  if (!info || skip) return readOf(object, field, { skip: skip ?? 'resolvers', isAside: true });
  const selections = selectionsOf(info, field);
  const [first] = selections;
  const responseKey = first ? responseKeyOf(first) : field.name;
  return {
    object,
    field,
    args:
      first && field.takesArguments
        ? getArgumentValues(field.definition, first, info.variableValues)
        : field.defaultArguments,
    responseKey,
    info: {
      ...info,
      fieldName: field.name,
      fieldNodes: selections.filter((node) => responseKeyOf(node) === responseKey),
      returnType: field.definition.type,
      parentType: object.type.definition,
      path: { prev: info.path, key: responseKey, typename: object.type.name },
    },
    isAside: true,
  };
}
