import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql';

// Seeded sequences of queries, mutations, look-ups and steps on any schema. Their arguments are mostly values that
// earlier answers showed, so that filters find rows and mutations change them.

const ODD_TEXTS = ['', 'all', 'tea', '-name', 'createdAt:desc', '2024-03-01', '2024-03-01T10:00:00.000Z', '7'];

/** Mulberry32, so that no library's next version can change a sequence. */
export function diceOf(seed) {
  let state = seed;
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  };
  return { below, pick: (items) => items[below(items.length)], chance: (percent) => below(100) < percent };
}

const plain = (name) => name.toLowerCase().replaceAll('_', '');
const singular = (name) => plain(name).replace(/s$/, '');
const fieldsOf = (type) => (type?.getFields ? Object.values(type.getFields()) : []);
const isRequired = ({ type }) => isNonNullType(type);

/** Writes operations with random arguments, and remembers the values in their answers. */
export class Author {
  /** By a field's name, and for ids by their type's name and "id". */
  seen = new Map();
  /** Each object with an id, as `[typeName, id]`. */
  rows = [];

  constructor(schema, dice) {
    this.schema = schema;
    this.dice = dice;
  }

  remember(value) {
    if (Array.isArray(value)) return value.forEach((item) => this.remember(item));
    if (typeof value !== 'object' || value === null) return;
    for (const [key, held] of Object.entries(value)) {
      const name = key.replace(/^.*__(?=.)/, '');
      if (typeof held === 'object') this.remember(held);
      else if (name === 'id') {
        this.note(`${value.__typename}id`, held);
        this.rows.push([value.__typename, held]);
      } else this.note(name, held);
    }
  }

  note(name, value) {
    const values = this.seen.get(plain(name)) ?? [];
    if (!values.includes(value) && String(value).length < 100) this.seen.set(plain(name), [...values, value]);
  }

  /** The values that were seen under the innermost of these names that has any. */
  seenFor(names) {
    for (const name of names.toReversed()) {
      const spellings = /^_?ids?$/.test(name)
        ? names.map((each) => `${singular(each)}id`).toReversed()
        : [plain(name), singular(name), `${singular(name)}id`, plain(name.replace(/(_|(?=[A-Z]))[A-Z]?[a-z]+$/, ''))];
      const values = spellings.map((each) => this.seen.get(each)).find(Boolean);
      if (values) return values;
    }
    return [];
  }

  leaf(type, names) {
    const { below, pick, chance } = this.dice;
    if (isEnumType(type)) return pick(type.getValues()).name;
    if (type.name === 'Boolean') return chance(50);
    const isNumber = type.name === 'Int' || type.name === 'Float';
    const fits = (value) => (isNumber ? Number.isInteger(value) : type.name !== 'String' || typeof value === 'string');
    const seen = this.seenFor(names).filter((value) => typeof value !== 'boolean' && fits(value));
    if (seen.length > 0 && chance(75)) return pick(seen.slice(0, 6));
    if (isNumber) return below(5);
    if (type.name === 'ID' && this.rows.length > 0 && chance(60)) return pick(this.rows)[1];
    return chance(40) ? pick(ODD_TEXTS) : `text${below(3)}`;
  }

  value(inputType, names, depth) {
    const { below, chance } = this.dice;
    if (!isNonNullType(inputType) && chance(7)) return null;
    const type = getNullableType(inputType);
    if (isListType(type)) {
      const length = chance(10) ? 0 : 1 + below(2);
      return Array.from({ length }, () => this.value(type.ofType, names, depth));
    }
    return isInputObjectType(type) ? this.values(fieldsOf(type), names, depth + 1) : this.leaf(type, names);
  }

  /** Every required input, and a few of the others. */
  values(definitions, names, depth) {
    const wanted = depth > 4 ? 0 : 1 + this.dice.below(depth < 2 ? 4 : 2);
    const percent = Math.min(80, (100 * wanted) / definitions.length);
    const chosen = definitions.filter((each) => isRequired(each) || this.dice.chance(percent));
    return Object.fromEntries(chosen.map(({ name, type }) => [name, this.value(type, [...names, name], depth)]));
  }

  /** An operation on one root field. Without `hasArguments`, that field gets only those that it requires. */
  operation(kind, field, subject, hasArguments = true) {
    const variables = {};
    const declared = [];
    const call = (each, isBare) => {
      const names = [subject, getNamedType(each.type).name];
      const given = this.values(isBare ? each.args.filter(isRequired) : each.args, names, 0);
      const args = Object.entries(given).map(([name, value]) => {
        const variable = `v${declared.length}`;
        variables[variable] = value;
        declared.push(`$${variable}: ${each.args.find((argument) => argument.name === name).type}`);
        return `${name}: $${variable}`;
      });
      return args.length > 0 ? `${each.name}(${args.join(', ')})` : each.name;
    };
    const body = call(field, !hasArguments) + this.selection(getNamedType(field.type), 2, call);
    return { query: `${kind} Step${declared.length > 0 ? `(${declared.join(', ')})` : ''} { ${body} }`, variables };
  }

  /** Its leaves, and a few of its objects. An object with no id, such as a page or a payload, costs no depth. */
  selection(type, depth, call, hops = 0) {
    if (isLeafType(type)) return '';
    if (isAbstractType(type)) {
      const members = this.schema.getPossibleTypes(type).toSorted((a, b) => (a.name < b.name ? -1 : 1));
      const fragment = (member) => `... on ${member.name}${this.selection(member, Math.min(1, depth), call, hops + 1)}`;
      return ` { __typename ${members.slice(0, 3).map(fragment).join(' ')} }`;
    }
    const isRow = 'id' in type.getFields();
    const usable = fieldsOf(type).filter((field) => getNamedType(field.type) !== this.schema.getQueryType());
    const leaves = usable.filter((field) => isLeafType(getNamedType(field.type)));
    const objects = hops > 4 || (isRow && depth < 2) ? [] : usable.filter((field) => !leaves.includes(field));
    const some = (fields, count) => fields.filter(() => this.dice.chance((100 * count) / fields.length));
    const chosen = [
      ...leaves.filter(({ name }) => name === 'id'),
      ...some(leaves, hops < 3 && depth > 1 ? 30 : 3).filter(({ name }) => name !== 'id'),
      ...some(objects, isRow ? 2 : 3),
    ];
    const print = (field) => {
      const inner = this.selection(getNamedType(field.type), isRow ? depth - 1 : depth, call, hops + 1);
      return `${type.name}__${field.name}: ${call(field, this.dice.chance(60))}${inner}`;
    };
    return ` { __typename ${chosen.map(print).join(' ')} }`;
  }
}

/** The type with an id that a field gives, through pages and payloads. */
function rowTypeOf(field, depth = 0) {
  const type = getNamedType(field.type);
  if (!isObjectType(type) || depth > 2) return undefined;
  if ('id' in type.getFields()) return type;
  return fieldsOf(type)
    .map((inner) => rowTypeOf(inner, depth + 1))
    .find(Boolean);
}

/** The mocks and deltas of a graph in which a step takes one row away and brings another. */
export function steppedGraph(typeDefs, typeName) {
  return { typeDefs, deltas: { changed: { [`${typeName}:2`]: null, [`${typeName}:900`]: {} } } };
}

/** The name of the type that a root field is most likely about. */
export function subjectOf(schema, field) {
  const named = Object.values(schema.getTypeMap())
    .filter((type) => isObjectType(type) && 'id' in type.getFields() && plain(field.name).includes(singular(type.name)))
    .sort((a, b) => b.name.length - a.name.length || (a.name < b.name ? -1 : 1));
  return (rowTypeOf(field) ?? named[0])?.name ?? field.name;
}

/**
 * Plays a sequence about one root field. `act` does one action, and gives what came of it. An action is an operation,
 * a subscription to open, a step, or a call of `table()` or of the entity store.
 */
export async function playSequence(schema, kind, field, seed, act) {
  const dice = diceOf(seed);
  const author = new Author(schema, dice);
  const subject = subjectOf(schema, field);
  const isAboutSubject = (each) => rowTypeOf(each)?.name === subject || plain(each.name).includes(singular(subject));
  const send = async (operation) => author.remember((await act(operation)).data);
  const some = (fields, count) => Array.from({ length: fields.length > 0 ? count : 0 }, () => dice.pick(fields));

  const queries = fieldsOf(schema.getQueryType());
  const near = queries.filter(isAboutSubject);
  const lists = near.filter(({ args }) => !args.some(isRequired)).slice(0, 2);
  const overviews = [...lists, ...some(near, 1), ...some(queries, 1)].map((each) =>
    author.operation('query', each, subject, false),
  );
  const lookAround = async () => {
    for (const operation of overviews) await send(operation);
    await act({ table: subject, method: 'all', args: [] });
  };

  await lookAround();
  for (const each of some(fieldsOf(schema.getSubscriptionType()).filter(isAboutSubject), 2))
    await act({ ...author.operation('subscription', each, subject), isSubscription: true });
  for (let round = 0; round < 5; round++) await send(author.operation(kind, field, subject));
  if (kind === 'query') return;

  for (const each of some(near, 2)) await send(author.operation('query', each, subject));
  await lookAround();
  await act({ step: 0 });
  for (const each of some(fieldsOf(schema.getMutationType()).filter(isAboutSubject), 2))
    await send(author.operation('mutation', each, subject));
  const relations = fieldsOf(schema.getType(subject)).filter((each) => rowTypeOf(each) && each.args.length === 0);
  const [, id] = author.rows.find(([typeName]) => typeName === subject) ?? [];
  for (const { name, type } of id === undefined ? [] : some(relations, 2)) {
    const related = dice.chance(50) ? { id: author.leaf(rowTypeOf({ type }), [name]) } : {};
    const values = { [name]: isListType(getNullableType(type)) ? [related] : related };
    await act(dice.chance(50) ? { table: subject, method: 'insert', args: [values] } : { set: [subject, id, values] });
  }
  await lookAround();
}

/** Does actions on one instance. `observe` opens an operation on its link. */
export function actorOf(amarillo, observe, isDatabase) {
  const events = [];
  const attempt = (work) => {
    try {
      return { result: work() };
    } catch (error) {
      return { thrown: error.message };
    }
  };
  async function perform({ query, variables, isSubscription, step, table, method, args, set }) {
    if (step !== undefined) return amarillo.goTo(step);
    if (set) return attempt(() => amarillo.entities().set(...set));
    if (table) return isDatabase ? attempt(() => amarillo.table(table)[method](...args)) : undefined;
    const answers = observe(amarillo.link, query, variables);
    const failure = ({ message }) => ({ thrown: message });
    if (!isSubscription)
      return new Promise((next) => answers.subscribe({ next, error: (error) => next(failure(error)) }));
    answers.subscribe({ next: (event) => events.push(event), error: (error) => events.push(failure(error)) });
    return undefined;
  }
  return async (action) => {
    const outcome = await perform(action);
    if (amarillo.calls().some(({ type }) => type === 'subscription')) await amarillo.settled();
    return { ...outcome, events: events.splice(0) };
  };
}
