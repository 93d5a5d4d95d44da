import { readFileSync } from 'node:fs';
import { gql, InMemoryCache } from '@apollo/client';
import { createFragmentRegistry } from '@apollo/client/cache';
import { useFragment, useSuspenseFragment } from '@apollo/client/react';
import { createAmarillo } from 'amarillo';
import * as apollo from './fixtures/fragments/generated/apollo';
import { useFragment as unmask } from './fixtures/fragments/generated/client/fragment-masking';
import {
  HitRowFragmentDoc,
  MakerLineFragmentDoc,
  ProductCardFragmentDoc as CARD,
  ProductsDocument,
} from './fixtures/fragments/generated/client/graphql';
import { dataOf, failureOf, problemOf, send } from './support';
import { renderWith } from './support/render';

const typeDefs = readFileSync('__tests__/fixtures/fragments/schema.graphql', 'utf8');
const graph = { typeDefs, mocks: { Product: { stock: 3 } }, deltas: { soldOut: { Product: { stock: 0 } } } };
const start = (options = {}) => createAmarillo({ graph, ...options });

function MaskedCard({ product }) {
  const { name, stock, maker } = unmask(CARD, product);
  return `${name} by ${unmask(MakerLineFragmentDoc, maker).name}: ${stock}`;
}

test("a fixture serves a prop under Code Generator's masking", () => {
  const amarillo = start();
  renderWith(amarillo, <MaskedCard product={amarillo.fixture(CARD, { name: 'Samovar', maker: { name: 'Tula' } })} />);
  expect(document.body.textContent).toBe('Samovar by Tula: 3');
  expect([amarillo.calls(), amarillo.cursor()]).toEqual([[], -1]);
});

describe.each([
  ['useFragment', useFragment],
  ['useSuspenseFragment', useSuspenseFragment],
])('%s', (_name, useHook) => {
  const seen = [];
  function Card({ product }) {
    const { data } = useHook({ fragment: apollo.ProductCardFragmentDoc, fragmentName: 'ProductCard', from: product });
    const maker = useHook({ fragment: apollo.MakerLineFragmentDoc, from: data.maker }).data;
    seen.push(`${data.name} by ${maker.name}: ${data.stock}`);
    return seen.at(-1);
  }

  test.each([true, false])(
    'is complete on the first render, and follows the step (dataMasking: %s)',
    async (dataMasking) => {
      seen.length = 0;
      const amarillo = start();
      const product = amarillo.fixture(apollo.ProductCardFragmentDoc, { name: 'Samovar', maker: { name: 'Tula' } });
      renderWith(amarillo, <Card product={product} />, { dataMasking });
      expect(seen[0]).toBe('Samovar by Tula: 3');

      await amarillo.step();
      expect(document.body.textContent).toBe('Samovar by Tula: 0');
    },
  );
});

describe.each([false, true])('with realistic: %s', (realistic) => {
  test('a query for the same id agrees, and two fixtures are two entities', async () => {
    const amarillo = start({ realistic });
    const fields = 'id name note size { width height } tags { slug label } maker { id name country }';
    const fragment = gql(`fragment All${realistic} on Product { ${fields} }`);
    const stated = {
      name: 'Samovar',
      note: null,
      size: { width: 7 },
      tags: [{ label: 'New' }],
      maker: { name: 'Tula' },
    };
    const [first, second] = [amarillo.fixture(fragment, stated), amarillo.fixture(fragment)];

    expect(first).toMatchObject(stated);
    expect(first.id).not.toBe(second.id);
    for (const fixture of [first, second])
      expect(fixture).toMatchObject((await dataOf(amarillo, `{ product(id: "${fixture.id}") { ${fields} } }`)).product);
  });
});

test('it follows the step, seed and edge, and starts again after reset()', () => {
  const NOTE = gql('fragment Note on Product { note }');
  const amarillo = start();
  const first = amarillo.fixture(NOTE, { note: 'Mine' });
  amarillo.reset();

  expect(amarillo.fixture(NOTE)).toEqual({ ...first, note: expect.not.stringContaining('Mine') });
  expect(start({ at: 'soldOut' }).fixture(CARD).stock).toBe(0);
  expect(start({ seed: 1 }).fixture(CARD).name).not.toBe(start().fixture(CARD).name);
  expect(start({ edge: 'nulls' }).fixture(NOTE).note).toBeNull();
});

test('fragments on unions and interfaces, on the root, with variables and with @client fields', () => {
  const amarillo = start({ mocks: { Product: { price: ({ currency }) => currency.length } } });
  const price = gql('fragment Price on Product { price(currency: $currency) name @skip(if: $brief) chosen @client }');

  expect(amarillo.fixture(HitRowFragmentDoc, { country: 'Peru' })).toMatchObject({
    __typename: 'Maker',
    country: 'Peru',
  });
  expect(amarillo.fixture(gql('fragment Name on Named { name }'), { __typename: 'Product' }).id).toMatch(/^Product-/);
  expect(amarillo.fixture(gql('fragment Root on Query { products { stock } }')).products[0].stock).toBe(3);
  expect(amarillo.fixture(price, { id: '1', chosen: true }, { variables: { currency: 'EUR', brief: true } })).toEqual({
    __typename: 'Product',
    id: '1',
    price: 3,
    chosen: true,
  });
});

test('a type with keyFields is cached by them, and one with no id is only returned', () => {
  const amarillo = start();
  const fragments = createFragmentRegistry(gql('fragment Label on Tag { label }'));
  const { cache } = amarillo.createClient({
    cache: new InMemoryCache({ fragments, typePolicies: { Tag: { keyFields: ['slug'] } } }),
  });

  const tag = amarillo.fixture(gql('fragment Chip on Tag { ...Label }'), { label: 'New' });
  const size = amarillo.fixture(gql('fragment Box on Size { width }'), { width: 2 });

  expect(size).toEqual({ __typename: 'Size', width: 2 });
  expect(cache.extract()[cache.identify(tag)]).toEqual({ __typename: 'Tag', slug: tag.slug, label: 'New' });
});

test("an operation's fixture is what its query gets", async () => {
  const amarillo = start();
  const data = amarillo.fixture(ProductsDocument);
  expect((await amarillo.createClient().query({ query: ProductsDocument })).data).toEqual(data);
  expect(amarillo.fixture(ProductsDocument, { products: [{ name: 'Mug' }] }).products).toMatchObject([
    { name: 'Mug', stock: 3 },
  ]);
});

test.each([
  [
    'wrong data',
    [CARD, { stock: 'none' }],
    /fixture\(\) of fragment ProductCard: .*data.stock is "none", but Product.stock/s,
  ],
  [
    'an unknown type',
    [gql('fragment Typo on Prodcut { id }')],
    /on "Prodcut", which is no object.*Did you mean "Product"/,
  ],
  ['an unknown field', [gql('fragment Stok on Product { stok }')], /Cannot query field "stok"/],
  [
    'several fragments',
    [gql('fragment A on Tag { slug } fragment B on Tag { label }')],
    /"A", "B". Say which with \{ fragmentName \}/,
  ],
  ['a wrong name', [CARD, {}, { fragmentName: 'MakerLin' }], /Did you mean "MakerLine"/],
  ['a missing spread', [gql('fragment Outer on Tag { ...Inner }')], /spreads ...Inner, but does not hold it/],
  [
    'a missing variable',
    [gql('fragment Cost on Product { price(currency: $currency) }')],
    /Pass them as \{ variables \}.*\$currency/s,
  ],
  ['an async mock', [gql('fragment Land on Maker { country }')], /Maker.country has an async mock/],
  ['text', ['fragment A on Tag { slug }'], /must be a document made with gql/],
])("%s gets an error at the user's line", async (_name, args, message) => {
  const amarillo = start({ mocks: { Maker: { country: async () => 'Peru' } } });
  const error = await failureOf((async () => amarillo.fixture(...args))());
  expect(error.message).toMatch(message);
  expect(error.stack.split('\n').find((line) => /^\s+at /.test(line))).toContain('fixture.test.tsx');
});

test.each([
  [{ product: { name: 'Mug' } }, /data holds only "product", but the operation selects "products"/],
  [{ products: [{ isChosen: true }] }, /An @client field never reaches a server.*typePolicies/],
])('the stub data %j is a problem', async (data, message) => {
  const amarillo = start();
  amarillo.stub('Products', { data });
  await failureOf(send(amarillo, 'query Products { products { name } }'));
  expect(problemOf(amarillo)).toMatch(message);
});

describe.each([{ realistic: true }, { database: true }])('a step does not undo a mutation, with %j', (mode) => {
  const typeDefs = `
    type Query { lamp(id: ID!): Lamp, lamps: [Lamp!]!, makers: [Maker!]! }
    type Lamp { id: ID!, name: String!, watts: Int!, stock: Int!, maker: Maker! }
    type Maker { id: ID!, town: String! }
    type Mutation {
      updateLamp(id: ID!, name: String, makerId: ID): Lamp!
      updateMaker(id: ID!, town: String!): Maker!
      deleteLamp(id: ID!): Boolean!
    }`;
  const fragment = gql('fragment Shade on Lamp { id name watts stock maker { id town } }');
  async function after(mutation) {
    const graph = { typeDefs, deltas: [{ Lamp: { stock: 0, watts: 0 } }] };
    const amarillo = createAmarillo({ graph, advance: 'manual', ...mode });
    const client = amarillo.createClient();
    amarillo.fixture(fragment, { id: '1', name: 'Old', watts: 40, maker: { id: '1', town: 'Ayr' } });
    await client.mutate({ mutation: gql(`mutation { ${mutation} }`) });
    client.cache.evict({ id: 'Lamp:1' });
    await amarillo.step();
    return client.readFragment({ id: 'Lamp:1', fragment });
  }

  test.each([
    ['updateLamp(id: 1, name: "New") { id }', { name: 'New', maker: { town: 'Ayr' } }],
    ['updateMaker(id: 1, town: "Rye") { id }', { name: 'Old', maker: { town: 'Rye' } }],
    ['updateLamp(id: 1, makerId: 2) { id }', { name: 'Old', maker: { id: '2' } }],
  ])('%s', async (mutation, expected) => {
    expect(await after(mutation)).toMatchObject({ watts: 40, stock: 0, ...expected });
  });

  test('deleteLamp', async () => expect(await after('deleteLamp(id: 1)')).toBeNull());
});
