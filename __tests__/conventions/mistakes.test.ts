/** @jest-environment node */
import { printed, problemOf, send } from '../support';
import { potteryWith } from '../support/pottery';

// A statement is obeyed, or says why it cannot be. An error names the convention that would cure it.

const field = (name, line) => ({ fields: { [name]: line } });
const role = (path, stated) => field('Query.pots', { arguments: { [path]: stated } });

test.each([
  [{ nulFilters: true }, 'Did you mean "nullFilters"?'],
  [{ ids: 'number' }, 'Did you mean "numbers"?'],
  [{ me: 'Query.whoevr' }, 'Did you mean "whoever"?'],
  [{ me: 'Query.potters' }, 'does not give one object'],
  [{ me: 'Query.bay' }, 'needs arguments'],
  [{ operators: { no_less: 'gtee' } }, 'Did you mean "gte"?'],
  [{ types: { Klin: { key: 'bay' } } }, 'Did you mean "Kiln"?'],
  [{ types: { Kiln: { kye: 'bay' } } }, 'Did you mean "key"?'],
  [{ types: { Kiln: { key: 'bya' } } }, 'Did you mean "bay"?'],
  [{ types: { Pot: { key: 'dusty' } } }, 'too few values'],
  [{ types: { Crate: { rows: 'top.thing' } } }, 'Did you mean "things"?'],
  [{ types: { Crate: { rows: 'width' } } }, 'is no list'],
  [{ types: { Crate: { total: 'width' } } }, 'Add "rows"'],
  [{ types: { Oath: { joins: ['who', 'id'] } } }, 'must point at one row'],
  [{ inputs: { 'Pik.along': 'sort' } }, 'Did you mean "Pick"?'],
  [{ inputs: { 'Pick.alog': 'sort' } }, 'Did you mean "along"?'],
  [{ inputs: { 'Pick.along': 'srot' } }, 'Did you mean "sort"?'],
  [{ inputs: { 'Pick.along': { field: 'titel' } } }, 'Did you mean "title"?'],
  [{ inputs: { 'Pick.along': 'limit' } }, 'it is of type String'],
  [field('Mutation.mak_*_thing', { insert: '*' }), 'the pattern matches no name'],
  [field('Mutation.make_n*_thing', { insert: '*' }), 'no object type of the schema'],
  [field('Mutation.mould', { insert: 'Ware' }), 'Name a member, such as "Pot"'],
  [field('Mutation.mould', { insert: 'Pot', all: true }), 'all does nothing, since it needs an update or a delete'],
  [field('Pot.formerly', { sameAs: 'idd' }), 'Did you mean "id"?'],
  [field('Pot.formerly', { sameAs: 'potter' }), 'but Pot.potter is of type Potter'],
  [field('Pot.formerly', { sameAs: 'id', like: 'UUID' }), 'has both sameAs and like'],
  [field('Pot.weight', { values: [1, 'two'] }), 'was given "two"'],
  [field('Pot.weight', { like: 'Email' }), 'cannot hold a Email'],
  [field('Pot.wire', { like: 'Emial' }), 'Did you mean "Email"?'],
  [field('Pot.potter', { values: [null] }), 'is a relation'],
  [field('Pot.title', { required: true }), 'does not point at one row'],
  [field('Pot.title', { count: 'Query.pots' }), 'neither a number nor an object with one number'],
  [field('Query.howMany', { count: 'Query.crate' }), 'Query.crate is no list'],
  [field('Query.ledger', { aggregate: 'Tally' }), 'Tally has no table'],
  [field('Pot.weight', { aggregate: 'Guild' }), 'Pot and Guild have no relation'],
  [field('Pot.title', { references: 'Potter', inverse: 'nme' }), 'Did you mean "name"?'],
  [field('Figures.heap', { compute: 'sum', of: 'wieght' }), 'Did you mean "weight"?'],
  [field('Potter.guilds', { through: 'Esteem' }), 'does not point at both Potter and Guild'],
  [field('Query.stuff', { mine: true }), 'State "me"'],
  [field('Subscription.murmur', { on: ['inserted'] }), 'must be an array of "insert"'],
  [role('by', { field: 'potter.nme' }), 'Did you mean "name"?'],
  [role('weight', { search: ['title'] }), 'it is of type Int'],
  [role('from', { owner: 'Tile' }), 'Tile and Pot have no relation'],
  [role('by', 'group'), 'is no aggregate'],
  [field('Ware.shine', { firstPage: 0 }), '["Ware.shine"]: firstPage does nothing'],
  [field('P*.weight', { firstPage: 0 }), '["P*.weight"]: firstPage does nothing'],
  [{ types: { 'Cr*': { total: 'width' } } }, '["Cr*"]: total does nothing'],
])('%j is refused: %s', (conventions, message) => {
  expect(() => potteryWith(conventions)).toThrow(message);
});

test.each([
  [field('Mutation.idle', { update: 'Pot', set: { dusty: false } }), 'no argument says which Pot it is about'],
  [field('Mutation.smash', { delete: 'Pot', set: { dusty: false }, arguments: { on: 'id' } }), 'set does nothing'],
  [
    field('Mutation.nudge', { update: 'Pot', arguments: { by: { field: 'dusty' } } }),
    'Pot.dusty cannot hold a value of type Int',
  ],
  [field('Query.crate', { arguments: { n: 'limit' } }), 'Query.crate is no list'],
  [field('Potter.works', { inverse: 'title' }), 'Pot.title does not lead back to Potter'],
  [field('Pot.potter', { where: { name: 'Ines' } }), 'where does nothing'],
  [field('Ware.marks', { inverse: 'id' }), 'Mark.id does not lead back to Pot'],
  [role('by', 'limit'), 'it is of type String'],
  [role('by', 'filter'), 'it is not known which field of Pot it is about'],
  [role('by', { field: 'dusty' }), 'Pot.dusty cannot be compared'],
])('%j was always accepted, so it warns, once: %s', (conventions, message) => {
  potteryWith(conventions);
  potteryWith(conventions);
  expect(printed()).toEqual([expect.stringContaining(message)]);
});

test('what needs tables is let be under realistic, since one project may use both', async () => {
  const fields = {
    'Query.ledger': { aggregate: 'Pot', arguments: { split: 'group' } },
    'Pot.title': { references: 'Mark' },
  };
  expect(await potteryWith({ fields }, { database: false }).ids('marks')).not.toBe('');
});

describe('a refused request', () => {
  const problemWith = async (query, variables?) => {
    const { amarillo } = potteryWith({});
    await send(amarillo, query, variables).catch(() => {});
    return problemOf(amarillo);
  };
  const byPick = 'query ($pick: Pick) { pots(pick: $pick) { id } }';

  test.each([
    ['{ my_pots { id } }', undefined, '{ "snakeCase": true }'],
    ['{ pots { Title } }', undefined, '{ "snakeCase": true }'],
    [byPick, { pick: { Title: 'Jug' } }, '{ "snakeCase": true }'],
    [byPick, { pick: { weight: { __typename: 'Bounds' } } }, '{ "typenameInInputs": true }'],
    ['{ pots(pick: { __typename: "Pick" }) { id } }', undefined, '{ "typenameInInputs": true }'],
  ])('%s with %j names %s', async (query, variables, line) => {
    expect((await problemWith(query, variables)).match(/"conventions": .*/g)).toEqual([`"conventions": ${line}`]);
  });

  test('names none that would not cure it', async () => {
    expect(await problemWith('{ no_such_field }')).not.toContain('conventions');
  });
});

describe('page 0', () => {
  test('warns once page 1 has repeated it', async () => {
    const ask = potteryWith({});
    await ask.ids('pots(limit: 2, page: 0)');
    expect(printed()).toEqual([]);

    await ask.ids('pots(limit: 2, page: 1)');
    expect(printed()).toEqual([expect.stringMatching(/page 0 and page 1 of Query.pots .* \{ "firstPage": 0 \}/)]);
  });

  test.each([0, 1])('is let be where pages are stated to start at %i', async (firstPage) => {
    const ask = potteryWith(
      { firstPage },
      { graph: { typeDefs: 'type Query { pots(limit: Int, page: Int): [Int] }' }, database: true },
    );
    await ask('{ a: pots(limit: 2, page: 0), b: pots(limit: 2, page: 1) }');
    expect(printed()).toEqual([]);
  });
});

test('a pattern that is obeyed on one field passes over the others', async () => {
  const ask = potteryWith(field('Query.pot*', { firstPage: 0 }));

  expect(await ask('{ pots(limit: 1, page: 1) { id } }')).not.toEqual(await ask('{ pots(limit: 1, page: 0) { id } }'));
});
