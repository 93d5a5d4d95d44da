import { defineGraph, type Ref } from 'amarillo';

export const typeDefs = /* GraphQL */ `
  type Query {
    products: [Product!]!
    product(id: ID!): Product
    cart: Cart!
    order(id: ID!): Order
  }

  type Mutation {
    addToCart(productId: ID!, quantity: Int! = 1): Cart!
    changeQuantity(lineId: ID!, quantity: Int!): Cart!
    removeFromCart(lineId: ID!): Cart!
  }

  type Subscription {
    orderChanged(orderId: ID!): Order!
  }

  type Product {
    id: ID!
    name: String!
    description: String!
    "In cents."
    price: Int!
    stock: Int!
    reviews: [Review!]!
  }

  type Review {
    id: ID!
    stars: Int!
    text: String!
  }

  type Cart {
    id: ID!
    lines: [CartLine!]!
    "In cents."
    total: Int!
  }

  type CartLine {
    id: ID!
    product: Product!
    quantity: Int!
  }

  type Order {
    id: ID!
    status: OrderStatus!
    products: [Product!]!
  }

  enum OrderStatus {
    PLACED
    SHIPPED
    DELIVERED
  }
`;

export default defineGraph({
  typeDefs,

  // The base state. Whatever it leaves out is generated.
  mocks: {
    Query: {
      products: [
        {
          id: '1',
          name: 'Kettle',
          description: 'Enamelled steel, for any hob.',
          price: 4900,
          stock: 3,
          reviews: [
            { id: 'r1', stars: 5, text: 'Boils fast and pours without a drip.' },
            { id: 'r2', stars: 4, text: 'The whistle wakes the whole house.' },
          ],
        },
        { id: '2', name: 'Teapot', description: 'Stoneware, holds six cups.', price: 3200, stock: 12 },
        { id: '3', name: 'Mug', description: 'Glazed by hand, 350 ml.', price: 1250, stock: 40 },
      ],
      cart: { id: 'mine', lines: [] },
    },
    'Order:1001': { status: 'PLACED', products: ['2', '3'] },
  },

  // The script. Each step adds to the ones before it.
  deltas: {
    low: { 'Product:1': { stock: 1 } },
    soldOut: { 'Product:1': { stock: 0 } },
    shipped: { 'Order:1001': { status: 'SHIPPED' } },
    delivered: { 'Order:1001': { status: 'DELIVERED' } },
  },
  deltasCumulative: true,
  // The shop's screen sends several queries, and by default each would use up a step.
  advance: 'manual',

  // Real state: each instance has a store of its own.
  resolvers: (store) => {
    const cart = () => store.get('Query', 'ROOT', 'cart') as Ref;
    const lines = () => store.get(cart(), 'lines') as Ref[];
    const quantityOf = (line: Ref) => store.get(line, 'quantity') as number;
    const lineWithId = (id: unknown) => {
      const line = lines().find(({ $ref }) => $ref.key === id);
      if (!line) throw new Error(`The cart has no line ${String(id)}.`);
      return line;
    };

    return {
      Mutation: {
        addToCart(_parent, { productId, quantity }: { productId: string; quantity: number }) {
          const line = lines().find((each) => store.get(each, ['product', 'id']) === productId);
          const wanted = quantity + (line ? quantityOf(line) : 0);
          if (wanted > (store.get('Product', productId, 'stock') as number)) throw new Error('Not enough in stock.');
          if (line) store.set(line, 'quantity', wanted);
          else store.set(cart(), 'lines', [...lines(), { id: `line-${productId}`, product: productId, quantity }]);
          return cart();
        },
        changeQuantity(_parent, { lineId, quantity }) {
          store.set(lineWithId(lineId), 'quantity', quantity);
          return cart();
        },
        removeFromCart(_parent, { lineId }) {
          const { key } = lineWithId(lineId).$ref;
          store.set(
            cart(),
            'lines',
            lines().filter(({ $ref }) => $ref.key !== key),
          );
          return cart();
        },
      },
      Cart: {
        total: () =>
          lines().reduce((sum, line) => sum + quantityOf(line) * (store.get(line, ['product', 'price']) as number), 0),
      },
    };
  },
});
