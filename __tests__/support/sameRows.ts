import { buildSchema, getNamedType, isLeafType, isNonNullType, isObjectType, parse, typeFromAST } from 'graphql';
import { Renamer } from './meaninglessNames';
import { Author, diceOf, subjectOf } from './sequences';

// Sends the same random calls to a schema as it is guessed, and to a copy with meaningless names that is told the model.

const ROWS_IN_A_TABLE = 5;

const fieldsOf = (type) => Object.values(type?.getFields?.() ?? {});
const needsArguments = ({ args }) => args.some((each) => isNonNullType(each.type) && each.defaultValue === undefined);
const leavesIn = (value) => (value && typeof value === 'object' ? Object.values(value).flatMap(leavesIn) : [value]);

class Tables {
  constructor(schema, model) {
    Object.assign(this, { schema, model });
    const views = (model.sameTable ?? []).flatMap((group) => group.slice(1));
    this.names = Object.keys(model.types ?? {}).filter((name) => this.isRow(name) && !views.includes(name));
  }

  isRow = (name) => Boolean(this.model.types?.[name]?.key ?? this.model.types?.[name]?.table);
  keyOf = (name) => this.model.types?.[name]?.key;
  lineOf = (type, { name }) => this.model.fields?.[`${type.name}.${name}`] ?? {};

  /** The fields from a type down to the rows that it is, or is a page of. */
  wayToRows(type) {
    if (this.isRow(type.name)) return { way: [], rows: type };
    const path = this.model.types?.[type.name]?.rows;
    if (!path) return undefined;
    const way = path === 'edges' && type.getFields().pageInfo ? ['edges', 'node'] : path.split('.');
    const rows = way.reduce((outer, name) => outer && getNamedType(outer.getFields()[name]?.type), type);
    return rows && this.isRow(rows.name) ? { way, rows } : undefined;
  }

  /** A table's rows, with the keys of related rows in their place. `nameOf` gives a field's name in that instance. */
  dump(amarillo, typeName, nameOf) {
    const type = this.schema.getType(typeName);
    const columns = fieldsOf(type).flatMap((field) => {
      const line = this.lineOf(type, field);
      const isDerived = ['sameAs', 'count', 'aggregate', 'through', 'ancestors', 'descendants', 'firstOf'].some(
        (key) => line[key],
      );
      if (isDerived || needsArguments(field)) return [];
      const held = getNamedType(field.type);
      if (isLeafType(held)) return [[field.name, (value) => value]];
      const key = this.keyOf(this.wayToRows(held)?.rows.name);
      const keyIn = (row) => (Array.isArray(row) ? row.map(keyIn) : (row?.[nameOf(key)] ?? null));
      // The rows of a list that has an inverse are given at the other end, unless that is a list too.
      const inverse = line.inverse && this.wayToRows(held)?.rows.getFields()[line.inverse];
      const isGivenThere = inverse && 'main' in line && !('main' in this.lineOf(this.wayToRows(held).rows, inverse));
      return key && !line.where && !isGivenThere ? [[field.name, keyIn]] : [];
    });
    return amarillo
      .table(typeName)
      .all()
      .map((row) => Object.fromEntries(columns.map(([name, read]) => [name, read(row[nameOf(name)])])));
  }
}

/** An operation that shows which rows a root field gives, and which rows some of their relations give. */
function operationOn(tables, author, kind, root) {
  const [variables, declared] = [{}, []];
  const subject = subjectOf(tables.schema, root);
  const call = (field) => {
    const given = author.values(field.args, [subject, getNamedType(field.type).name], 0);
    const args = Object.entries(given).map(([name, value]) => {
      const variable = `v${declared.length}`;
      variables[variable] = value;
      declared.push(`$${variable}: ${field.args.find((each) => each.name === name).type}`);
      return `${name}: $${variable}`;
    });
    return args.length > 0 ? `${field.name}(${args.join(', ')})` : field.name;
  };
  const numbersIn = (type, depth) => {
    const inner = fieldsOf(type).flatMap((field) => {
      const { compute, of } = tables.lineOf(type, field);
      const held = getNamedType(field.type);
      if (isLeafType(held)) return (compute ?? of) && compute !== 'group' ? field.name : [];
      const numbers = depth < 2 && !tables.isRow(held.name) && !needsArguments(field) && numbersIn(held, depth + 1);
      return numbers ? field.name + numbers : [];
    });
    return inner.length > 0 ? ` { ${inner.slice(0, 6).join(' ')} }` : '';
  };
  const select = (owner, field, depth) => {
    const type = getNamedType(field.type);
    const { count, aggregate } = tables.lineOf(owner, field);
    if (isLeafType(type)) return count || aggregate ? call(field) : undefined;
    if (aggregate) return numbersIn(type, 0) ? call(field) + numbersIn(type, 0) : undefined;
    const { way, rows } = (isObjectType(type) && tables.wayToRows(type)) || {};
    if (!rows || !tables.keyOf(rows.name)) return undefined;
    const others =
      depth > 0 ? [] : fieldsOf(rows).filter((each) => !isLeafType(getNamedType(each.type)) || each.args.length > 0);
    const inner = others.length > 0 ? select(rows, author.dice.pick(others), 1) : undefined;
    const body = way.reduceRight((text, name) => `${name} { ${text} }`, `${tables.keyOf(rows.name)} ${inner ?? ''}`);
    const [total] = [tables.model.types[type.name].total ?? []].flat();
    const ofTotal = total?.split('.').reduceRight((text, name) => `${name} { ${text} }`) ?? '';
    return `${call(field)} { ${body} ${ofTotal} }`;
  };
  const isLeaf = isLeafType(getNamedType(root.type));
  const body =
    kind === 'query' ? select(tables.schema.getQueryType(), root, 0) : call(root) + (isLeaf ? '' : ' { __typename }');
  return (
    body && { query: `${kind} Step${declared.length > 0 ? `(${declared.join(', ')})` : ''} { ${body} }`, variables }
  );
}

/**
 * Gives each trial, with what came of it in both copies. `model` is what `amarillo explain --json` printed, and `told`
 * is what the copy is told. `send(amarillo, query, variables)` gives a result.
 */
export async function trialsOf({ createAmarillo, send, typeDefs, model, told = model, rounds = 4 }) {
  const schema = buildSchema(typeDefs, { assumeValid: true });
  const [tables, renamer] = [new Tables(schema, model), new Renamer()];
  const same = (name) => name;
  const start = (options) => createAmarillo({ ...options, onProblem() {} });

  const sized = start({
    graph: { typeDefs },
    database: Object.fromEntries(tables.names.map((name) => [name, ROWS_IN_A_TABLE])),
  });
  const rows = Object.fromEntries(tables.names.map((name) => [name, tables.dump(sized, name, same)]));
  const renamedRow = (row) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [renamer.name(name), value]));
  const original = { graph: { typeDefs }, database: rows };
  const copy = {
    graph: { typeDefs: renamer.document(typeDefs) },
    database: Object.fromEntries(Object.entries(rows).map(([name, each]) => [name, each.map(renamedRow)])),
    conventions: renamer.conventions(told),
  };
  const [guessed, stated] = [start(original), start(copy)];

  const trials = [];
  for (const kind of ['query', 'mutation']) {
    for (const [seed, root] of fieldsOf(schema.getRootType(kind)).entries()) {
      const line = tables.lineOf(schema.getRootType(kind), root);
      const changed = ['insert', 'update', 'upsert', 'delete', 'link', 'unlink']
        .map((effect) => line[effect]?.split('.')[0])
        .find(Boolean);
      const subject =
        model.sameTable?.find((group) => group.includes(changed))?.[0] ?? changed ?? subjectOf(schema, root);
      const author = new Author(schema, diceOf(seed));
      for (const name of new Set([subject, ...tables.names]))
        author.remember((rows[name] ?? []).map((row) => ({ __typename: name, ...row })));

      for (let round = 0; round < rounds; round++) {
        const operation = operationOn(tables, author, kind, root);
        if (!operation || (kind === 'mutation' && !rows[subject])) break;
        const { query, variables } = operation;
        const renamedVariables = Object.fromEntries(
          parse(query).definitions[0].variableDefinitions.map(({ variable: { name }, type }) => [
            name.value,
            renamer.input(typeFromAST(schema, type), variables[name.value]),
          ]),
        );
        const outcomeIn = async (amarillo, text, values, nameOf) => {
          const { data } = await send(amarillo, text, values);
          if (kind === 'query') return data;
          const after = changesIn(
            rows[subject],
            tables.dump(amarillo, subject, nameOf),
            tables.keyOf(subject),
            variables,
          );
          amarillo.reset();
          return after;
        };
        trials.push({
          kind,
          field: root.name,
          ...operation,
          guessed: await outcomeIn(guessed, query, variables, same),
          stated: await outcomeIn(stated, renamer.document(query), renamedVariables, renamer.name),
        });
      }
    }
  }
  return trials;
}

/** What became of a table. Of a new row, only the values that the call passed count, since the others are generated by name. */
function changesIn(before, after, key, variables) {
  const passed = leavesIn(variables).filter((value) => typeof value !== 'boolean' && value !== null);
  const keyOf = (row) => (key ? String(row[key]) : JSON.stringify(row));
  const old = new Map(before.map((row) => [keyOf(row), row]));
  const differences = (row) =>
    Object.entries(row).filter(([name, value]) => {
      if (old.has(keyOf(row))) return JSON.stringify(value) !== JSON.stringify(old.get(keyOf(row))[name]);
      return leavesIn(value).some((each) => typeof each === 'string' && passed.includes(each));
    });
  const written = after.filter((row) => !old.has(keyOf(row)) || differences(row).length > 0);
  return {
    gone: [...old.keys()].filter((each) => !after.some((row) => keyOf(row) === each)),
    written: written.map((row) => [old.has(keyOf(row)) ? keyOf(row) : 'new', Object.fromEntries(differences(row))]),
  };
}
