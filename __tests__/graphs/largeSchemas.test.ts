/** @jest-environment node */
import { createAmarillo } from 'amarillo';
import fc from 'fast-check';
import { buildClientSchema, buildSchema, getIntrospectionQuery, introspectionFromSchema, parse, print } from 'graphql';
import { indexSdl } from '../../src/schema/indexSdl';
import { ask, failureOf, isGraphql17, problemOf, send } from '../support';
import { printOperation, randomOperations } from '../support/randomOperations';

/** Past this size a schema is built only as far as it is used. */
const PADDING = `\n#${'-'.repeat(60_000)}\n`;

const GAPS = [' ', '\n', ' , ', '\r\n', '\t', ' # type X { "\n', ' #"""}\r', ' \uFEFF'];
const STRINGS = [
  '"a"',
  '""',
  '"} type Y {"',
  '"\\" # )"',
  '"\\\\"',
  '"""b"""',
  '"""\n  } " "" \\""" extend {\n"""',
  '""""""',
  '"""\\ #"""',
];
const KEYWORDS = ['type', 'input', 'on', 'extend', 'implements', 'schema', 'interface', 'repeatable', 'query'];

/** The tokens of a valid schema that has every kind of definition, with keywords for names and brackets in strings. */
function randomTokens(below) {
  const pick = (items) => items[below(items.length)];
  const maybe = (...tokens) => (below(2) ? tokens : []);
  const description = () => maybe(pick(STRINGS));
  const applied = () =>
    maybe('@', 'on', ...maybe('(', 'type', ':', '{', 'input', ':', '[', pick(STRINGS), pick(STRINGS), ']', '}', ')'));
  const objects = ['A', 'type', 'implements'].slice(0, 1 + below(3));
  const outputs = [...objects, 'Node', 'U', 'E', 'S', 'Int', 'String', 'Float'];
  const wrapped = (name) => (below(3) ? [name, ...maybe('!')] : ['[', name, ...maybe('!'), ']', ...maybe('!')]);
  const argument = () =>
    pick([
      ['s', ':', 'String', '=', pick(STRINGS)],
      ['i', ':', 'In', ...maybe('=', '{', 'on', ':', 'X', '}')],
      ['e', ':', 'E', '!'],
    ]);
  const field = (name) => [
    ...description(),
    name,
    ...maybe('(', ...description(), ...argument(), ')'),
    ':',
    ...wrapped(pick(outputs)),
    ...applied(),
    ...maybe('@', 'deprecated'),
  ];
  const fields = (names) => names.flatMap(field);
  const definitions = [
    [...description(), 'type', 'Query', '{', ...fields(KEYWORDS.slice(0, 4)), '}'],
    ['extend', 'type', 'Query', '{', ...fields(['more']), '}'],
    ['type', 'Mutation', '{', ...fields(['act']), '}'],
    ...objects.map((name) => [
      ...description(),
      'type',
      name,
      'implements',
      ...maybe('&'),
      'Node',
      '&',
      'Base',
      ...applied(),
      '{',
      'id',
      ':',
      'ID',
      '!',
      ...fields([pick(KEYWORDS)]),
      '}',
    ]),
    ['type', 'Late', '{', 'id', ':', 'ID', '!', '}'],
    ['extend', 'type', 'Late', 'implements', 'Base'],
    ['interface', 'Base', '{', 'id', ':', 'ID', '!', '}'],
    ['interface', 'Node', 'implements', 'Base', '{', 'id', ':', 'ID', '!', '}'],
    [
      ...description(),
      'union',
      'U',
      ...applied(),
      '=',
      ...maybe('|'),
      ...objects.flatMap((name, index) => (index ? ['|', name] : [name])),
    ],
    ['extend', 'union', 'U', '=', 'Late'],
    ['enum', 'E', '{', ...description(), 'X', 'type', ...maybe('@', 'deprecated', '(', 'reason', ':', '"}"', ')'), '}'],
    ['input', 'In', '{', 'on', ':', 'E', ...maybe('=', 'X'), 'type', ':', '[', 'In', '!', ']', '}'],
    [
      ...description(),
      'scalar',
      'S',
      ...applied(),
      ...maybe('@', 'specifiedBy', '(', 'url', ':', '"https://example.com/uuid"', ')'),
    ],
    [
      'directive',
      '@',
      'on',
      '(',
      'type',
      ':',
      'S',
      ')',
      ...maybe('repeatable'),
      'on',
      ...maybe('|'),
      'OBJECT',
      '|',
      'FIELD_DEFINITION',
      '|',
      'UNION',
      '|',
      'SCALAR',
    ],
    maybe(...description(), 'schema', '{', 'query', ':', 'Query', 'mutation', ':', 'Mutation', '}'),
  ];
  return definitions
    .map((tokens) => [below(100), tokens])
    .sort(([a], [b]) => a - b)
    .flatMap(([, tokens]) => tokens);
}

function diceOf(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat(1e9)), { seed, numRuns: 3_000 });
  let position = 0;
  return (limit) => numbers[position++ % numbers.length] % limit;
}

const spelled = (tokens, below) => tokens.map((token) => token + GAPS[below(GAPS.length)]).join('');
const seeds = (count) => Array.from({ length: count }, (_seed, index) => index);
const outcomeOf = async (typeDefs, queries) => {
  const amarillo = createAmarillo({ graph: { typeDefs }, onProblem() {} });
  const answers = await Promise.all(
    queries.map((query) => send(amarillo, query).catch((error) => error.result ?? error.message)),
  );
  // The answers have the problems too.
  amarillo.reset();
  return answers;
};

test.each(seeds(12))(
  "a lazy schema answers, refuses and describes itself as graphql's own does: seed %i",
  async (seed) => {
    const below = diceOf(seed);
    const sdl = spelled(randomTokens(below), below);
    const schema = buildSchema(sdl);
    const valid = randomOperations(schema, 6, seed).map((operation) => printOperation(operation));
    const invalid = [
      '{ typ }',
      '{ ... on Nod { id } }',
      'query($f: ID, $u: Inn) { more { x } }',
      '{ ... on Late { id } }',
    ];
    const queries = [
      ...valid,
      ...invalid,
      getIntrospectionQuery({ specifiedByUrl: true, directiveIsRepeatable: true, schemaDescription: true }),
    ];

    const expected = await outcomeOf(sdl, queries);
    expect(expected.slice(0, valid.length).filter(({ data }) => data)).toHaveLength(valid.length);
    expect(await outcomeOf(sdl + PADDING, queries)).toEqual(expected);

    const fillers = seeds(200).map((index) => `scalar Filler${index}`);
    const introspection = introspectionFromSchema(buildSchema([sdl, ...fillers].join('\n')));
    expect(await outcomeOf(introspection, queries)).toEqual(await outcomeOf(buildClientSchema(introspection), queries));
  },
);

// The indexer has no public entry of its own, and a schema that it gave up on would still load.
test("the indexer finds what graphql's parser finds, and takes no broken text for whole", () => {
  const attempt = (work) => {
    try {
      return work();
    } catch {
      return undefined;
    }
  };
  const printedWhole = (definition) => print(definition.node());
  const printedInParts = (definition) => {
    const split =
      /Object|Interface/.test(definition.kind) && !/Input/.test(definition.kind) ? definition.split() : undefined;
    return split
      ? print({ ...split.head(), fields: split.fields.map((field) => field.node()) })
      : printedWhole(definition);
  };
  let broken = 0;
  for (const seed of seeds(300)) {
    const below = diceOf(seed % 20);
    const tokens = randomTokens(below);
    const damage = diceOf(seed);
    if (seed >= 20)
      tokens.splice(
        damage(tokens.length),
        damage(2),
        ...[['{', '}', '(', '"', '"""', 'type', '@', '|', '#'][damage(9)]].slice(damage(2)),
      );
    const text = spelled(tokens, damage);
    const parsed = attempt(() => parse(text).definitions);
    // The indexer leaves operations to the parser.
    if (parsed?.some(({ kind }) => kind === 'OperationDefinition')) continue;
    broken += Number(!parsed);
    for (const printed of [printedWhole, printedInParts])
      expect(attempt(() => indexSdl(text).map(printed))).toEqual(parsed?.map((node) => print(node)));
    if (parsed)
      expect(indexSdl(text).map(({ name, interfaces }) => [name, interfaces])).toEqual(
        parsed.map(({ name, interfaces }) => [name?.value ?? '', interfaces?.map((each) => each.name.value) ?? []]),
      );
  }
  expect(broken).toBeGreaterThan(100);
});

test('a fault in a large schema is reported, with its line, when a request comes to it', async () => {
  const typeDefs = `type Query { fine: Int, pet: Pet }\ntype Pet { age: Int }\ntype Far {\n  a: Nope\n}\nextend type Query { far: Far }${PADDING}`;
  expect(await ask({ typeDefs }, '{ fine pet { age } }')).toMatchObject({ pet: { age: expect.any(Number) } });
  const amarillo = createAmarillo({ graph: { typeDefs } });
  await failureOf(send(amarillo, '{ far { __typename } }'));
  expect(problemOf(amarillo)).toContain('typeDefs, line 4, column 6: Unknown type "Nope".');
});

describe.each([
  ['small', ''],
  ['large', PADDING],
])('the parts of a %s schema merge', (_size, padding) => {
  const ORDER = 'type Query { order: Order! } type Order { id: ID! }';

  test.each([
    [
      'a field that two declare alike',
      [ORDER, 'extend type Order { n: Int }', 'extend type Order { "Said." n(unit: String): Int! }'],
      '{ order { n(unit: "x") } }',
    ],
    [
      'enums, unions and scalars',
      [
        ORDER,
        'scalar S enum E { A } union U = Order',
        'scalar S enum E { A B } union U = Order extend type Order { e(e: E): U, s: S }',
      ],
      '{ order { s e(e: B) { __typename } } }',
    ],
    [
      'two schema blocks',
      [`${ORDER} schema { query: Query }`, 'schema { query: Query } type Mutation { n: Int }'],
      'mutation { n }',
    ],
    [
      'a subgraph with no query root',
      ['type Mutation { n: Part } type Part @key(fields: "id") { id: ID! }'],
      'mutation { n { id } }',
    ],
    [
      'Federation 1',
      [
        `${ORDER} directive @key(fields: _FieldSet!) repeatable on OBJECT`,
        'type Order @key(fields: "id") @extends { id: ID! @external, n: Int }',
      ],
      '{ order { id n } }',
    ],
    [
      'an interface object',
      [
        'type Query { m: Media! } interface Media @key(fields: "id") { id: ID! } type Book implements Media { id: ID! }',
        'type Media @key(fields: "id") @interfaceObject { id: ID!, stars: Int! }',
      ],
      '{ m { stars ... on Book { stars } } }',
    ],
    [
      'nested arrays, functions, schemas, operations and empty parts',
      [[() => parse(ORDER)], buildSchema('type Query { n: Int }'), '', 'query Swept { gone }'],
      '{ n order { id } }',
    ],
  ])('%s', async (_what, parts, query) => {
    expect(Object.values(await ask({ typeDefs: [...parts, padding] }, query))).not.toContain(null);
  });
});

test('an error in one of several parts quotes that part', () => {
  const typeDefs = ['type Query { a: Int }\ntype Order { size: Int }', '\nextend type Order {\n  size: String\n}'];
  expect(() => createAmarillo({ graph: { typeDefs } })).toThrow(
    'typeDefs[1], line 3, column 3: Field "Order.size" can only be defined once.\n    size: String',
  );
});

// graphql 17 reads `{}` as an operation, which a part may hold.
(isGraphql17 ? test.skip : test)('a part that holds only braces is an error, not an empty part', () => {
  const typeDefs = ['type Query { a: Int }', '{}'];
  expect(() => createAmarillo({ graph: { typeDefs } })).toThrow('typeDefs[1], line 1, column 3: Syntax Error');
});
