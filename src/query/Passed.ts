import { getNamedType, isLeafType } from 'graphql';
import { type Argument, type Guard, itemOf, leafTypeOf, type Skipped } from '../model/Argument';
import { toWire } from '../schema/leafValues';
import { type Fields, isList, toList } from '../support/values';

/** The item of a list that is being read. */
interface CurrentItem {
  item: Argument;
  value: unknown;
  outer: CurrentItem | undefined;
}

/** The values that one call passes for a field's arguments. */
export class Passed {
  constructor(
    private readonly args: Fields,
    private readonly current?: CurrentItem,
  ) {}

  /** Undefined if the call does not pass the argument. */
  get(argument: Argument): unknown {
    const value = this.valueAt(argument);
    if (value === undefined || argument.skips.some((skipped) => IS_SKIPPED[skipped](value))) return undefined;
    return this.satisfies(argument.guards) ? value : undefined;
  }

  has(argument: Argument): boolean {
    return this.get(argument) !== undefined;
  }

  /** The first of some arguments that the call passes. */
  first(ranked: readonly Argument[]): Argument | undefined {
    return ranked.find((argument) => this.has(argument));
  }

  firstValue(ranked: readonly Argument[]): unknown {
    const argument = this.first(ranked);
    return argument && this.get(argument);
  }

  satisfies(guards: readonly Guard[]): boolean {
    return guards.every((guard) => (this.first(guard.arguments) !== undefined) === guard.isPassed);
  }

  /** The call once for each item of a list, with that item in view. For an argument that is no list, the call itself. */
  each(argument: Argument): Passed[] {
    const value = this.get(argument);
    if (value === undefined || value === null) return [];
    const item = itemOf(argument);
    if (!item) return [this];
    return toList(value).map((each) => new Passed(this.args, { item, value: each, outer: this.current }));
  }

  /** A scalar or an enum value as the client wrote it. Undefined for any other argument. */
  wireValue(argument: Argument): unknown {
    const type = leafTypeOf(argument);
    return type && toWire(type, this.get(argument));
  }

  private valueAt({ key, path, type, parent, isItem }: Argument): unknown {
    if (!parent) return this.args[key];
    if (!isItem) return (this.get(parent) as Fields | null | undefined)?.[key];
    let { current } = this;
    while (current && (current.item.path !== path || current.item.type !== type)) current = current.outer;
    return current?.value;
  }
}

const IS_SKIPPED: Record<Skipped, (value: unknown) => boolean> = {
  null: (value) => value === null,
  'empty list': (value) => isList(value) && value.length === 0,
  'all but null': (value) => value !== null,
};

/** The first of some lists that a call passes. A list of input objects that holds a null is no list of rows. */
export function batchPassed<Batch extends { list: Argument }>(
  batches: readonly Batch[],
  passed: Passed,
): Batch | undefined {
  return batches.find(({ list }) => isRowList(list, passed.get(list)));
}

function isRowList(list: Argument, value: unknown): boolean {
  if (value === undefined) return false;
  return isLeafType(getNamedType(list.type)) || !toList(value).includes(null);
}
