import type { Argument } from '../model/Argument';
import { idFieldOf, isKey, type Key, keyAs, keyFieldOf, withId } from '../model/Key';
import type { Link, Mutation } from '../model/Mutation';
import { isToMany, rowTypeOf } from '../model/PageType';
import { singletonOf } from '../model/Singleton';
import {
  type DisconnectInput,
  type Linking,
  type LinkInput,
  type Picker,
  type RowPlan,
  writePlanOf,
} from '../model/WritePlan';
import type { Field } from '../schema/ObjectType';
import { type Fields, toList } from '../support/values';
import { batchPassed, Passed } from './Passed';
import { pickRows, type RowsPicked } from './pickRows';
import { convert, valuesOfRow } from './rowValues';

/** What a call of a mutation asks for one row, or for all the rows that a filter picks. */
export interface WriteAsked {
  picked: RowsPicked | undefined;
  values: Fields;
  increments: [Field, number][];
  links: Links[];
  /** The ids of other rows, one of which may be the owner of a new row. */
  otherIds: [argument: Argument, id: string][];
}

/** The rows that are to join a list, and the ids of those that are to leave it. */
export interface Links {
  field: Field;
  added: readonly unknown[];
  removed: readonly unknown[];
  /** No argument names the row, so it is `me` that joins or leaves. */
  me?: Linking;
}

export function writesAsked(mutation: Mutation, args: Fields): WriteAsked[] {
  const passed = new Passed(args);
  if (mutation.link) return linkWrites(mutation.link, mutation.effect === 'link' ? 'added' : 'removed', passed);
  return plansAsked(mutation, passed).map(([plan, each]) => rowWrite(mutation, plan, each));
}

/** The plan of each write that a call makes, and the call with that write's item in view. */
export function plansAsked(mutation: Mutation, passed: Passed): [RowPlan, Passed][] {
  const { batches, row } = writePlanOf(mutation);
  const batch = batchPassed(batches, passed);
  return batch ? passed.each(batch.list).map((item) => [batch.row, item]) : [[row, passed]];
}

function rowWrite({ effect, type, set }: Mutation, plan: RowPlan, passed: Passed): WriteAsked {
  const links = plan.links.flatMap((input) => linksIn(input, passed) ?? []);
  const values = valuesOfRow(plan.values, passed);
  delete values[idFieldOf(type)?.name ?? ''];
  for (const { field } of links) delete values[field.name];
  for (const input of plan.disconnects) applyDisconnect(values, input, passed);

  const increments = plan.increments.flatMap(({ argument, field, sign }): WriteAsked['increments'] => {
    const amount = passed.get(argument);
    return typeof amount === 'number' ? [[field, sign * amount]] : [];
  });
  const otherIds = plan.otherIds.flatMap((argument): WriteAsked['otherIds'] => {
    const id = passed.get(argument);
    return isKey(id) ? [[argument, String(id)]] : [];
  });
  return {
    picked: pickRows(type, plan.pickers, passed, values),
    values: effect === 'delete' ? {} : { ...values, ...set },
    increments,
    links,
    otherIds,
  };
}

function linksIn({ argument, field, triggers, replacements, members }: LinkInput, passed: Passed): Links | undefined {
  const objects = argument ? passed.each(argument) : [passed];
  if (!objects.some((object) => object.first(triggers))) return undefined;
  if (objects.some((object) => object.first(replacements))) return undefined;

  const rows: Record<Linking, unknown[]> = { added: [], removed: [] };
  for (const object of objects) {
    for (const member of members) {
      const given = object.each(member.argument).map((item) => convert(member.row, item));
      rows[member.linking].push(...given.filter(Boolean));
    }
  }
  return { field, ...rows };
}

function applyDisconnect(values: Fields, { argument, field, members }: DisconnectInput, passed: Passed): void {
  if (!passed.has(argument)) return;
  const hasValues = members.some((member) => !member.linking && (passed.get(member.argument) ?? null) !== null);
  const linkings = members.filter((member) => passed.get(member.argument)).map(({ linking }) => linking);
  if (hasValues || linkings.includes('added')) return;
  // `{ disconnect: false }` does nothing.
  if (linkings.length > 0 && field.isNullable) values[field.name] = null;
  else delete values[field.name];
}

function linkWrites(link: Link, linking: Linking, passed: Passed): WriteAsked[] {
  const { field } = link;
  const keysIn = (argument: Argument): Key[] => toList(passed.get(argument)).filter(isKey);
  const rows = link.rows && keysIn(link.rows).map((id) => withId(rowTypeOf(field), id) ?? id);
  const isCleared = !isToMany(field) && (rows ? rows.length === 0 : linking === 'removed');
  const links: Links = { field, added: [], removed: [], ...(rows ? { [linking]: rows } : { me: linking }) };
  const write = {
    values: isCleared && field.isNullable ? { [field.name]: null } : {},
    links: isCleared ? [] : [links],
    increments: [],
    otherIds: [],
  };

  const needsMe = !isCleared || !link.owner;
  if (needsMe && passed.first(link.unlessPassed)) return [{ ...write, picked: undefined }];
  if (!link.owner) {
    const singleton = singletonOf(field.owner);
    return [{ ...write, picked: singleton && { by: 'singleton', field: singleton, unlessTaken: [] } }];
  }
  const keyField = keyFieldOf(field.owner) ?? field;
  return keysIn(link.owner).map((id) => ({ ...write, picked: { by: 'id', id: keyAs(keyField, id) ?? id } }));
}

/** Whether a call that picks no row still says which one it means, by a filter or by an argument such as `username`. */
export function namesSomeRow(mutation: Mutation, args: Fields): boolean {
  const passed = new Passed(args);
  if (mutation.link) return passed.first(mutation.link.unlessPassed) !== undefined;
  const naming = (picker: Picker): Argument[] => {
    if (picker.by === 'filter') return picker.triggers;
    return picker.by === 'singleton' ? picker.unlessPassed : [];
  };
  return plansAsked(mutation, passed).some(([{ pickers }, each]) => each.first(pickers.flatMap(naming)));
}
