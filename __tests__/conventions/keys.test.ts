/** @jest-environment node */
import { observe, printed } from '../support';
import { pottery, potteryWith, rows } from '../support/pottery';
import { serverOf } from '../support/server';

// Each key of `conventions`, on names that say nothing.

const stating = (name, line, options?) => potteryWith({ fields: { [name]: line } }, options);
const withRoles = (roles, more = {}) => potteryWith({ fields: { 'Query.pots': { arguments: roles } }, ...more });
const idsOf = (list) => list.map(({ id }) => id).join();

const MODES = { 'no back end': { realistic: false }, realistic: {}, database: { database: { Pot: 12 } } };

describe('of the whole schema', () => {
  test('me gives whoever is signed in, follows a login, and is still a look-up', async () => {
    const fields = { 'Mutation.enter': { link: 'Query.whoever', arguments: { handle: { field: 'name' } } } };
    const ask = potteryWith({ me: 'Query.whoever', fields });
    expect([(await ask('{ whoever { id } }')).id, await ask.ids('myPots')]).toEqual(['ines', 'b']);

    await ask('mutation { enter(handle: "Joao") { id } }');

    expect([(await ask('{ whoever { id } }')).id, await ask.ids('myPots')]).toEqual(['joao', 'a']);
    expect((await ask('{ whoever(id: "ines") { id } }')).id).toBe('ines');
  });

  test.each(Object.keys(MODES))('ids are digits with %s', async (mode) => {
    const ask = serverOf(pottery, { ...MODES[mode], conventions: { ids: 'numbers' } });
    const pots = await ask('{ pots { id formerly } }');

    expect(pots.flatMap(({ id, formerly }) => [id, formerly]).join('')).toMatch(/^\d+$/);
    expect(new Set(pots.map(({ id }) => id)).size).toBe(pots.length);
  });

  test('such ids count the rows of a table, and a new row gets the next', async () => {
    const ask = potteryWith({ ids: 'numbers' }, { database: { Mark: 2 } });
    ask.amarillo.table('Mark').insert();
    expect(await ask.ids('marks')).toBe('1,2,3');
  });

  test('operators hold inside a comparison and after a name, overrule a guess, and may be words of logic', async () => {
    const ask = potteryWith({ operators: { no_less: 'gte', eq: 'lt', either: 'or' } });

    expect(await ask.ids('pots(pick: { weight: { no_less: 5 } })')).toBe('b');
    expect(await ask.ids('pots(weight_no_less: 5)')).toBe('b');
    expect(await ask.ids('pots(pick: { weight: { eq: 5 } })')).toBe('a');
    expect(await ask.ids('pots(pick: { either: [{ title: "Urn" }, { title: "Vase" }] })')).toBe('a,c');
  });

  test.each(['weight: null', 'pick: { weight: { eq: null } }', 'pick: { weight: null }', 'pick: { potter: null }'])(
    'nullFilters makes a test of %s',
    async (filter) => {
      expect(await potteryWith({ nullFilters: true }).ids(`pots(${filter})`)).toBe('c');
      expect(await potteryWith({}).ids(`pots(${filter})`)).toBe('a,b,c');
    },
  );

  test('typenameInInputs passes over it in variables and in the text, but not inside JSON', async () => {
    const typeDefs = 'type Query { echo(in: In): Json } input In { inner: [In!], data: Json } scalar Json';
    const mocks = { Query: { echo: (args) => args.in } };
    const ask = serverOf(typeDefs, { realistic: false, mocks, conventions: { typenameInInputs: true } });
    const given = { __typename: 'A', inner: [{ __typename: 'B' }], data: { __typename: 'C' } };

    expect(await ask('query ($in: In) { echo(in: $in) }', { in: given })).toEqual({ inner: [{}], data: given.data });
    expect(await ask('{ echo(in: { __typename: "A", data: { __typename: "C" } }) }')).toEqual({ data: given.data });
  });

  test('snakeCase takes a capital first letter', async () => {
    const [pot] = await potteryWith({ snakeCase: true })('{ Pots(Weight: 5) { Title } }');
    expect(pot).toEqual({ Title: 'Jug' });
  });
});

describe('of a type', () => {
  const stoke = { 'Mutation.stoke': { update: 'Kiln', arguments: { which: 'id' } } };
  const kilns = (database) =>
    potteryWith(
      {
        types: { Kiln: { key: 'bay' } },
        fields: { ...stoke, 'Query.bay': { arguments: { code: 'id' } }, 'Pot.firedIn': { references: 'Kiln' } },
      },
      { database },
    );

  test('key gives a table whose rows are found, changed and pointed at by it', async () => {
    const ask = kilns({ Kiln: ['x', 'y'].map((bay) => ({ bay, heat: 1 })), Pot: [{ id: 'a', firedIn: 'y' }] });
    await ask('mutation { stoke(which: "y", heat: 9) { bay } }');

    expect(await ask('{ kilns { heat } }')).toEqual([{ heat: 1 }, { heat: 9 }]);
    expect([await ask('{ bay(code: "y") { heat } }'), await ask('{ bay(code: "z") { heat } }')]).toEqual([
      { heat: 9 },
      null,
    ]);

    ask.amarillo.table('Kiln').delete('y');
    expect(await ask('{ pots { firedIn } }')).toEqual([{ firedIn: null }]);
  });

  test('beside such a key, generated rows still have ids of their own for the cache', async () => {
    const list = await kilns({ Kiln: 200 })('{ kilns { id bay } }');
    expect([new Set(list.map(({ id }) => id)).size, new Set(list.map(({ bay }) => bay)).size]).toEqual([200, 200]);
  });

  describe.each(['realistic', 'database'])('rows and facts make a page, under %s', (mode) => {
    const conventions = {
      types: { Crate: { rows: 'top.things', total: 'top.howMany', hasNext: 'top.more' } },
      fields: { 'Query.crate': { arguments: { text: 'search', n: 'limit' } } },
    };
    const things = rows.Pot.map(({ id, title }) => ({ id, title }));
    const options = mode === 'database' ? {} : { database: false, mocks: { Query: { crate: { top: { things } } } } };

    test.each([
      ['n: 2', { howMany: 3, more: true, things: [{ id: 'a' }, { id: 'b' }] }],
      ['n: 2, skip: 2', { howMany: 3, more: false, things: [{ id: 'c' }] }],
      ['text: "urn"', { howMany: 1, more: false, things: [{ id: 'c' }] }],
    ])('%s', async (args, top) => {
      expect(
        await potteryWith(conventions, options)(`{ crate(${args}) { top { things { id } howMany more } } }`),
      ).toEqual({ top });
    });
  });

  test('search names the fields to look in, and searchNext those to try if no row is found', async () => {
    const searching = (stated) => withRoles({ by: 'search' }, { types: { Pot: stated } });

    expect(await searching({ search: ['blurb'] }).ids('pots(by: "jug")')).toBe('a');
    expect(await searching({ search: ['blurb'] }).ids('pots(by: "urn")')).toBe('');
    expect(await searching({ search: ['blurb'], searchNext: ['title'] }).ids('pots(by: "urn")')).toBe('c');
  });

  test('sorts says what a value sorts by', async () => {
    const ask = withRoles(
      { along: 'sort' },
      { types: { Pot: { sorts: { HEAVIEST: '-weight', BY_MAKER: 'potter.name' } } } },
    );
    expect([await ask.ids('pots(along: HEAVIEST)'), await ask.ids('pots(along: BY_MAKER)')]).toEqual([
      'c,b,a',
      'b,a,c',
    ]);
  });

  test('unique lets a mutation find its row by a field', async () => {
    const fields = {
      'Mutation.stoke': { update: 'Pot', arguments: { which: { field: 'title' }, heat: { field: 'weight' } } },
    };
    const ask = potteryWith({ types: { Pot: { unique: ['title'] } }, fields });
    await ask('mutation { stoke(which: "Urn", heat: 7) { heat } }');
    expect(await ask.ids('pots(weight: 7)')).toBe('c');
  });

  test('joins makes two lists the two ends of a join type', async () => {
    const database = { ...rows, Guild: [{ id: 'g' }], Oath: [{ id: 'o', who: 'joao', to: 'g' }] };
    const ask = potteryWith(
      { types: { Oath: { joins: ['who', 'to'] } }, fields: { 'Guild.roll': { through: 'Oath' } } },
      { database },
    );
    expect(await ask('{ potters { guilds { roll { id } } } }')).toEqual([
      { guilds: [] },
      { guilds: [{ roll: [{ id: 'joao' }] }] },
    ]);

    ask.amarillo.table('Potter').delete('joao');
    expect(ask.amarillo.table('Oath').all()).toEqual([]);
  });
});

describe('of an argument', () => {
  test('a role for an input holds wherever that input is used, under one for a path', async () => {
    const inputs = { 'Pick.along': 'sort', 'Pick2.called': { field: 'name' }, 'Bounds.is_': { operator: 'gt' } };
    const ask = potteryWith({ inputs });

    expect(await ask.ids('pots(pick: { along: "title" })')).toBe('b,c,a');
    expect(await ask.ids('pots(pick: { potter: { called: "Joao" } })')).toBe('a');
    expect(await ask.ids('pots(pick: { weight: { is_: 1 } })')).toBe('b');
    expect(await withRoles({ 'pick.along': 'ignore' }, { inputs }).ids('pots(pick: { along: "title" })')).toBe('a,b,c');
  });

  test.each([
    [{ by: { field: 'potter.name' } }, 'by: "Joao"', 'a'],
    [{ by: { field: 'mould.potter.name', operator: 'startsWith' } }, 'by: "In"', 'c'],
    [{ by: { search: ['title', 'potter.name'] } }, 'by: "JU ines"', 'b'],
    [{ by: { field: 'title', everything: ['*'] } }, 'by: "*"', 'a,b,c'],
    [{ by: { field: 'blurb', loose: true } }, 'by: "like"', 'a'],
    [{ by: { field: 'title', operator: 'not' } }, 'by: "Jug"', 'a,c'],
    [{ from: { owner: 'Potter' } }, 'from: "ines"', 'b'],
    [{ from: 'id' }, 'from: "c"', 'c'],
    [{ 'pick.potter.called': { field: 'name' } }, 'pick: { potter: { called: "Ines" } }', 'b'],
  ])('%j with %s', async (roles, args, ids) => expect(await withRoles(roles).ids(`pots(${args})`)).toBe(ids));
});

describe('of a list or a relation', () => {
  test.each([
    ['Query.pots', { sort: '-title' }, 'pots', 'a,c,b'],
    ['Query.pots', { firstPage: 0 }, 'pots(limit: 2, page: 1)', 'c'],
    ['Query.pots', { negativeLimit: 'last' }, 'pots(limit: -1)', 'c'],
    ['Query.stuff', { main: true }, 'stuff', 'a,b,c'],
    ['Query.stuff', { share: [1, 3] }, 'stuff', 'b'],
    ['Query.stuff', { mine: true }, 'stuff', 'b'],
    ['Query.stuff', { sameAs: 'myPots' }, 'stuff', 'b'],
  ])('%s with %j', async (name, line, list, ids) => {
    expect(await potteryWith({ me: 'Query.whoever', fields: { [name]: line } }).ids(list)).toBe(ids);
  });

  test('through says which side of a join type the owner is on', async () => {
    const database = { ...rows, Esteem: [{ id: 'e', from: 'ines', for: 'joao' }] };
    const idols = async (through) =>
      (await stating('Potter.idols', { through }, { database })('{ potters { idols { id } } }')).map((each) =>
        idsOf(each.idols),
      );
    expect([await idols('Esteem.from'), await idols('Esteem.for')]).toEqual([
      ['joao', ''],
      ['', 'ines'],
    ]);
  });

  test('ancestors and descendants follow a reference', async () => {
    const lineages = async (line) =>
      (await stating('Pot.lineage', line)('{ pots { lineage { id } } }')).map(({ lineage }) => idsOf(lineage));
    expect(await lineages({ ancestors: 'mould' })).toEqual(['', 'a', 'a,b']);
    expect(await lineages({ descendants: 'mould' })).toEqual(['b,c', 'c', '']);
  });

  test('required deletes a row with the one that it points at', async () => {
    const ask = stating('Pot.potter', { required: true }, { database: { ...rows, Pot: rows.Pot.slice(0, 2) } });
    ask.amarillo.table('Potter').delete('joao');
    expect(await ask.ids('pots')).toBe('b');
  });

  test("firstOf gives a list's first row", async () => {
    const ask = potteryWith({
      fields: { 'Potter.works': { inverse: 'potter' }, 'Potter.pride': { firstOf: 'works' } },
    });
    expect(await ask('{ potters { pride { id } } }')).toEqual([{ pride: { id: 'b' } }, { pride: { id: 'a' } }]);
  });

  test('sameAs makes a foreign key, by which a row can be moved', async () => {
    const ask = stating('Pot.makerRef', { sameAs: 'potter.id' });
    ask.amarillo.table('Pot').update('c', { makerRef: 'ines' });
    expect((await ask('{ pots { makerRef potter { id } } }')).at(-1)).toEqual({
      makerRef: 'ines',
      potter: { id: 'ines' },
    });
  });
});

describe.each(Object.keys(MODES))('of a generated value, with %s', (mode) => {
  const fields = {
    'Pot.formerly': { sameAs: 'id' },
    'Pot.signed': { sameAs: 'potter.name' },
    'Pot.phase': { values: ['fired', 'wet', 'cracked'] },
    'Pot.extra': { values: [{ glaze: ['tin'] }] },
    'Pot.wire': { like: 'Email' },
  };
  const start = (options = {}) =>
    serverOf(pottery, { ...MODES[mode], listLength: 60, connectionSize: 60, conventions: { fields }, ...options });

  test('sameAs, values and like shape it', async () => {
    const pots = await start()('{ pots { id formerly signed potter { name } phase extra wire } }');
    const count = (phase) => pots.filter((pot) => pot.phase === phase).length;

    for (const { id, potter, ...pot } of pots)
      expect(pot).toMatchObject({
        formerly: id,
        signed: potter?.name ?? null,
        extra: { glaze: ['tin'] },
        wire: expect.stringContaining('@'),
      });
    expect(count('fired') + count('wet') + count('cracked')).toBe(pots.length);
    expect(Math.min(count('fired') - pots.length / 2, count('wet'), count('cracked'))).toBeGreaterThan(0);
  });

  test('a mock wins', async () => {
    const given = { formerly: 'old', phase: 'lost', wire: 'none' };
    expect((await start({ mocks: { Pot: given } })('{ pots { formerly phase wire } }'))[0]).toEqual(given);
  });
});

test("a filter treats values as an enum's", async () => {
  const ask = stating('Pot.phase', { values: ['fired', 'wet'] }, { database: { Pot: 4 } });
  const count = async (phase) => (await ask(`{ pots(phase: "${phase}") { id } }`)).length;
  expect([await count('WET'), await count('all'), await count('lost')]).toEqual([1, 4, 0]);
});

test('two fields that are the same as each other end', async () => {
  const fields = { 'Pot.wire': { sameAs: 'signed' }, 'Pot.signed': { sameAs: 'wire' } };
  const [{ wire, signed }] = await potteryWith({ fields })('{ pots { wire signed } }');
  expect(wire).toBe(signed);
});

describe('of a number', () => {
  test('count counts a list for the same arguments, bare or in an object', async () => {
    const ask = potteryWith({
      fields: {
        'Query.pots': { arguments: { by: { field: 'potter.name' } } },
        'Query.tally': { count: 'Query.pots' },
        'Query.howMany': { count: 'Query.pots' },
        'Potter.works': { inverse: 'potter' },
        'Potter.total': { count: 'Potter.works' },
      },
    });
    expect([await ask('{ tally(by: "Joao") { figure } }'), await ask('{ howMany }')]).toEqual([{ figure: 1 }, 3]);
    expect(await ask('{ potters { total } }')).toEqual([{ total: 1 }, { total: 1 }]);
  });

  test('aggregate computes its leaves, in all or by group', async () => {
    const ask = potteryWith({
      types: { Pot: { sorts: { STAGE: 'phase' } } },
      fields: {
        'Query.ledger': { aggregate: 'Pot', arguments: { split: 'group' } },
        'Figures.heap': { compute: 'sum', of: 'weight' },
        'Figures.heads': { compute: 'count' },
        'Figures.of': { compute: 'keys' },
      },
    });
    expect(await ask('{ ledger { heap heads } }')).toEqual([{ heap: 6, heads: 3 }]);
    expect(await ask('{ ledger(pick: { title: "Jug" }) { heap } }')).toEqual([{ heap: 5 }]);
    expect(await ask('{ ledger(split: [STAGE]) { of heads } }')).toEqual([
      { of: { phase: 'wet' }, heads: 1 },
      { of: { phase: 'fired' }, heads: 2 },
    ]);
  });
});

describe('of a mutation', () => {
  test('all takes every row, unless an id picks one', async () => {
    const start = () =>
      stating('Mutation.sweep', { update: 'Pot', all: true, set: { weight: 0 }, arguments: { only: 'id' } });
    const [all, one] = [start(), start()];

    expect([await all('mutation { sweep }'), await all.ids('pots(weight: 0)')]).toEqual([3, 'a,b,c']);
    expect([await one('mutation { sweep(only: "b") }'), await one.ids('pots(weight: 0)')]).toEqual([1, 'b']);
  });

  test('all counts the rows of a mutation with no arguments', async () => {
    const ask = stating('Mutation.idle', { delete: 'Mark', all: true });
    expect([await ask('mutation { idle }'), await ask.ids('marks')]).toEqual([2, '']);
  });

  test('operators add to a number, and change a relation', async () => {
    const roles = {
      by: { field: 'weight', operator: 'increment' },
      put: { field: 'marks', operator: 'connect' },
      take: { field: 'marks', operator: 'disconnect' },
    };
    const ask = stating('Mutation.nudge', { update: 'Pot', arguments: roles });
    expect(await ask('mutation { nudge(id: "b", by: 2, put: ["n"], take: ["m"]) { weight marks { id } } }')).toEqual({
      weight: 7,
      marks: [{ id: 'n' }],
    });
  });

  test.each([
    [{ under: { field: 'weight', operator: 'lt' } }, 'under: 9', ['a', 'b']],
    [{ makerName: { field: 'potter.name' } }, 'makerName: "Ines"', ['b']],
    [{ maker: { field: 'potter' } }, 'maker: "joao"', ['a']],
  ])('a delete picks its rows by %j, and holds says what the payload is for', async (roles, args, which) => {
    const holdings = {
      'Outcome.tally': { holds: 'count' },
      'Outcome.which': { holds: 'ids' },
      'Outcome.gripes': { holds: 'errors' },
    };
    const ask = potteryWith({ fields: { 'Mutation.cull': { delete: 'Pot', arguments: roles }, ...holdings } });

    expect(await ask(`mutation { cull(${args}) { tally which gripes } }`)).toEqual({
      tally: which.length,
      which,
      gripes: [],
    });
    expect((await ask('{ pots { id } }')).length).toBe(3 - which.length);
  });

  test('a list of values inserts a row for each item', async () => {
    const ask = stating('Mutation.throwAll', {
      insert: 'Pot',
      arguments: { batch: 'values', 'batch.called': { field: 'title' } },
    });
    await ask('mutation { throwAll(batch: [{ called: "One" }, { called: "Two" }]) }');
    expect((await ask('{ pots { title } }')).slice(3)).toEqual([{ title: 'One' }, { title: 'Two' }]);
  });

  test('owner links a new row, and holds stamps it', async () => {
    const fields = {
      'Mutation.mould': { insert: 'Pot', arguments: { for: { owner: 'Potter' } } },
      'Potter.works': { inverse: 'potter' },
      'Pot.touched': { like: 'DateTime', holds: 'updated' },
    };
    const ask = potteryWith({ fields }, { now: '2030-01-02T03:04:05Z' });
    expect(await ask('mutation { mould(for: "joao") { potter { id } touched } }')).toEqual({
      potter: { id: 'joao' },
      touched: '2030-01-02T03:04:05.000Z',
    });
  });

  describe('of an interface', () => {
    const fields = {
      'Mutation.stamp': { link: 'Ware.marks', arguments: { on: 'id', mark: { field: 'marks' } } },
      'Mutation.polish': { update: 'Ware', arguments: { on: 'id' } },
      'Mutation.buff': { update: 'Ware', arguments: { on: 'id' } },
      'Mutation.smash': { delete: 'Ware', arguments: { on: 'id' } },
    };

    test('the id says which member is linked, updated or deleted', async () => {
      const ask = potteryWith({ fields });
      await ask('mutation { stamp(on: "t", mark: "m") }');
      expect(await ask('mutation { polish(on: ["t", "a"], shine: 3) { __typename shine marks { id } } }')).toEqual([
        { __typename: 'Tile', shine: 3, marks: [{ id: 'm' }] },
        { __typename: 'Pot', shine: 3, marks: [] },
      ]);

      await ask('mutation { smash(on: "t") }');
      expect([await ask.ids('tiles'), await ask.ids('pots')]).toEqual(['', 'a,b,c']);
    });

    test.each([
      ['digits', pottery, { ids: 'numbers' }],
      ['an Int', pottery.replaceAll('ID', 'Int'), {}],
    ])('generated ids say which member where they are %s', async (_form, typeDefs, more) => {
      const database = { Pot: 2, Tile: [{ shine: 0 }] };
      const ask = serverOf(typeDefs, { database, conventions: { fields, ...more } });
      const ids = [await ask.ids('tiles'), await ask.ids('pots'), ask.amarillo.table('Tile').insert({}).id].join();
      const [tile] = ids.split(',');

      expect(new Set(ids.match(/\b\d{1,10}\b/g)).size).toBe(4);
      expect(await ask(`mutation { buff(on: ${tile}, shine: 3) { __typename shine } }`)).toEqual({
        __typename: 'Tile',
        shine: 3,
      });
    });

    test('an id that two members have changes neither, and says so', async () => {
      const ask = potteryWith({ fields }, { database: { ...rows, Tile: [{ id: 'a' }] } });
      await ask('mutation { smash(on: "a") }');

      expect([await ask.ids('tiles'), await ask.ids('pots')]).toEqual(['a', 'a,b,c']);
      expect(printed()).toEqual([expect.stringContaining('since Pot and Tile each have one with the id "a"')]);
    });

    test.each(['realistic', 'database'])('no row is made up under %s', async (mode) => {
      const ask = serverOf(pottery, { [mode]: true, conventions: { fields } });
      const before = [await ask.ids('tiles'), await ask.ids('pots')];
      const [id] = before[0].split(',');

      expect(await ask(`mutation { buff(on: "${id}", shine: 3) { __typename id shine } }`)).toEqual({
        __typename: 'Tile',
        id,
        shine: 3,
      });
      await ask('mutation { stamp(on: "unheard", mark: "m") }');
      expect([await ask.ids('tiles'), await ask.ids('pots')]).toEqual(before);
    });

    test("a line about the interface's field holds for each member", async () => {
      const ask = potteryWith(
        { fields: { 'Ware.shine': { values: [4] }, 'Pot.shine': { values: [5] } } },
        { database: { Pot: 1, Tile: 1 } },
      );
      expect([await ask('{ tiles { shine } }'), await ask('{ pots { shine } }')]).toEqual([
        [{ shine: 4 }],
        [{ shine: 5 }],
      ]);
    });
  });
});

describe('a pattern', () => {
  const pattern = { 'Mutation.make_*_thing': { insert: '*' } };

  test('gives what it matched to its value, in any case, and passes over a name that it does not fit', async () => {
    const ask = potteryWith({ fields: pattern });
    await ask(
      'mutation { make_Pot_thing(title: "New") { id } make_mark_thing(id: "o") { id } make_no_thing(title: "No") { id } }',
    );
    expect([(await ask('{ pots { id } }')).length, await ask.ids('marks')]).toEqual([4, 'm,n,o']);
  });

  test('loses to an exact name, even one of an outer layer', async () => {
    const graph = { typeDefs: pottery, conventions: { fields: { 'Mutation.make_mark_thing': false } } };
    const ask = potteryWith({ fields: pattern }, { graph });
    await ask('mutation { make_mark_thing(id: "o") { id } }');
    expect(await ask.ids('marks')).toBe('m,n');
  });

  test('may stand for the type, in each section', async () => {
    const ask = potteryWith({
      types: { 'P*': { search: ['title'] } },
      inputs: { 'Pi*.along': 'search' },
      fields: { '*.formerly': { sameAs: 'id' } },
    });
    expect(await ask('{ pots(pick: { along: "jug" }) { formerly } }')).toEqual([{ formerly: 'b' }]);
  });
});

test('a subscription tells of the changes that it is stated to, and that its arguments ask for', async () => {
  const ask = potteryWith({
    fields: {
      'Subscription.rumour': {
        type: 'Pot',
        on: ['insert', 'update'],
        arguments: { what: 'change', by: { field: 'title' } },
      },
      'Gossip.how': { holds: 'change' },
    },
  });
  const listen = (args) => {
    const heard = [];
    observe(ask.amarillo.link, `subscription { rumour${args} { how what { title } } }`).subscribe(({ data }) =>
      heard.push(`${data.rumour.how} ${data.rumour.what.title}`),
    );
    return heard;
  };
  const heard = ['', '(what: UPDATED)', '(by: "New")'].map(listen);
  await ask.amarillo.settled();

  const { insert, update, delete: remove } = ask.amarillo.table('Pot');
  insert({ title: 'New' });
  update('a', { weight: 2 });
  remove('b');
  await ask.amarillo.settled();

  expect(heard).toEqual([['insert New', 'update Vase'], ['update Vase'], ['insert New']]);
  expect(printed()).toEqual([]);
});
