/** @jest-environment node */
import { createAmarillo } from 'amarillo';
import { printed, send } from '../support';
import { typeDefs as board } from '../support/board';
import { command } from '../support/command';
import * as dialects from '../support/dialects';
import { pottery } from '../support/pottery';
import { projectWith } from '../support/projects';
import { trialsOf } from '../support/sameRows';

// With what `explain --json` prints, a copy of a schema with meaningless names picks, orders and changes the same rows.

jest.setTimeout(120_000);

const SCHEMAS = { ...dialects, appsync: `${dialects.appsync} scalar AWSDateTime`, board };

const explain = (typeDefs, amarillo, ...args) =>
  command(
    projectWith({
      'schema.graphql': typeDefs,
      'package.json': JSON.stringify({ amarillo: { schema: 'schema.graphql', ...amarillo } }),
    }),
    'explain',
    ...args,
  );
const modelOf = async (typeDefs, settings = {}) => JSON.parse((await explain(typeDefs, settings, '--json')).output);

async function differencesOn(typeDefs, model, told = model) {
  const trials = await trialsOf({ createAmarillo, send, typeDefs, model, told, rounds: 6 });
  // Random page numbers earn a warning, which another test covers.
  expect(printed().filter((line) => !line.includes('page 0'))).toEqual([]);
  return {
    count: trials.length,
    different: trials.filter(({ guessed, stated }) => JSON.stringify(guessed) !== JSON.stringify(stated)),
  };
}

test.each(Object.keys(SCHEMAS))('the %s schema', async (name) => {
  const { count, different } = await differencesOn(SCHEMAS[name], await modelOf(SCHEMAS[name]));
  expect(different).toEqual([]);
  expect(count).toBeGreaterThan(20);
});

test('with only its types stated, such a copy does differ', async () => {
  const model = await modelOf(board);
  const { count, different } = await differencesOn(board, model, { types: model.types });
  expect(different.length).toBeGreaterThan(count / 4);
});

test('what the project has stated is printed too, with its patterns filled in', async () => {
  const conventions = {
    ids: 'numbers',
    fields: { 'Mutation.make_*_thing': { insert: '*' }, 'Pot.wire': { like: 'Email' }, 'Mutation.idle': false },
  };
  expect(await modelOf(pottery, { conventions })).toMatchObject({
    ids: 'numbers',
    fields: { 'Mutation.make_mark_thing': { insert: 'Mark' }, 'Pot.wire': { like: 'Email' }, 'Mutation.idle': false },
  });
});

test('explain puts first what would hurt, covers every list, and names the types of the schema', async () => {
  const typeDefs = `
    type Query { ovens: [Kiln!]!, shop: Shop!, find(text: String): Found!, pots: [Pot!]! }
    type Mutation { updatePot(which: String!, weight: Int): Pot, ping(potId: ID): Boolean, hum: Int, stamp(on: ID!): Ware }
    type Shop { shelved(limit: Int): [Pot!]! }
    union Found = Hits | Kiln
    type Hits { best(first: Int): [Pot!]!, worst: [Tile!]! }
    type Kiln { bay: ID!, heat: Int }
    interface Ware { id: ID! }
    type Pot implements Ware { id: ID!, weight: Int }
    type Tile implements Ware { id: ID! }`;
  const [, harmful, unclear, lists] = (await explain(typeDefs)).output.split('\n\n');

  expect(harmful).toMatch(
    /^Likely to break a screen \(2\)\n.*updatePot.*changes none.\n.*"which": "id".*\n.*Kiln has no table.*\n.*"key": "bay"/,
  );
  expect(unclear.match(/"Mutation.*/g)).toEqual([
    '"Mutation.ping": { "update": "Pot" } } }',
    '"Mutation.hum": false } }',
    '"Mutation.stamp": { "update": "Ware" } } }',
  ]);
  expect(lists).toMatch(/Shop.shelved is read as a list of Pot[^]*Hits.best is read as a list of Pot/);
});

test('explain offers the path to rows that are nested, and a filter where no argument can be an id', async () => {
  const { output } = await explain(`
    type Query { crate(limit: Int, offset: Int): Crate!, pots: [Pot!]! }
    type Mutation { updatePot(input: PotInput!): Pot }
    type Crate { top: Stack! }
    type Stack { things: [Pot!]! }
    type Pot { id: ID!, glaze: String }
    input PotInput { glaze: String }`);

  expect(output).toContain('{ "types": { "Crate": { "rows": "top.things" } } }');
  expect(output).toContain('{ "arguments": { "input.glaze": "filter" } }');
});

test('the copy agrees where names overlap, and where only an id leads back', async () => {
  const typeDefs = `
    type Query { pots(options: PotOptions): [Pot!]!, kilns(options: PotOptions): [Kiln!]!, labels: [Label!]!, glazes: [Glaze!]! }
    type Mutation { updatePot(potId: ID!, input: PotInput!): Pot }
    type Pot { id: ID!, name: String!, options: [Glaze!]!, label: Label }
    type Glaze { id: ID!, name: String!, kilnsCount(name: String): Int! }
    type Kiln { id: ID!, name: String! }
    type Label { id: ID!, potId: ID! }
    input PotOptions { sort: NameSort, take: Int }
    input NameSort { name: Direction }
    input PotInput { id: ID!, name: String }
    enum Direction { ASC DESC }`;
  const model = await modelOf(typeDefs);

  expect(model.fields['Label.potId']).toEqual({ references: 'Pot', inverse: 'label' });
  expect(model.fields['Mutation.updatePot'].arguments).toEqual({ potId: 'id', 'input.name': { field: 'name' } });
  expect(model.fields['Query.pots'].arguments['options.sort']).toBe('ignore');
  expect(model.fields['Glaze.kilnsCount']).toBeUndefined();
  expect((await differencesOn(typeDefs, model)).different).toEqual([]);
});

test('the copy agrees on which of two ids wins, on an id that is a value too, and on an id that is no filter', async () => {
  const typeDefs = `
    type Query { kilns: [Kiln!]!, shelves(id: ID!): [Shelf!]!, accounts: [Account!]! }
    type Mutation { updateKiln(id: ID, kilnId: ID, heat: Int!): Kiln, createKiln(account: AccountInput!): Kiln }
    type Kiln { id: ID!, heat: Int, account: Account }
    type Shelf { id: ID! }
    type Account { id: ID!, accountId: ID }
    input AccountInput { accountId: ID! }`;
  const model = await modelOf(typeDefs);

  expect(model.fields['Mutation.updateKiln'].arguments).toMatchObject({ id: 'fallbackId', kilnId: 'id' });
  expect(model.inputs['AccountInput.accountId']).toEqual({ field: 'accountId', id: true });
  expect((await differencesOn(typeDefs, model)).different).toEqual([]);
});

test('the copy agrees on an id inside a value, and is told what picks an object with no table', async () => {
  const typeDefs = `
    type Query { kilns: [Kiln!]!, photos: [Photo!]!, settings: Settings }
    type Mutation { createKiln(name: String!, banner: PhotoInput!): Kiln, updateAlarm(key: String!, loud: Boolean): Alarm }
    type Kiln { id: ID!, name: String!, banner: Photo }
    type Photo { id: ID! }
    type Settings { alarms: [Alarm!]! }
    type Alarm { key: String, loud: Boolean }
    input PhotoInput { photoId: ID! }`;
  const model = await modelOf(typeDefs);

  expect(Object.keys(model.fields['Mutation.createKiln'].arguments).sort()).toEqual(['banner', 'name']);
  expect(model.types.Alarm).toEqual({ unique: ['key'] });
  expect((await differencesOn(typeDefs, model)).different).toEqual([]);
});
