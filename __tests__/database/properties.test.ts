/** @jest-environment node */
import { createAmarillo } from 'amarillo';
import fc from 'fast-check';
import { dataOf } from '../support';

const NAMES = ['Farm', 'Barn', 'Goat', 'Bell'];
const lower = (name) => name.toLowerCase();

/** For each pair of types, the later one may point at the earlier, or the two may be a many-to-many. */
const aSchema = fc
  .record({
    count: fc.integer({ min: 2, max: 4 }),
    idType: fc.constantFrom('ID', 'Int'),
    isRelay: fc.boolean(),
    kinds: fc.array(fc.constantFrom('none', 'required', 'optional', 'lists', 'join'), { minLength: 6, maxLength: 6 }),
  })
  .map(({ count, kinds, ...rest }) => {
    const types = NAMES.slice(0, count);
    const pairs = types.flatMap((child, index) => types.slice(0, index).map((parent) => ({ child, parent })));
    const relations = pairs.map((pair, index) => ({ ...pair, kind: kinds[index] }));
    return {
      ...rest,
      types,
      references: relations.filter(({ kind }) => kind === 'required' || kind === 'optional'),
      manyToMany: relations.filter(({ kind }) => kind === 'lists' || kind === 'join'),
    };
  });

function typeDefsOf({ types, references, manyToMany, idType, isRelay }) {
  const list = (type) => `${lower(type)}s${isRelay ? `(first: Int): ${type}Connection!` : `: [${type}!]!`}`;
  const parts = types.map(
    (type) => `
      type ${type} { id: ${idType}!, size: Int!, archived: Boolean! }
      type ${type}Connection { nodes: [${type}!]!, pageInfo: PageInfo! }
      extend type Query { ${list(type)}, ${lower(type)}(id: ${idType}!): ${type}, ${lower(type)}sCount: Int! }
      input ${type}Input { size: Int }
      extend type Mutation {
        create${type}(input: ${type}Input!): ${type}
        update${type}(id: ${idType}!, input: ${type}Input!): ${type}
        archive${type}(id: ${idType}!): ${type}
        delete${type}(id: ${idType}!): Boolean
      }`,
  );
  for (const { child, parent, kind } of references) {
    const mark = kind === 'required' ? '!' : '';
    parts.push(`
      extend type ${child} { ${lower(parent)}: ${parent}${mark}, ${lower(parent)}Id: ${idType}${mark} }
      extend type ${parent} { ${list(child)}, ${lower(child)}sCount: Int! }
      extend input ${child}Input { ${lower(parent)}Id: ${idType} }`);
  }
  for (const { child, parent, kind } of manyToMany) {
    const ids = `${lower(child)}Id: ${idType}!, ${lower(parent)}Id: ${idType}!`;
    parts.push(`
      extend type ${child} { ${list(parent)} } extend type ${parent} { ${list(child)} }
      extend type Mutation { add${parent}To${child}(${ids}): ${child}, remove${parent}From${child}(${ids}): ${child} }
      ${kind === 'join' ? `type ${child}${parent} { ${ids} }` : ''}`);
  }
  return `type Query { ok: Boolean } type Mutation { ok: Boolean } type PageInfo { hasNextPage: Boolean! } ${parts.join('')}`;
}

/** The rows as plain arrays: a start, and what was done to it since. A row stands as long as those that it requires do. */
function stateOf({ types, references, manyToMany }, start, changes) {
  const rows = structuredClone(start);
  for (const change of changes) change(rows);
  const has = (type, id) => rows[type].some((row) => row.id === id);
  for (const type of types) {
    for (const { parent, kind } of references.filter(({ child }) => child === type)) {
      const key = `${lower(parent)}Id`;
      if (kind === 'required') rows[type] = rows[type].filter((row) => has(parent, row[key]));
      else for (const row of rows[type]) if (!has(parent, row[key])) row[key] = null;
    }
  }
  for (const { child, parent } of manyToMany)
    for (const row of rows[child]) row[`${lower(parent)}s`] = row[`${lower(parent)}s`].filter((id) => has(parent, id));
  return rows;
}

const sorted = (ids) => ids.map(String).sort();
const rowsIn = (list) => list.nodes ?? list;
const idsIn = (list) => sorted(rowsIn(list).map(({ id }) => id));
const editing = (type, id, edit) => (rows) => rows[type].filter((row) => row.id === id).forEach(edit);
const removing = (type, id) => (rows) => (rows[type] = rows[type].filter((row) => row.id !== id));

async function expectAgreement(amarillo, schema, rows) {
  const many = (name, fields = 'id') => (schema.isRelay ? `${name} { nodes { ${fields} } }` : `${name} { ${fields} }`);
  for (const type of schema.types) {
    const own = lower(type);
    // Each field, with what the arrays say that it holds for a row.
    const fields = [];
    for (const { child, parent } of schema.references) {
      const [up, down] = [lower(parent), `${lower(child)}s`];
      const children = (row) => rows[child].filter((each) => each[`${up}Id`] === row.id);
      if (child === type)
        fields.push([
          `${up} { id } ${up}Id`,
          (seen) => [seen[up]?.id ?? null, seen[`${up}Id`]],
          (row) => [row[`${up}Id`], row[`${up}Id`]],
        ]);
      if (parent === type)
        fields.push([
          `${many(down)} ${down}Count`,
          (seen) => [idsIn(seen[down]), seen[`${down}Count`]],
          (row) => [idsIn(children(row)), children(row).length],
        ]);
    }
    for (const { child, parent } of schema.manyToMany) {
      const [up, down] = [`${lower(parent)}s`, `${lower(child)}s`];
      if (child === type) fields.push([many(up), (seen) => idsIn(seen[up]), (row) => sorted(row[up])]);
      if (parent === type)
        fields.push([
          many(down),
          (seen) => idsIn(seen[down]),
          (row) => idsIn(rows[child].filter((each) => each[up].includes(row.id))),
        ]);
    }
    const [last] = rows[type].slice(-1);
    const lookUp = last ? `${own}(id: ${JSON.stringify(last.id)}) { size }` : '';
    const data = await dataOf(
      amarillo,
      `{ ${many(`${own}s`, `id size archived ${fields.map(([text]) => text).join(' ')}`)} ${own}sCount ${lookUp} }`,
    );

    const byId = (list, valuesOf) =>
      Object.fromEntries(list.map((row) => [`${type}:${row.id}`, [row.size, row.archived, ...valuesOf(row)]]));
    expect(byId(rowsIn(data[`${own}s`]), (seen) => fields.map(([, read]) => read(seen)))).toEqual(
      byId(rows[type], (row) => fields.map(([, , wanted]) => wanted(row))),
    );
    expect([rowsIn(data[`${own}s`]).length, data[`${own}sCount`], data[own]?.size]).toEqual([
      rows[type].length,
      rows[type].length,
      last?.size,
    ]);
  }
}

/** Each row with its own end of each relation, so that the other end is checked from the start. */
function startOf(amarillo, { types, references, manyToMany }) {
  const plain = (type) => (row) => ({
    id: row.id,
    size: row.size,
    archived: row.archived,
    ...Object.fromEntries([
      ...references
        .filter(({ child }) => child === type)
        .map(({ parent }) => [`${lower(parent)}Id`, row[`${lower(parent)}Id`]]),
      ...manyToMany
        .filter(({ child }) => child === type)
        .map(({ parent }) => [`${lower(parent)}s`, row[`${lower(parent)}s`].map(({ id }) => id)]),
    ]),
  });
  return Object.fromEntries(types.map((type) => [type, amarillo.table(type).all().map(plain(type))]));
}

const anAction = fc.record({
  verb: fc.constantFrom('create', 'create', 'update', 'move', 'archive', 'delete', 'link', 'unlink', 'step', 'reset'),
  isByTable: fc.boolean(),
  picks: fc.array(fc.nat(50), { minLength: 3, maxLength: 3 }),
});

test('after any effects, deltas and resets, lists, counts, look-ups and both ends agree with plain arrays', async () => {
  const property = async (schema, origin, actions) => {
    const { types, references, manyToMany, idType } = schema;
    const typeDefs = typeDefsOf(schema);
    const options = { advance: 'manual', connectionSize: 3 };
    const generated = startOf(createAmarillo({ graph: { typeDefs }, database: true, ...options }), schema);
    const database = {
      generated: true,
      counted: Object.fromEntries(types.map((type, index) => [type, 2 + index])),
      stated: generated,
    }[origin];
    const start = startOf(createAmarillo({ graph: { typeDefs }, database, ...options }), schema);

    // The delta adds a row, moves another, and takes a third away.
    const [top, leaf] = [types[0], types.at(-1)];
    const up = references.find(({ child }) => child === leaf)?.parent;
    const added = { ...structuredClone(start[leaf][0]), id: idType === 'Int' ? 900 : 'added' };
    const moved = up ? { [`${lower(up)}Id`]: start[up].at(-1).id } : { size: 7 };
    const delta = {
      [`${leaf}:${added.id}`]: added,
      [`${leaf}:${start[leaf][0].id}`]: moved,
      [`${top}:${start[top][1].id}`]: null,
    };
    const ofDelta = [
      (rows) => rows[leaf].push(structuredClone(added)),
      editing(leaf, start[leaf][0].id, (row) => Object.assign(row, moved)),
      removing(top, start[top][1].id),
    ];

    const amarillo = createAmarillo({ graph: { typeDefs, deltas: [delta] }, database, ...options });
    const mutate = async (text) => Object.values(await dataOf(amarillo, `mutation { ${text} }`))[0];
    const literal = (values) =>
      Object.entries(values)
        .map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
        .join();
    let [writes, isAtDelta] = [[], false];
    const now = () => stateOf(schema, start, [...(isAtDelta ? ofDelta : []), ...writes]);

    await expectAgreement(amarillo, schema, now());
    for (const { verb, isByTable, picks } of actions) {
      const rows = now();
      const pick = (items, which) => items[picks[which] % items.length];
      const relation = pick(verb === 'move' ? references : /link/.test(verb) ? manyToMany : [], 0);
      const type = relation?.child ?? pick(types, 0);
      const [table, id] = [amarillo.table(type), pick(rows[type], 1)?.id];
      const other = relation && pick(rows[relation.parent], 2)?.id;
      const update = async (values) => {
        if (isByTable) table.update(id, values);
        else await mutate(`update${type}(${literal({ id })}, input: { ${literal(values)} }) { id }`);
        writes.push(editing(type, id, (row) => Object.assign(row, values)));
      };

      if (verb === 'step') {
        isAtDelta = !isAtDelta;
        await amarillo.goTo(isAtDelta ? 0 : -1);
      } else if (verb === 'reset') {
        amarillo.reset();
        [writes, isAtDelta] = [[], false];
      } else if (verb === 'create') {
        const parents = references.filter(({ child }) => child === type);
        if (parents.some(({ parent }) => rows[parent].length === 0)) continue;
        const keys = parents.map(({ parent, kind }) => [
          `${lower(parent)}Id`,
          kind === 'required' || picks[1] % 2 ? pick(rows[parent], 2).id : null,
        ]);
        const values = { size: picks[1], ...Object.fromEntries(keys.filter(([, key]) => key !== null)) };
        const made = isByTable
          ? table.insert(values)
          : await mutate(`create${type}(input: { ${literal(values)} }) { id }`);
        const lists = manyToMany.filter(({ child }) => child === type).map(({ parent }) => [`${lower(parent)}s`, []]);
        writes.push((all) =>
          all[type].push({
            id: made.id,
            archived: false,
            ...Object.fromEntries([...keys, ...structuredClone(lists)]),
            ...values,
          }),
        );
      } else if (id === undefined) continue;
      else if (verb === 'update') await update({ size: picks[2] });
      else if (verb === 'archive') {
        await mutate(`archive${type}(${literal({ id })}) { id }`);
        writes.push(editing(type, id, (row) => (row.archived = true)));
      } else if (verb === 'delete') {
        if (isByTable) table.delete(id);
        else await mutate(`delete${type}(${literal({ id })})`);
        writes.push(removing(type, id));
      } else if (other === undefined) continue;
      else if (verb === 'move') await update({ [`${lower(relation.parent)}Id`]: other });
      else {
        const list = `${lower(relation.parent)}s`;
        const name = verb === 'link' ? `add${relation.parent}To${type}` : `remove${relation.parent}From${type}`;
        await mutate(
          `${name}(${literal({ [`${lower(type)}Id`]: id, [`${lower(relation.parent)}Id`]: other })}) { id }`,
        );
        writes.push(
          editing(
            type,
            id,
            (row) => (row[list] = [...row[list].filter((each) => each !== other), ...(verb === 'link' ? [other] : [])]),
          ),
        );
      }
      await expectAgreement(amarillo, schema, now());
    }
  };
  const origin = fc.constantFrom('generated', 'counted', 'stated');
  await fc.assert(fc.asyncProperty(aSchema, origin, fc.array(anAction, { minLength: 6, maxLength: 12 }), property), {
    seed: 23,
    numRuns: 12,
  });
}, 60_000);

test('in any schema, each generated parent has a child, and the first has enough to page', async () => {
  const property = (schema, connectionSize) => {
    const amarillo = createAmarillo({ graph: { typeDefs: typeDefsOf(schema) }, database: true, connectionSize });
    for (const { child, parent } of [...schema.references, ...schema.manyToMany]) {
      const counts = amarillo
        .table(parent)
        .all()
        .map((row) => row[`${lower(child)}s`].length);
      expect(Math.min(...counts)).toBeGreaterThan(0);
      expect(counts[0]).toBeGreaterThanOrEqual(schema.isRelay ? connectionSize : 2);
    }
  };
  fc.assert(fc.property(aSchema, fc.integer({ min: 1, max: 12 }), property), { seed: 23, numRuns: 20 });
});
