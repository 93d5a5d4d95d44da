import {
  type DirectiveNode,
  type GraphQLSchema,
  isObjectType,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import type { Operation } from '../schema/Operation';
import { appliesTo, responseKeyOf } from '../schema/selections';
import { type Fields, isList, isRecord } from '../support/values';
import type { Result } from './answers';
import type { LaterParts, Patch, Path } from './parts';

/** A deferred fragment or a streamed list that has been announced. */
interface Pending {
  id: string;
  path: Path;
  label: string | undefined;
  isStream: boolean;
  selectionSet: SelectionSetNode | undefined;
}

export interface Asked {
  schema: GraphQLSchema;
  operation: Operation;
  variables: Fields;
}

/** Parts by path, as parts by id. There, each part also announces what is still to come inside it. */
export function partsById(asked: Asked, first: Result, parts: LaterParts): { first: Result; rest: LaterParts } {
  const open = new Set<Pending>();
  let announced: Pick<Pending, 'id' | 'path' | 'label'>[] = [];
  let count = 0;

  function announce(place: Omit<Pending, 'id'>): Pending {
    const pending = { ...place, id: String(count++) };
    open.add(pending);
    announced.push({ id: pending.id, path: place.path, label: place.label });
    return pending;
  }

  function convert(patches: Patch[], hasNext: boolean): object {
    const [incremental, completed]: [object[], object[]] = [[], []];
    for (const { path: at, label, data, items, errors } of patches) {
      const isStream = items !== undefined;
      const path = isStream ? at.slice(0, -1) : at;
      const pending =
        [...open].find(
          (each) => each.isStream === isStream && each.label === label && each.path.join() === path.join(),
        ) ?? announce({ path, label, isStream, selectionSet: undefined });
      findPending(asked, pending.selectionSet, data, path, announce);
      items?.forEach((item, index) =>
        findPending(asked, pending.selectionSet, item, [...path, (at.at(-1) as number) + index], announce),
      );
      if (data ?? items) incremental.push({ id: pending.id, data, items, errors });
      if (!items && open.delete(pending)) completed.push({ id: pending.id, errors: data ? undefined : errors });
    }
    if (!hasNext) for (const { id } of open) completed.push({ id });
    const filled = Object.entries({ pending: announced, incremental, completed }).filter(([, some]) => some.length > 0);
    announced = [];
    return { ...Object.fromEntries(filled), hasNext };
  }

  findPending(asked, asked.operation.definition!.selectionSet, first.data, [], announce);
  // Not a generator, whose `return` would wait for the next part.
  const rest = {
    [Symbol.asyncIterator]: () => rest,
    next: () =>
      parts
        .next()
        .then((step) =>
          step.done ? step : { done: false, value: convert(step.value.incremental ?? [], step.value.hasNext) },
        ),
    return: () => parts.return(undefined),
  } as unknown as LaterParts;
  return { first: { ...first, ...convert([], true) }, rest };
}

function findPending(
  asked: Asked,
  selectionSet: SelectionSetNode | undefined,
  value: unknown,
  path: Path,
  found: (place: Omit<Pending, 'id'>) => void,
): void {
  if (isList(value)) value.forEach((item, index) => findPending(asked, selectionSet, item, [...path, index], found));
  if (!isRecord(value)) return;
  const { schema, operation, variables } = asked;
  const argumentOf = (directive: DirectiveNode, name: string): unknown => {
    const argument = directive.arguments?.find((each) => each.name.value === name);
    return argument && valueFromASTUntyped(argument.value, variables);
  };
  const active = ({ directives }: SelectionNode, name: string): DirectiveNode | undefined =>
    directives?.find((directive) => directive.name.value === name && argumentOf(directive, 'if') !== false);
  const labelOf = (directive: DirectiveNode): string | undefined =>
    argumentOf(directive, 'label') as string | undefined;

  for (const selection of selectionSet?.selections ?? []) {
    if (selection.kind === Kind.FIELD) {
      const key = responseKeyOf(selection);
      const stream = isList(value[key]) ? active(selection, 'stream') : undefined;
      if (stream)
        found({ path: [...path, key], label: labelOf(stream), isStream: true, selectionSet: selection.selectionSet });
      findPending(asked, selection.selectionSet, value[key], [...path, key], found);
      continue;
    }
    const fragment =
      selection.kind === Kind.INLINE_FRAGMENT ? selection : operation.fragments.get(selection.name.value)!;
    const type = typeof value.__typename === 'string' ? schema.getType(value.__typename) : undefined;
    if (isObjectType(type) && !appliesTo(schema, fragment, type)) continue;
    const defer = active(selection, 'defer');
    if (defer) found({ path, label: labelOf(defer), isStream: false, selectionSet: fragment.selectionSet });
    else findPending(asked, fragment.selectionSet, value, path, found);
  }
}
