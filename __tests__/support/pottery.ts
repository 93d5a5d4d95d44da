import { serverOf } from './server';

/** A schema in which no name can be guessed, other than those of types, lists and `id`. */
export const pottery = `
  type Query {
    whoever(id: ID): Potter, myPots: [Pot!]!, potters: [Potter!]!, kilns: [Kiln!]!, tiles: [Tile!]!, marks: [Mark!]!
    pots(pick: Pick, by: String, weight: Int, weight_no_less: Int, phase: String, along: Along, from: ID, limit: Int, page: Int): [Pot!]!
    crate(text: String, n: Int, skip: Int): Crate!, tally(by: String): Tally!, howMany(by: String): Int!
    ledger(split: [Along!], pick: Pick): [Figures!]!, bay(code: String!): Kiln, stuff: [Pot!]!
  }
  type Mutation {
    stoke(which: ID!, heat: Int!): Kiln, sweep(only: ID): Int, idle: Int
    make_Pot_thing(title: String!): Pot, make_mark_thing(id: ID): Mark, make_no_thing(title: String): Pot
    stamp(on: ID!, mark: ID!): Boolean, polish(on: [ID!]!, shine: Int): [Ware!]!, buff(on: ID!, shine: Int): Ware, smash(on: ID!): ID
    nudge(id: ID!, by: Int, put: [ID!], take: [ID!]): Pot, cull(under: Int, maker: ID, makerName: String): Outcome
    throwAll(batch: [Lump!]!): Int, enter(handle: String): Potter, mould(for: ID, title: String): Pot
  }
  type Subscription { rumour(what: Happening, by: String): Gossip, murmur: Pot }
  type Potter { id: ID!, name: String!, works: [Pot!]!, guilds: [Guild!]!, idols: [Potter!]!, pride: Pot, total: Int! }
  type Guild { id: ID!, roll: [Potter!]! }
  type Oath { id: ID!, who: Potter, to: Guild }
  type Esteem { id: ID!, from: Potter!, for: Potter! }
  type Kiln { bay: String!, heat: Int!, id: Int! }
  interface Ware { id: ID!, marks: [Mark!]!, shine: Int }
  type Pot implements Ware {
    id: ID!, formerly: ID!, title: String!, blurb: String, weight: Int, phase: String!, wire: String!, dusty: Boolean!, shine: Int
    potter: Potter, signed: String, makerRef: ID, firedIn: String, marks: [Mark!]!, extra: Json, touched: String
    mould: Pot, lineage: [Pot!]!
  }
  type Tile implements Ware { id: ID!, marks: [Mark!]!, shine: Int }
  type Mark { id: ID! }
  type Crate { top: Stack!, width: Int! }
  type Stack { things: [Pot!]!, howMany: Int!, more: Boolean! }
  type Tally { figure: Int!, note: String }
  type Figures { heap: Int, heads: Int, of: Json }
  type Outcome { tally: Int!, which: [ID!]!, gripes: [String!]! }
  type Gossip { who: Potter, what: Pot, how: String }
  input Pick { weight: Bounds, title: String, along: String, either: [Pick!], potter: Pick2 }
  input Pick2 { called: String }
  input Bounds { no_less: Int, is_: Int, eq: Int }
  input Lump { called: String! }
  enum Along { HEAVIEST BY_MAKER STAGE }
  enum Happening { CREATED UPDATED }
  scalar Json
`;

export const rows = {
  Potter: [
    { id: 'ines', name: 'Ines' },
    { id: 'joao', name: 'Joao' },
  ],
  Pot: [
    {
      id: 'a',
      title: 'Vase',
      blurb: 'Like a jug',
      weight: 1,
      potter: 'joao',
      phase: 'wet',
      dusty: true,
      marks: [],
      mould: null,
    },
    {
      id: 'b',
      title: 'Jug',
      blurb: null,
      weight: 5,
      potter: 'ines',
      phase: 'fired',
      dusty: true,
      marks: ['m'],
      mould: 'a',
    },
    {
      id: 'c',
      title: 'Urn',
      blurb: null,
      weight: null,
      potter: null,
      phase: 'fired',
      dusty: true,
      marks: [],
      mould: 'b',
    },
  ],
  Tile: [{ id: 't', marks: [], shine: 0 }],
  Mark: [{ id: 'm' }, { id: 'n' }],
};

export const potteryWith = (conventions, options = {}) =>
  serverOf(pottery, { database: rows, conventions, ...options });
