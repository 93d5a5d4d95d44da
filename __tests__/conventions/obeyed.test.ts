/** @jest-environment node */
import { diceOf } from '../support/sequences';
import { serverOf } from '../support/server';

// For seeded statements on fields with meaningless names, the rows that are picked and changed are a plain reference's.

const COLUMNS = {
  qa: { type: 'Int', values: [1, 2, 3, 4] },
  qb: { type: 'String', values: ['ash', 'bash', 'cedar', 'dune'] },
  qc: { type: 'Boolean', values: [true, false] },
};
const PARENTS = [
  { qk: 'p', qb: 'ash' },
  { qk: 'q', qb: 'cedar' },
];

const TESTS = {
  eq: (value, operand) => value === operand,
  ne: (value, operand) => value !== operand,
  gt: (value, operand) => value > operand,
  lte: (value, operand) => value <= operand,
  in: (value, operand) => operand.includes(value),
  contains: (value, operand) => value.includes(operand),
};
const OPERATORS = { Int: ['eq', 'ne', 'gt', 'lte', 'in'], String: ['eq', 'ne', 'in', 'contains'], Boolean: ['eq'] };

const valueAt = (row, path) => (path === 'qp.qb' ? PARENTS.find(({ qk }) => qk === row.qp).qb : row[path]);

/** A random field, with its statement and one call of it. */
class Case {
  arguments = [];

  constructor(seed) {
    this.dice = diceOf(seed);
    const { pick } = this.dice;
    this.rows = Array.from({ length: 8 }, (_, index) => ({
      qk: `r${index}`,
      qp: pick(PARENTS).qk,
      ...Object.fromEntries(Object.entries(COLUMNS).map(([name, { values }]) => [name, pick(values)])),
    }));
  }

  /** Adds an argument, at the top or inside an input object, and states its role for the field or for that input. */
  add(type, role, value) {
    const place = this.dice.pick(['top', 'path', 'input']);
    this.arguments.push({ name: `zz${this.arguments.length}`, type, role, value, place });
  }

  /** Adds one to three tests, and gives the rows that pass them all. */
  addTests() {
    const { pick, below } = this.dice;
    const tests = Array.from({ length: 1 + below(3) }, () => {
      const field = pick([...Object.keys(COLUMNS), 'qp.qb']);
      const { type, values } = COLUMNS[field.slice(-2)];
      const operator = pick(OPERATORS[type]);
      const operand = operator === 'in' ? [pick(values), pick(values)] : pick(values);
      this.add(operator === 'in' ? `[${type}!]` : type, { field, operator }, operand);
      return (row) => TESTS[operator](valueAt(row, field), operand);
    });
    return this.rows.filter((row) => tests.every((passes) => passes(row)));
  }

  /** Adds a value for some of the columns, and gives what a row then becomes. */
  addValues() {
    const { pick, chance } = this.dice;
    const changes = Object.entries(COLUMNS).flatMap(([field, { type, values }]) => {
      if (field !== 'qb' && chance(40)) return [];
      const [value, isAdded] = [pick(values), type === 'Int' && chance(40)];
      this.add(type, isAdded ? { field, operator: 'increment' } : { field }, value);
      return (row) => ({ ...row, [field]: isAdded ? row[field] + value : value });
    });
    return (row) => changes.reduce((changed, change) => change(changed), row);
  }

  /** Starts a back end on which the field is stated, and calls it. */
  async run(root, result, statement) {
    const [top, inner] = [true, false].map((isTop) =>
      this.arguments.filter(({ place }) => (place === 'top') === isTop),
    );
    const list = (some, text) => some.map(text).join(', ');
    const declared = (some) => list(some, ({ name, type }) => `${name}: ${type}`);
    const passed = (some) => list(some, ({ name, value }) => `${name}: ${JSON.stringify(value)}`);
    const rolesAt = (wanted, prefix) =>
      Object.fromEntries(
        this.arguments.filter(({ place }) => place === wanted).map(({ name, role }) => [prefix + name, role]),
      );

    const ask = serverOf(
      `type Query { all: [Row!]! } type Mutation { idle: Int }
       extend type ${root} { zf(${declared(top)} zi: Inner): ${result} }
       input Inner { ${declared(inner)} unused: Int }
       type Row { qk: ID!, qa: Int!, qb: String!, qc: Boolean!, qp: Parent! } type Parent { qk: ID!, qb: String! }`,
      {
        database: { Row: this.rows, Parent: PARENTS },
        conventions: {
          types: { Row: { key: 'qk' }, Parent: { key: 'qk' } },
          inputs: rolesAt('input', 'Inner.'),
          fields: { [`${root}.zf`]: { ...statement, arguments: { ...rolesAt('top', ''), ...rolesAt('path', 'zi.') } } },
        },
      },
    );
    const answer = await ask(
      `${root.toLowerCase()} { zf(${passed(top)} zi: { ${passed(inner)} }) ${result === 'Int' ? '' : '{ qk }'} }`,
    );
    expect(ask.amarillo.calls()[0].ignored).toEqual([]);
    const table = ask.amarillo.table('Row').all();
    return { answer, rows: table.map((row) => ({ ...row, qp: row.qp.qk })) };
  }
}

const SEEDS = Array.from({ length: 60 }, (_, seed) => seed);

test.each(SEEDS)('a list picks, orders and cuts its rows, with seed %i', async (seed) => {
  const each = new Case(seed);
  const { pick, below, chance } = each.dice;
  let expected = each.addTests();
  const [column, isReversed, offset, limit] = [pick(['qa', 'qb']), chance(50), below(2), 1 + below(4)];
  expected = expected.toSorted((a, b) => Number(a[column] > b[column]) - Number(a[column] < b[column]));
  expected = (isReversed ? expected.toReversed() : expected).slice(offset, offset + limit);
  each.add('String', 'sort', column);
  each.add('Boolean', 'reverse', isReversed);
  each.add('Int', 'offset', offset);
  each.add('Int', 'limit', limit);

  const { answer } = await each.run('Query', '[Row!]!', { main: true });
  expect(answer).toEqual(expected.map(({ qk }) => ({ qk })));
});

test.each(SEEDS)('an update or a delete changes the rows that it picks and no other, with seed %i', async (seed) => {
  const each = new Case(seed);
  const { pick, chance } = each.dice;
  const way = pick(['id', 'ids', 'tests', 'all']);
  const ids = way === 'id' ? [pick(each.rows).qk] : [...new Set([pick(each.rows).qk, pick(each.rows).qk])];
  if (way === 'id') each.add('ID', 'id', ids[0]);
  if (way === 'ids') each.add('[ID!]', 'id', ids);
  const picked = way === 'tests' ? each.addTests() : each.rows.filter(({ qk }) => way === 'all' || ids.includes(qk));
  const change = chance(60) ? each.addValues() : undefined;

  const { answer, rows } = await each.run('Mutation', 'Int', {
    [change ? 'update' : 'delete']: 'Row',
    all: way === 'all',
  });
  expect(rows).toEqual(each.rows.flatMap((row) => (picked.includes(row) ? (change?.(row) ?? []) : row)));
  if (way !== 'id') expect(answer).toBe(picked.length);
});

test.each(SEEDS.slice(0, 20))('an insert adds the row that it is given, with seed %i', async (seed) => {
  const each = new Case(seed);
  const { pick } = each.dice;
  const row = { qk: 'new', qp: pick(PARENTS).qk, qa: pick(COLUMNS.qa.values), qb: pick(COLUMNS.qb.values), qc: true };
  each.add('ID', 'id', row.qk);
  each.add('String', { field: 'qp' }, row.qp);
  each.add('Int', { field: 'qa' }, row.qa);
  each.add('String', { field: 'qb' }, row.qb);

  const { answer, rows } = await each.run('Mutation', 'Row', { insert: 'Row', set: { qc: true } });
  expect([answer, rows]).toEqual([{ qk: 'new' }, [...each.rows, row]]);
});
