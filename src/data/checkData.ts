import {
  type FieldNode,
  getNullableType,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLOutputType,
  isAbstractType,
  isLeafType,
  isListType,
  isNonNullType,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { isRef } from '../entities/refs';
import { isMockList } from '../graph/isMockList';
import { isKey } from '../model/Key';
import { connectionOf } from '../model/PageType';
import { leafMisfit } from '../schema/leafValues';
import { objectTypeOf } from '../schema/ObjectType';
import type { Operation } from '../schema/Operation';
import { appliesTo, fieldsSelectedBy, type Fragment, isAnsweredAtOnce, responseKeyOf } from '../schema/selections';
import { isError } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { isPromise } from '../support/eventually';
import { didYouMean } from '../support/nearest';
import { show, showNames, showPath } from '../support/show';
import { type Fields, isList, isRecord } from '../support/values';
import type { GraphData } from './types';

/** One way in which partial, response-shaped data does not fit the schema. */
export interface Misfit {
  kind: 'value' | 'alias' | 'misspelt field' | 'unknown field' | 'missing field' | 'nothing selected';
  path: Path;
  /** What a value there must be. */
  expected?: string;
  message: string;
}

type Path = readonly (string | number)[];

interface Allowances {
  /** A value that stands for any other, and so fits every type. */
  isPlaceholder?: (value: unknown) => boolean;
  /** The keys of `@client` fields. */
  localKeys?: ReadonlySet<string>;
}

interface DataCheck extends Allowances {
  graph: Pick<GraphData, 'schema' | 'inaccessible'>;
  operation: Operation;
  /** For data that no graph fills in: looks for what it lacks of a server's first answer to these variables. */
  whole?: { variables: Fields };
}

interface Selected {
  definition: GraphQLField<unknown, unknown>;
  coordinate: string;
  nodes: FieldNode[];
}

function misfitAt(path: Path, kind: Misfit['kind'], fault: string, expected?: string): Misfit[] {
  return [{ kind, path, expected, message: `data${showPath(path)} ${fault}` }];
}

const rootTypeOf = ({ graph, operation }: DataCheck): GraphQLObjectType =>
  graph.schema.getRootType(operation.definition!.operation)!;

/** The misfits in the data for an operation, or for one of its fragments. */
export function misfitsOf(
  check: DataCheck,
  data: Fields,
  fragment?: { name: string; type: GraphQLCompositeType },
): Misfit[] {
  const { selectionSet } = fragment ? check.operation.fragments.get(fragment.name)! : check.operation.definition!;
  return objectMisfits(check, fragment?.type ?? rootTypeOf(check), [selectionSet], data, []);
}

function objectMisfits(
  check: DataCheck,
  type: GraphQLCompositeType,
  selectionSets: readonly SelectionSetNode[],
  data: Fields,
  path: Path,
): Misfit[] {
  const { schema, inaccessible } = check.graph;
  const members = isAbstractType(type) ? schema.getPossibleTypes(type) : [type];
  const stated = typeof data.__typename === 'string' ? members.find(({ name }) => name === data.__typename) : undefined;
  if (typeof data.__typename === 'string' && !stated) {
    const expected = `${members.length > 1 ? 'one of ' : ''}${showNames(members.map(({ name }) => name))}`;
    return misfitAt(
      [...path, '__typename'],
      'value',
      `is ${show(data.__typename)}, but must be ${expected}.`,
      expected,
    );
  }
  const possible = stated ? [stated] : members;
  const selected = selectedFields(check, possible, selectionSets);

  const misfits = Object.entries(data).flatMap(([key, value]) => {
    const candidates = selected.get(key);
    if (key === '__typename' || key === '$ref' || value === undefined || candidates?.length === 0) return [];
    if (candidates) {
      // With no `__typename`, the value need only fit one of the types that the key can have.
      const outcomes = candidates.map((field) =>
        valueMisfits(check, field, field.definition.type, value, [...path, key]),
      );
      return outcomes.find((misfits) => misfits.length === 0) ?? outcomes[0]!;
    }
    // A key outside the certain selection may well be in the rest of it.
    if (check.whole || check.localKeys?.has(key)) return [];
    const alias = [...selected].find(([, fields]) => fields.some(({ definition }) => definition.name === key))?.[0];
    if (alias !== undefined && key !== 'id')
      return misfitAt(
        [...path, key],
        'alias',
        `is selected under an alias. Name it ${show(alias)}, as the response does.`,
      );
    const fieldNames = possible.flatMap((member) => Object.keys(member.getFields()));
    if (fieldNames.includes(key) || possible.some(({ name }) => inaccessible?.has(`${name}.${key}`))) return [];
    const suggestion = didYouMean(key, [...selected.keys(), ...fieldNames]);
    return misfitAt(
      [...path, key],
      suggestion ? 'misspelt field' : 'unknown field',
      `is no field of ${stated?.name ?? type.name}.${suggestion}`,
    );
  });
  if (!check.whole) return misfits;
  // With no `__typename`, only what every possible type is asked for can be missed.
  const missing = [...selected].filter(([key, fields]) => data[key] === undefined && fields.length === possible.length);
  return misfits.concat(
    missing.flatMap(([key, [field]]) => {
      const coordinate = `${(stated ?? type).name}.${field!.definition.name}`;
      return misfitAt([...path, key], 'missing field', `is missing, but ${coordinate} is selected. Give it a value.`);
    }),
  );
}

/** Data may hold more than is selected, but if it holds nothing that is, its author meant another field. */
export function unselectedData(check: DataCheck, data: Fields): Misfit[] {
  const stated = Object.keys(data).filter(
    (key) => key !== '__typename' && data[key] !== undefined && !check.localKeys?.has(key),
  );
  const selected = [
    ...selectedFields(check, [rootTypeOf(check)], [check.operation.definition!.selectionSet]).keys(),
  ].filter((key) => key !== '__typename');
  if (stated.length === 0 || stated.some((key) => selected.includes(key))) return [];
  return misfitAt(
    [],
    'nothing selected',
    `holds only ${showNames(stated)}, but the operation selects ${showNames(selected)}.${didYouMean(stated[0]!, selected)}`,
  );
}

function valueMisfits(
  check: DataCheck,
  field: Selected,
  outputType: GraphQLOutputType,
  value: unknown,
  path: Path,
): Misfit[] {
  const isDecidedLater = typeof value === 'function' || isPromise(value) || isMockList(value) || isRef(value);
  if (value === undefined || isError(value) || isDecidedLater || check.isPlaceholder?.(value)) return [];
  const misfit = (expected: string): Misfit[] =>
    misfitAt(
      path,
      'value',
      `is ${show(value)}, but ${field.coordinate} is of type ${String(field.definition.type)}. It takes ${expected}.`,
      expected,
    );
  if (value === null) return isNonNullType(outputType) ? misfit('no null') : [];

  const type = getNullableType(outputType) as GraphQLOutputType;
  if (isListType(type)) {
    return isList(value)
      ? value.flatMap((item, index) => valueMisfits(check, field, type.ofType, item, [...path, index]))
      : misfit('an array');
  }
  if (isLeafType(type)) {
    const expected = leafMisfit(type, value);
    return expected === undefined ? [] : misfit(expected);
  }
  const composite = type as GraphQLCompositeType;
  if (check.whole && !isRecord(value)) return misfit('an object');
  if (isKey(value)) return [];
  // An array stands for a connection's nodes, which are checked as they are served.
  if (isList(value) && !isAbstractType(composite) && connectionOf(objectTypeOf(check.graph.schema, composite)))
    return [];
  if (!isRecord(value)) return misfit('an object');
  return objectMisfits(
    check,
    composite,
    field.nodes.flatMap((node) => node.selectionSet ?? []),
    value,
    path,
  );
}

/** By response key, the fields that an object of one of these types would be asked for. */
function selectedFields(
  { graph: { schema }, operation: { fragments }, whole }: DataCheck,
  types: readonly GraphQLObjectType[],
  selectionSets: readonly SelectionSetNode[],
): Map<string, Selected[]> {
  const selected = new Map<string, Selected[]>();
  const isAsked = (selection: SelectionNode): boolean => !whole || isAnsweredAtOnce(selection, whole.variables);
  for (const type of types) {
    const applies = (fragment: Fragment, selection: SelectionNode): boolean =>
      isAsked(selection) && appliesTo(schema, fragment, type);
    for (const node of fieldsSelectedBy(selectionSets, (name) => fragments.get(name), applies).filter(isAsked)) {
      const fields = cached(selected, responseKeyOf(node), () => []);
      const definition = type.getFields()[node.name.value];
      const known = fields.find((field) => field.definition === definition);
      if (known) known.nodes.push(node);
      else if (definition) fields.push({ definition, coordinate: `${type.name}.${definition.name}`, nodes: [node] });
    }
  }
  return selected;
}
