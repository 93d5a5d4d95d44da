/** @jest-environment node */
import { createAmarillo } from 'amarillo';
import fc from 'fast-check';
import { dataOf } from '../support';

const NAMES = [
  ['Farm', 'Barn', 'Goat', 'Bell'],
  // Words that also mean something to a guess.
  ['Status', 'Order', 'Group', 'Series'],
  ['Filter', 'Key', 'Item', 'Total'],
];
const lower = (name) => name.toLowerCase();

/** For each pair of types, the later one may point at the earlier, or the two may be a many-to-many. */
const aSchema = fc
  .record({
    names: fc.constantFrom(...NAMES),
    count: fc.integer({ min: 2, max: 4 }),
    abstractKind: fc.constantFrom('interface', 'union'),
    idType: fc.constantFrom('ID', 'Int'),
    isRelay: fc.boolean(),
    kinds: fc.array(fc.constantFrom('none', 'required', 'optional', 'lists', 'join'), { minLength: 6, maxLength: 6 }),
  })
  .map(({ names, count, kinds, ...rest }) => {
    const types = names.slice(0, count);
    const pairs = types.flatMap((child, index) => types.slice(0, index).map((parent) => ({ child, parent })));
    const relations = pairs.map((pair, index) => ({ ...pair, kind: kinds[index] }));
    return {
      ...rest,
      types,
      references: relations.filter(({ kind }) => kind === 'required' || kind === 'optional'),
      manyToMany: relations.filter(({ kind }) => kind === 'lists' || kind === 'join'),
    };
  });

function typeDefsOf({ types, references, manyToMany, idType, isRelay, abstractKind }) {
  const list = (type) => `${lower(type)}s${isRelay ? `(first: Int): ${type}Connection!` : `: [${type}!]!`}`;
  const parts = types.map(
    (type) => `
      type ${type} { id: ${idType}!, slug: String!, size: Int!, archived: Boolean! }
      type ${type}Connection { nodes: [${type}!]!, pageInfo: PageInfo! }
      extend type Query { ${list(type)}, ${lower(type)}(id: ${idType}!): ${type}, ${lower(type)}sCount: Int! }
      extend type Query { ${lower(type)}BySlug(slug: String!): ${type} }
      input ${type}Input { size: Int }
      input ${type}Where { size: Int, not: ${type}Where, mystery: Int }
      extend type Mutation {
        create${type}(input: ${type}Input!): ${type}
        update${type}(id: ${idType}!, input: ${type}Input!): ${type}
        archive${type}(id: ${idType}!): ${type}
        update${type}BySlug(slug: String!, input: ${type}Input!): ${type}
        delete${type}(id: ${idType}!): Boolean
        deleteMany${type}(where: ${type}Where!): Int
      }`,
  );
  // The first two types are members of `Thing`, and each lists its own remarks.
  const members = types.slice(0, 2);
  parts.push(
    abstractKind === 'union' ? `union Thing = ${members.join(' | ')}` : `interface Thing { id: ${idType}! }`,
    ...members.map(
      (type) => `extend type ${type} ${abstractKind === 'union' ? '' : 'implements Thing'} { remarks: [Remark!]! }`,
    ),
    `type Remark { id: ID!, about: Thing }
     extend type Query { remarks: [Remark!]!, thing(id: ${idType}!): Thing }`,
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
  return `type Query { ok: Boolean } type Mutation { ok: Boolean } type PageInfo { hasNextPage: Boolean! } ${parts.join(' ')}`;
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
    slug: row.slug,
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

/** Each remark with the row that it is about, which must be the one that lists it. */
async function remarksIn(amarillo, { types, isRelay }) {
  const members = types.slice(0, 2);
  const lists = members.map(
    (type) => `${type}: ${lower(type)}s { ${isRelay ? 'nodes { id remarks { id } }' : 'id remarks { id }'} }`,
  );
  const fragments = members.map((type) => `... on ${type} { id }`).join(' ');
  const { remarks, ...parents } = await dataOf(
    amarillo,
    `{ ${lists.join(' ')} remarks { id about { __typename ${fragments} } } }`,
  );

  const pointing = remarks.flatMap(({ id, about }) => (about ? `${id} ${about.__typename}:${about.id}` : [])).sort();
  const listed = members.flatMap((type) =>
    rowsIn(parents[type]).flatMap((row) => row.remarks.map(({ id }) => `${id} ${type}:${row.id}`)),
  );
  expect(listed.sort()).toEqual(pointing);
  return pointing;
}

const anAction = fc.record({
  verb: fc.constantFrom(
    ...['create', 'create', 'update', 'move', 'archive', 'delete', 'link', 'unlink', 'step', 'reset'],
    ...['look up', 'look up', 'stub', 'update by slug', 'miss', 'delete many'],
  ),
  isByTable: fc.boolean(),
  picks: fc.array(fc.nat(50), { minLength: 3, maxLength: 3 }),
});

// The plain arrays change only in the rows that a write names. After a read they may gain rows, and no old row changes.
test.each([23, 24, 25])(
  'a write touches only the rows that it names, and a read changes nothing (seed %i)',
  async (seed) => {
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
      const added = { ...structuredClone(start[leaf][0]), slug: 'added', id: idType === 'Int' ? 900 : 'added' };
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

      /** For a step that may bring rows. The next agreement fails if it has changed any that were there. */
      const bringingRows = async (step) => {
        const [before, remarks] = [now(), await remarksIn(amarillo, schema)];
        await step();
        const after = startOf(amarillo, schema);
        const brought = types.map((type) => after[type].filter(({ id }) => !before[type].some((row) => row.id === id)));
        writes.push((all) => types.forEach((type, index) => all[type].push(...structuredClone(brought[index]))));
        expect(await remarksIn(amarillo, schema)).toEqual(expect.arrayContaining(remarks));
        const pointedAt = (row, parent) => [row[`${lower(parent)}Id`], row[`${lower(parent)}s`]].flat();
        // The old rows whose lists have gained one of those that were brought.
        return types.flatMap((parent) =>
          before[parent].filter(({ id }) => brought.flat().some((row) => pointedAt(row, parent).includes(id))),
        );
      };

      await expectAgreement(amarillo, schema, now());
      await remarksIn(amarillo, schema);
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
        } else if (verb === 'look up') {
          const unknown = literal({ id: idType === 'Int' ? 500 + picks[1] : `new ${type} ${picks[1]}` });
          const lookUps = [
            `${lower(type)}(${unknown})`,
            `${lower(type)}BySlug(slug: "new-${picks[1]}")`,
            `thing(${unknown})`,
          ];
          expect(await bringingRows(() => dataOf(amarillo, `{ ${pick(lookUps, 2)} { __typename } }`))).toEqual([]);
        } else if (verb === 'stub') {
          amarillo.stub('Stubbed', { data: { [`create${type}`]: { size: 99 } } });
          await bringingRows(() => dataOf(amarillo, `mutation Stubbed { create${type}(input: {}) { id size } }`));
        } else if (verb === 'miss') {
          const foreign = idType === 'ID' && pick(rows[types.find((each) => each !== type)], 1)?.id;
          const names =
            foreign && /^\w+-\d+$/.test(foreign) && !isByTable
              ? `update${type}(id: "${foreign}"`
              : `update${type}BySlug(slug: "none"`;
          await mutate(`${names}, input: { size: 98 }) { id }`);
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
          const { slug } = table.find(made.id);
          const lists = manyToMany.filter(({ child }) => child === type).map(({ parent }) => [`${lower(parent)}s`, []]);
          writes.push((all) =>
            all[type].push({
              id: made.id,
              slug,
              archived: false,
              ...Object.fromEntries([...keys, ...structuredClone(lists)]),
              ...values,
            }),
          );
        } else if (id === undefined) continue;
        else if (verb === 'update') await update({ size: picks[2] });
        else if (verb === 'update by slug') {
          const { slug } = table.find(id);
          await mutate(`update${type}BySlug(${literal({ slug })}, input: { size: 97 }) { id }`);
          writes.push(editing(type, id, (row) => (row.size = 97)));
        } else if (verb === 'delete many') {
          const { size } = table.find(id);
          const isUnderstood = isByTable;
          await mutate(
            `deleteMany${type}(where: { not: { not: { size: ${size} } }, ${isUnderstood ? '' : 'mystery: 1'} })`,
          );
          if (isUnderstood)
            writes.push(...rows[type].filter((row) => row.size === size).map((row) => removing(type, row.id)));
        } else if (verb === 'archive') {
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
              (row) =>
                (row[list] = [...row[list].filter((each) => each !== other), ...(verb === 'link' ? [other] : [])]),
            ),
          );
        }
        await expectAgreement(amarillo, schema, now());
      }
    };
    const origin = fc.constantFrom('generated', 'counted', 'stated');
    await fc.assert(fc.asyncProperty(aSchema, origin, fc.array(anAction, { minLength: 6, maxLength: 12 }), property), {
      seed,
      numRuns: 20,
    });
  },
  60_000,
);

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
