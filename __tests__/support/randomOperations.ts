import fc from 'fast-check';
import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isUnionType,
} from 'graphql';

/** Builds valid operations on a schema as trees, which `printOperation` can write in several ways. */
export function randomOperations(schema, count, seed) {
  const numbers = fc.sample(fc.noBias(fc.nat(1e9)), { seed, numRuns: 50_000 });
  let position = 0;
  const below = (limit) => numbers[position++ % numbers.length] % limit;
  const pick = (items) => items[below(items.length)];
  const required = (inputs) => inputs.filter(({ type }) => isNonNullType(type));

  function literal(inputType) {
    const type = getNullableType(inputType);
    if (isListType(type)) return `[${literal(type.ofType)}]`;
    if (isEnumType(type)) return pick(type.getValues()).name;
    if (isInputObjectType(type)) return `{ ${assignments(required(Object.values(type.getFields())))} }`;
    return (
      { Int: `${1 + below(2)}`, Float: '1.5', Boolean: 'true', ID: `"id${below(1e6)}"` }[type.name] ??
      `"text${below(2)}"`
    );
  }
  const assignments = (inputs) => inputs.map(({ name, type }) => `${name}: ${literal(type)}`).join(', ');

  function field(definition, depth) {
    const paging = definition.args.some(({ name }) => name === 'first')
      ? `${pick(['first', 'last'])}: ${1 + below(3)}`
      : '';
    const args = [assignments(required(definition.args)), paging].filter(Boolean).join(', ');
    const type = getNamedType(definition.type);
    return {
      name: definition.name,
      args: args && `(${args})`,
      selections: isLeafType(type) ? undefined : selections(type, depth - 1),
    };
  }

  function selections(type, depth) {
    if (!isAbstractType(type)) return fieldsOf(type, depth);
    // Fragments steer which member stands in a place, so each abstract type keeps to the same ones.
    const fragments = schema
      .getPossibleTypes(type)
      .slice(0, 2)
      .map((member) => ({ on: member.name, selections: fieldsOf(member, depth) }));
    const id = !isUnionType(type) && type.getFields().id ? [{ name: 'id', args: '' }] : [];
    return [...id, ...fragments];
  }

  function fieldsOf(type, depth) {
    const all = Object.values(type.getFields());
    const usable = all.filter((each) => depth > 0 || isLeafType(getNamedType(each.type)));
    const chosen = new Set([
      ...all.filter(({ name }) => name === 'id'),
      ...(usable.length > 0 ? [pick(usable), pick(usable), pick(usable), pick(usable)] : []),
    ]);
    // Members of a union may give one name two types, so names other than `id` get an alias.
    return [...chosen].map((each) => ({
      ...field(each, depth),
      key: each.name === 'id' ? undefined : `${type.name}_${each.name}`,
    }));
  }

  return Array.from({ length: count }, (_item, index) => {
    const type = index % 5 === 4 ? 'mutation' : 'query';
    return { type, selections: [field(pick(Object.values(schema.getRootType(type).getFields())), 4)] };
  });
}

/** `prefix` renames every alias, and `arrange` reorders or thins out each selection set. */
export function printOperation({ type, selections }, { prefix = '', arrange = (items) => items } = {}) {
  const printSet = (items) => `{ __typename ${arrange(items).map(printOne).join(' ')} }`;
  const printOne = ({ on, key, name, args, selections: inner }) =>
    on
      ? `... on ${on} ${printSet(inner)}`
      : `${key ? `${prefix}${key}: ` : ''}${name}${args} ${inner ? printSet(inner) : ''}`;
  return `${type} ${printSet(selections)}`;
}
