import { idFieldOf, type Key, keyAs } from '../model/Key';
import { type Echo, type LeafAnswer, type ListResult, type Result, resultObjectOf, resultOf } from '../model/Result';
import type { Field, ObjectType } from '../schema/ObjectType';
import { type Fields, isRecord, toList } from '../support/values';
import { forAnyMember } from './memberValues';
import { batchPassed, Passed } from './Passed';
import { valuesOfRow } from './rowValues';

/** One call of a mutation. */
interface MutationCall {
  passed: Passed;
  /** How many rows a filter is taken to pick. */
  listLength: number;
  changed: ChangedRows | undefined;
}

/** The rows that a mutation really changes, where that is known. Each holds its key and its new values. */
export interface ChangedRows {
  type: ObjectType;
  rows: Fields[];
  keys: Key[];
  /** The rows are members of an interface or a union. `type` is that of the first. */
  areMembers?: boolean;
  /** A pointer to the row that the changed rows are part of, for a result that gives that row instead. */
  owner?: Fields;
}

/** What a mutation's arguments say of its result: its input comes back, and ids and counts agree with it. */
export function resultOfMutation(field: Field, args: Fields, listLength: number, changed?: ChangedRows): unknown {
  return valueOfResult(resultOf(field), { passed: new Passed(args), listLength, changed });
}

function valueOfResult(result: Result, call: MutationCall): unknown {
  switch (result.kind) {
    case 'leaf': {
      const answer = result.answers.find((each) => applies(each, call));
      return answer && valueOfLeaf(answer, call);
    }
    case 'object':
      return fieldsOfObject(result.echo, result.type, call);
    case 'member': {
      const { changed } = call;
      if (changed?.areMembers && changed.type.schema.isSubType(result.type, changed.type.definition))
        return changed.rows[0];
      const id = changed ? undefined : call.passed.firstValue(result.ids);
      return forAnyMember(id, (member) => fieldsOfObject(result.echo, member, call));
    }
    case 'list':
      return itemsOfList(result, call);
  }
}

function itemsOfList({ type, batches, filters, item }: ListResult, call: MutationCall): unknown[] | undefined {
  const { passed, changed, listLength } = call;
  if (changed && (type === changed.type || (changed.areMembers && item.kind === 'member'))) return changed.rows;
  const batch = batchPassed(batches, passed);
  if (!batch) return passed.first(filters) && Array.from({ length: listLength }, () => valueOfResult(item, call));

  const items = passed.each(batch.list);
  const changedBy = (index: number): ChangedRows | undefined =>
    changed?.rows.length === items.length
      ? { ...changed, rows: [changed.rows[index]!], keys: [changed.keys[index]!] }
      : changed;
  return items.map((each, index) => valueOfResult(batch.item, { listLength, passed: each, changed: changedBy(index) }));
}

function fieldsOfObject(echo: Echo, type: ObjectType, call: MutationCall): Fields | undefined {
  const { passed, changed } = call;
  if (type === changed?.type) return changed.rows[0];
  const { row, subject, edges, leaves } = resultObjectOf(echo, type);
  const fields = valuesOfRow(row, passed);
  if (changed?.owner?.__typename === type.name && !(idFieldOf(type)!.name in fields))
    return { ...fields, ...changed.owner };

  const about = subject && valueOfResult(subject.result, call);
  if (subject && about !== undefined) {
    const { name } = subject.field;
    fields[name] = changed ? about : merged(about, fields[name]);
  }
  for (const edge of edges) fields[edge.field.name] ??= { node: fieldsOfObject(edge.echo, edge.node, call) };
  for (const answer of leaves) if (applies(answer, call)) fields[answer.field.name] ??= valueOfLeaf(answer, call);
  return fields;
}

/** An argument that is named for the payload's subject says more of it than the other arguments do. */
function merged(fromOthers: unknown, byName: unknown): unknown {
  return isRecord(fromOthers) && isRecord(byName) ? { ...fromOthers, ...byName } : (byName ?? fromOthers);
}

function applies({ guards = [], needsRows }: LeafAnswer, { passed, changed }: MutationCall): boolean {
  return (changed !== undefined || !needsRows) && passed.satisfies(guards);
}

function valueOfLeaf({ field, holds, from }: LeafAnswer, { passed, changed }: MutationCall): unknown {
  const given = passed.firstValue(from);
  const rows = changed?.keys ?? (given === undefined ? undefined : toList(given));
  if (holds === 'count') return rows?.length;
  const ids = rows?.map((key) => keyAs(field, key));
  if (!ids || ids.includes(undefined)) return undefined;
  return field.shape.kind === 'list' ? ids : ids[0];
}
