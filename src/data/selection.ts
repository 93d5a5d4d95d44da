import { type FieldNode, getArgumentValues, type GraphQLResolveInfo, Kind, type SelectionNode } from 'graphql';
import type { Field, ObjectType } from '../schema/ObjectType';
import { appliesTo, fieldsSelectedBy, type Fragment, responseKeyOf } from '../schema/selections';
import type { MockObject, Read } from './types';

const isField = (selection: SelectionNode): selection is FieldNode => selection.kind === Kind.FIELD;

/** The fields that the query selects of an object, inside the field that `info` describes. */
export function selectedIn(info: GraphQLResolveInfo | undefined, type: ObjectType): readonly FieldNode[] {
  if (!info) return [];
  const isOperationRoot = type.isRoot && type.definition === info.parentType;
  const only =
    isOperationRoot || info.fieldNodes.length !== 1 ? undefined : info.fieldNodes[0]!.selectionSet?.selections;
  if (only?.every(isField)) return only;
  return fieldsSelectedBy(
    (isOperationRoot ? [info.operation] : info.fieldNodes).map((node) => node.selectionSet),
    (name) => info.fragments[name],
    (fragment) => appliesTo(type.schema, fragment, type.definition),
  );
}

export function selectionsOf(info: GraphQLResolveInfo | undefined, field: Field): FieldNode[] {
  return selectedIn(info, field.owner).filter(({ name }) => name.value === field.name);
}

/** The types that a field's selection has fragments on. Those inside the fields that `isInner` picks count too. */
export function typeConditionsIn(
  info: GraphQLResolveInfo | undefined,
  isInner?: (fieldName: string) => boolean,
): Set<string> {
  const conditions = new Set<string>();
  const pending = [...(info?.fieldNodes ?? [])];
  const note = ({ typeCondition }: Fragment): unknown => !typeCondition || conditions.add(typeCondition.name.value);
  for (const { selectionSet } of pending) {
    const fields = fieldsSelectedBy([selectionSet], (name) => info!.fragments[name], note);
    pending.push(...fields.filter(({ name }) => isInner?.(name.value)));
  }
  return conditions;
}

/** A read that no query asked for, with the arguments that a query gets when it passes none. */
export function readOf(
  object: MockObject,
  field: Field,
  more: Partial<Omit<Read, 'object' | 'field' | 'given'>> = {},
): Read {
  const { args = field.defaultArguments, responseKey = field.name, info, skip, isInternal } = more;
  // With the same keys in the same order, all reads have one shape to V8.
  return { object, field, args, responseKey, info, skip, isInternal, given: undefined };
}

/** A read of another field of an object, made as the query makes it if it selects that field. */
export function internalRead(object: MockObject, field: Field, { skip }: Pick<Read, 'skip'>): Read {
  const { info } = object;
  if (!info || skip) return readOf(object, field, { skip: skip ?? 'resolvers', isInternal: true });
  const selections = selectionsOf(info, field);
  const [first] = selections;
  const responseKey = first ? responseKeyOf(first) : field.name;
  return readOf(object, field, {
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
    isInternal: true,
  });
}
