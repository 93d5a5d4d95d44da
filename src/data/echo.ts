import {
  getNamedType,
  getNullableType,
  type GraphQLInputType,
  type GraphQLLeafType,
  isInputObjectType,
  isListType,
} from 'graphql';
import { type Fields, isList, isRecord, wordsOf } from '../support/values';
import type { Read } from './model';
import { type FieldPlan, innermost, planOf, type Shape, type TypePlan } from './plans';
import { isKey } from './refs';

/** An argument, or a field of an input object. */
interface Input {
  value: unknown;
  type: GraphQLInputType;
}

type Inputs = Map<string, Input>;

/** What the arguments say of a field's result: its id and, for a mutation, whatever else agrees in name and type. */
export function echoOfArguments({ object, field, args }: Read): unknown {
  const { shape } = field;
  const { schema } = object.plan;
  const result = innermost(shape);
  if (result.kind === 'leaf') return undefined;
  const inputs = inputsOf(field.definition.args, args);
  const plan = result.kind === 'object' ? planOf(schema, result.type) : undefined;

  if (shape.kind === 'list') {
    const ids = (inputs.get('ids') ?? inputs.get(`${lowerFirst(result.type.name)}Ids`))?.value;
    return shape.item.kind !== 'list' && isList(ids) ? ids.map((id) => withId(plan, id)) : undefined;
  }
  if (object.plan.type !== schema.getMutationType()) return withId(plan, idFor(result.type.name, inputs));

  for (const { value, type } of [...inputs.values()]) {
    for (const [name, input] of fieldsOfInput(type, value)) if (!inputs.has(name)) inputs.set(name, input);
  }
  return plan ? echoOn(plan, inputs, field.name) : withId(plan, idFor(result.type.name, inputs));
}

function inputsOf(definitions: readonly { name: string; type: GraphQLInputType }[], values: Fields): Inputs {
  const inputs: Inputs = new Map();
  for (const { name, type } of definitions)
    if (values[name] !== undefined) inputs.set(name, { value: values[name], type });
  return inputs;
}

function fieldsOfInput(inputType: GraphQLInputType, value: unknown): Inputs {
  const type = getNullableType(inputType);
  return isInputObjectType(type) && isRecord(value)
    ? inputsOf(Object.values(type.getFields()), value)
    : new Map<string, Input>();
}

function lowerFirst(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

function idFor(typeName: string, inputs: Inputs): unknown {
  return (inputs.get('id') ?? inputs.get('_id') ?? inputs.get(`${lowerFirst(typeName)}Id`))?.value;
}

/** With no plan the type is abstract, and whichever member is chosen takes the id. */
function withId(plan: TypePlan | undefined, id: unknown): Fields | undefined {
  if (!isKey(id)) return undefined;
  if (!plan) return { id, _id: id };
  const { keyField } = plan;
  if (!keyField) return undefined;
  if (innermost(keyField.shape).type.name !== 'Int') return { [keyField.name]: id };
  return /^-?\d{1,9}$/.test(String(id)) ? { [keyField.name]: Number(id) } : undefined;
}

function echoOn(plan: TypePlan, inputs: Inputs, mutationName?: string): Fields {
  const echo: Fields = {};
  for (const [name, { value, type }] of inputs) {
    const field = plan.field(name);
    // `authorId` says which object `author` is.
    const related = name.endsWith('Id') ? plan.field(name.slice(0, -2)) : undefined;
    if (related && related.shape.kind !== 'leaf' && related.shape.kind !== 'list')
      echo[related.name] ??= withId(related.target, value);
    if (!field || field === plan.keyField) continue;
    const isAllowed = value !== null || field.isNullable;
    if (isAllowed) echo[name] = echoValue(plan, field.shape, type, value) ?? (value === null ? null : echo[name]);
  }
  const subject = mutationName === undefined || plan.keyField ? undefined : subjectOf(plan, mutationName);
  if (subject)
    echo[subject.name] = { ...echoOn(subject.target!, inputs), ...(echo[subject.name] as Fields | undefined) };
  return { ...echo, ...withId(plan, idFor(plan.name, inputs)) };
}

function echoValue(owner: TypePlan, shape: Shape, inputType: GraphQLInputType, value: unknown): unknown {
  const type = getNullableType(inputType);
  if (shape.kind === 'list') {
    const items =
      isListType(type) && isList(value)
        ? value.map((item) => echoValue(owner, shape.item, type.ofType, item))
        : undefined;
    return items?.some((item) => item === undefined) ? undefined : items;
  }
  if (isListType(type) || value === null) return undefined;
  if (shape.kind === 'leaf')
    return (getNamedType(type) as GraphQLLeafType).name === shape.type.name ? value : undefined;
  return shape.kind === 'object' && isInputObjectType(type)
    ? echoOn(planOf(owner.schema, shape.type), fieldsOfInput(type, value))
    : undefined;
}

/** The object in a payload that the mutation is about: `issue` for `createIssue`, or else its only entity. */
function subjectOf(payload: TypePlan, mutationName: string): FieldPlan | undefined {
  const objects = payload.fieldNames
    .map((name) => payload.field(name)!)
    .filter(({ target }) => target && !target.isRoot && !target.connection);
  const spaced = (name: string): string => ` ${wordsOf(name).join(' ')} `;
  const mentions = (name: string): boolean => spaced(mutationName).includes(spaced(name));
  const named = objects
    .filter((field) => mentions(field.name) || mentions(field.target!.name))
    .sort((a, b) => b.name.length - a.name.length);
  const entities = objects.filter(({ target }) => target!.keyField);
  return named[0] ?? (entities.length === 1 ? entities[0] : undefined);
}
