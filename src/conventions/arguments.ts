import {
  getNamedType,
  getNullableType,
  type GraphQLInputType,
  type GraphQLLeafType,
  isInputObjectType,
  isListType,
} from 'graphql';
import { type Field, innermost, type ObjectType, objectTypeOf, type Shape } from '../schema/ObjectType';
import { type Fields, isList, isRecord, wordsOf } from '../support/values';
import { connectionOf } from './connections';
import { idFieldOf, isKey } from './keys';

/** An argument, or a field of an input object. */
interface Input {
  value: unknown;
  type: GraphQLInputType;
}

type Inputs = Map<string, Input>;

/** What the arguments say of a field's result: its id and, for a mutation, whatever else agrees in name and type. */
export function valueFromArguments(field: Field, args: Fields): unknown {
  const { shape } = field;
  const { schema } = field.owner;
  const result = innermost(shape);
  if (result.kind === 'leaf') return undefined;
  const inputs = inputsOf(field.definition.args, args);
  const target = result.kind === 'object' ? objectTypeOf(schema, result.type) : undefined;

  if (shape.kind === 'list') {
    const ids = (inputs.get('ids') ?? inputs.get(`${lowerFirst(result.type.name)}Ids`))?.value;
    return shape.item.kind !== 'list' && isList(ids) ? ids.map((id) => withId(target, id)) : undefined;
  }
  if (field.owner.definition !== schema.getMutationType()) return withId(target, idFor(result.type.name, inputs));

  for (const { value, type } of [...inputs.values()]) {
    for (const [name, input] of fieldsOfInput(type, value)) if (!inputs.has(name)) inputs.set(name, input);
  }
  return target ? fieldsFromInputs(target, inputs, field.name) : withId(target, idFor(result.type.name, inputs));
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

/** With no target the type is abstract, and whichever member is chosen takes the id. */
function withId(target: ObjectType | undefined, id: unknown): Fields | undefined {
  if (!isKey(id)) return undefined;
  if (!target) return { id, _id: id };
  const idField = idFieldOf(target);
  if (!idField) return undefined;
  if (innermost(idField.shape).type.name !== 'Int') return { [idField.name]: id };
  return /^-?\d{1,9}$/.test(String(id)) ? { [idField.name]: Number(id) } : undefined;
}

function fieldsFromInputs(target: ObjectType, inputs: Inputs, mutationName?: string): Fields {
  const fields: Fields = {};
  for (const [name, { value, type }] of inputs) {
    const field = target.field(name);
    // `authorId` says which object `author` is.
    const related = name.endsWith('Id') ? target.field(name.slice(0, -2)) : undefined;
    if (related && related.shape.kind !== 'leaf' && related.shape.kind !== 'list')
      fields[related.name] ??= withId(related.target, value);
    if (!field || field === idFieldOf(target)) continue;
    const isAllowed = value !== null || field.isNullable;
    if (isAllowed)
      fields[name] = valueFromInput(target, field.shape, type, value) ?? (value === null ? null : fields[name]);
  }
  const subject = mutationName === undefined || idFieldOf(target) ? undefined : subjectOf(target, mutationName);
  if (subject)
    fields[subject.name] = {
      ...fieldsFromInputs(subject.target!, inputs),
      ...(fields[subject.name] as Fields | undefined),
    };
  return { ...fields, ...withId(target, idFor(target.name, inputs)) };
}

function valueFromInput(owner: ObjectType, shape: Shape, inputType: GraphQLInputType, value: unknown): unknown {
  const type = getNullableType(inputType);
  if (shape.kind === 'list') {
    const items =
      isListType(type) && isList(value)
        ? value.map((item) => valueFromInput(owner, shape.item, type.ofType, item))
        : undefined;
    return items?.some((item) => item === undefined) ? undefined : items;
  }
  if (isListType(type) || value === null) return undefined;
  if (shape.kind === 'leaf')
    return (getNamedType(type) as GraphQLLeafType).name === shape.type.name ? value : undefined;
  return shape.kind === 'object' && isInputObjectType(type)
    ? fieldsFromInputs(objectTypeOf(owner.schema, shape.type), fieldsOfInput(type, value))
    : undefined;
}

/** The object in a payload that the mutation is about: `issue` for `createIssue`, or else its only entity. */
function subjectOf(payload: ObjectType, mutationName: string): Field | undefined {
  const objects = payload.fieldNames
    .map((name) => payload.field(name)!)
    .filter(({ target }) => target && !target.isRoot && !connectionOf(target));
  const spaced = (name: string): string => ` ${wordsOf(name).join(' ')} `;
  const mentions = (name: string): boolean => spaced(mutationName).includes(spaced(name));
  const named = objects
    .filter((field) => mentions(field.name) || mentions(field.target!.name))
    .sort((a, b) => b.name.length - a.name.length);
  const entities = objects.filter(({ target }) => idFieldOf(target!));
  return named[0] ?? (entities.length === 1 ? entities[0] : undefined);
}
