import { getNamedType } from 'graphql';
import { type Argument, isListArgument, isNested, winnersAmong } from '../model/Argument';
import { idFieldOf } from '../model/Key';
import { mutationOf, type RowArguments } from '../model/Mutation';
import { isCount, isPayloadType, subjectOf } from '../model/Outcome';
import { type Echo, type LeafAnswer, type Result, resultObjectOf, resultOf } from '../model/Result';
import { projectStatementOf, statedOf } from '../model/stated';
import { type Field, innermost, objectTypeNamed, objectTypeOf, type Shape } from '../schema/ObjectType';
import { nameOfMutation } from './mutationNames';
import { isStatedFilter } from './operators';
import { edgesOfPayload, isChangedId } from './payloads';
import { argumentsAbout, batchesIn, rowArgumentsOf, subjectIdsOf } from './rowArguments';
import { idArgumentsFor } from './rowInputs';
import { isIdScalar } from './rowKeys';
import { rowInputOfMutation } from './rowParts';
import { ruleOf } from './ruleOf';

resultOf.inferWith((mutation) => {
  const subject = mutation.target && subjectOf(mutation.target, mutation);
  const { type } = innermost((subject ?? mutation).shape);
  const given = rowArgumentsOf(mutation, objectTypeNamed(mutation.owner.schema, type.name) ?? type);
  if (innermost(mutation.shape).kind === 'leaf') return { kind: 'leaf', answers: answersOfLeaf(mutation, given) };
  return resultOfShape(mutation.shape, { mutation, given, mayBePayload: true });
});

const NOTHING: Result = { kind: 'leaf', answers: [] };

function resultOfShape(shape: Shape, echo: Echo): Result {
  const { mutation, given } = echo;
  const { schema } = mutation.owner;
  if (shape.kind === 'leaf') return NOTHING;
  if (shape.kind === 'object') return { kind: 'object', type: objectTypeOf(schema, shape.type), echo };
  if (shape.kind === 'abstract')
    return {
      kind: 'member',
      type: shape.type,
      ids: idArgumentsFor(shape.type.name, argumentsAbout(given, undefined)),
      echo,
    };

  const { item } = shape;
  if (item.kind === 'list' || item.kind === 'leaf') return NOTHING;
  const type = item.kind === 'object' ? objectTypeOf(schema, item.type) : undefined;
  const batches = batchesIn(given, type ?? item.type, nameOfMutation(mutation).kind !== undefined);
  return {
    kind: 'list',
    type,
    batches: batches.map(({ list, row }) => ({
      list,
      item: resultOfShape(item, { mutation, given: row, mayBePayload: true }),
    })),
    filters: given.filters,
    item: resultOfShape(item, { ...echo, mayBePayload: false }),
  };
}

resultObjectOf.inferWith(({ mutation, given, mayBePayload }, type) => {
  const row = rowInputOfMutation(mutation, type, given);
  if (!mayBePayload || !isPayloadType(type)) return { row, subject: undefined, edges: [], leaves: [] };

  const echo = { mutation, given, mayBePayload: false };
  const subject = subjectOf(type, mutation);
  const answerOf = (leaf: Field): LeafAnswer[] => {
    if (isChangedId(leaf)) return [changedIds(leaf, mutation, given)];
    if (leaf === idFieldOf(type)) return [{ ...changedIds(leaf, mutation, given), needsRows: true }];
    return isCount(leaf) && subject?.shape.kind !== 'list' ? [rowCount(leaf, mutation, given)] : [];
  };
  return {
    row,
    subject: subject && { field: subject, result: resultOfShape(subject.shape, echo) },
    edges: edgesOfPayload(type, mutation)
      .filter(({ edge }) => edge !== subject)
      .map(({ edge, node }) => ({ field: edge, node, echo })),
    leaves: type.fields.flatMap(answerOf),
  };
});

/** A bulk mutation's number is a count. A delete's text or number is the id, if the id has that type. */
function answersOfLeaf(mutation: Field, given: RowArguments): LeafAnswer[] {
  const { type } = innermost(mutation.shape);
  if (isIdScalar(type)) return [changedIds(mutation, mutation, given)];
  const ids = subjectIdsOf(mutation, given);
  const counts = givesNumber(mutation) ? countsOf(mutation, given, ids) : [];
  if (nameOfMutation(mutation).kind !== 'delete') return counts;
  const ofSameType = winnersAmong(ids, (id) => getNamedType(id.type) === type);
  return [...counts, { ...changedIds(mutation, mutation, given), guards: [{ arguments: ofSameType, isPassed: true }] }];
}

export function givesNumber({ shape }: Field): boolean {
  return shape.kind === 'leaf' && shape.type.name === 'Int';
}

const countsListedIds = ruleOf('database', (_mutation: Field, ids: Argument[]) => winnersAmong(ids, isListArgument));

function isStatedToTakeEachRow(field: Field): boolean {
  const stated = projectStatementOf(field);
  // With no back end nothing is stated, and the rules of `mutationOf` are not loaded.
  if (!stated?.update && !stated?.delete) return false;
  const mutation = mutationOf(field);
  return mutation.type !== undefined && mutation.takes === 'matching rows';
}

function countsOf(mutation: Field, given: RowArguments, ids: Argument[]): LeafAnswer[] {
  const count = rowCount(mutation, mutation, given);
  const filters = isStatedToTakeEachRow(mutation) ? given.filters : given.filters.filter(isStatedFilter);
  const needingRows = [...filters, ...(countsListedIds(mutation, ids) ?? [])];
  const answers: LeafAnswer[] = [{ ...count, needsRows: true, guards: [{ arguments: needingRows, isPassed: true }] }];
  const { many, all } = statedOf(mutation) ?? {};
  if (many ?? all) answers.push({ ...count, needsRows: true });
  if (nameOfMutation(mutation).kind) answers.push({ ...count, guards: [{ arguments: ids, isPassed: false }] });
  return answers;
}

function changedIds(leaf: Field, mutation: Field, given: RowArguments): LeafAnswer {
  const { kind } = nameOfMutation(mutation);
  // The id that is passed to a copy, or beside the input of a create, is that of something else.
  const isOfChangedRow = (id: Argument): boolean => kind !== 'copy' && (kind !== 'create' || isNested(id));
  return { field: leaf, holds: 'ids', from: winnersAmong(subjectIdsOf(mutation, given), isOfChangedRow) };
}

function rowCount(leaf: Field, mutation: Field, given: RowArguments): LeafAnswer {
  const batches = batchesIn(given, { name: nameOfMutation(mutation).noun.join('_') }, true);
  return { field: leaf, holds: 'count', from: [...batches.map(({ list }) => list), ...subjectIdsOf(mutation, given)] };
}
