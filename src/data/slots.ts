import { canonicalJson, type Fields } from '../support/values';
import { hashText, mix } from './generate/hash';
import type { Read, Slot } from './model';
import type { FieldPlan } from './plans';

const PAGING_ARGUMENTS = new Set(['first', 'after', 'last', 'before']);

/** The arguments that tell one value of a field from another, as text. Paging selects from a value, so it is left out. */
export function argumentsKey(field: FieldPlan, args: Fields): string {
  if (!field.takesArguments) return '';
  const isPaged = field.target?.connection !== undefined;
  const telling = Object.entries(args).filter(
    ([name, value]) => value !== undefined && value !== null && !(isPaged && PAGING_ARGUMENTS.has(name)),
  );
  return telling.length === 0 ? '' : canonicalJson(Object.fromEntries(telling));
}

export function slotOf({ object, field, args }: Read): Slot {
  if (object.nodeSlot && field.name === 'node') return object.nodeSlot;
  return { position: `${object.identity}.${field.name}${argumentsKey(field, args)}`, index: 0 };
}

/** The items of a list share its position, except in a list of lists. */
export function itemSlot(list: Slot, index: number, nested: boolean): Slot {
  return { position: nested ? `${list.position}[${list.index}]` : list.position, index };
}

/** The number behind what is generated at a position, whatever its index. */
export function seedOf(read: Read, slot: Slot | undefined): number {
  const { object, field, args } = read;
  const { seed } = object.scope.source.settings;
  if (slot) return hashText(slot.position, seed);
  // Most leaves come this way, which builds no text.
  const ofField = mix((object.hash ??= hashText(object.identity, seed)), field.hash);
  return field.takesArguments ? hashText(argumentsKey(field, args), ofField) : ofField;
}
