/** @jest-environment node */
import { createAmarillo } from 'amarillo';
import { dataOf } from '../support';

const typeDefs = `
  scalar DateTime scalar Date scalar Decimal
  enum OrderStatus { PENDING PAID SHIPPED DELIVERED CANCELLED }
  enum TaskStatus { TODO IN_PROGRESS DONE }
  type Query {
    users(first: Int): [User!]!, products(first: Int): [Product!]!, orders(first: Int): [Order!]!, invoices(first: Int): [Invoice!]!
    posts(first: Int): [Post!]!, projects(first: Int): [Project!]!, addresses(first: Int): [Address!]!, events(first: Int): [Event!]!
    shops: [Shop!]!, widgets(first: Int): [Widget!]!
  }
  type Mutation { updateUser(id: ID!, name: String!): User!, shipOrder(id: ID!): Order! }
  type User {
    id: ID!, name: String!, firstName: String!, lastName: String!, initials: String!, username: String!, email: String!, avatarUrl: String!
    jobTitle: String!, company: String!, age: Int!, birthDate: Date!
  }
  type Product { id: ID!, name: String!, slug: String!, brand: String!, category: String!, description: String!, price: Float! }
  type Order {
    id: ID!, number: String!, customer: User!, customerName: String!, status: OrderStatus!, lines: [OrderLine!]!
    subtotal: Float!, tax: Float!, shipping: Float!, total: Float!
    createdAt: DateTime!, paidAt: DateTime, shippedAt: DateTime, deliveredAt: DateTime, cancelledAt: DateTime, updatedAt: DateTime!
  }
  type OrderLine { id: ID!, product: Product!, quantity: Int!, unitPrice: Float!, total: Float! }
  type Money { amount: Decimal!, currency: String! }
  type Invoice { id: ID!, number: String!, subtotal: Money!, tax: Money!, total: Money!, issuedAt: Date!, dueDate: Date! }
  type Post { id: ID!, title: String!, slug: String!, body: String!, createdAt: DateTime!, comments: [Comment!]! }
  type Comment { id: ID!, post: Post!, body: String!, createdAt: DateTime! }
  type Project { id: ID!, name: String!, tasks: [Task!]! }
  type Task { id: ID!, project: Project!, title: String!, status: TaskStatus!, done: Boolean!, completedAt: DateTime, dueDate: Date! }
  type Address { id: ID!, street: String!, city: String!, state: String!, postalCode: String!, country: Country! }
  type Country { code: String!, name: String! }
  type Event { id: ID!, title: String!, startsAt: DateTime!, endsAt: DateTime! }
  type Shop { id: ID!, city: String!, country: CountryNode! } type CountryNode { id: ID!, code: String!, name: String! }
  type Widget { id: ID!, name: String! }`;

const start = (options = {}) => createAmarillo({ graph: { typeDefs }, database: true, ...options });
const rowsOf = (type, options?) => start(options).table(type).all();
const rowWith = (type, values) => rowsOf(type, { database: { [type]: [values] } })[0];
const svgOf = (address) => Buffer.from(address.split(',')[1], 'base64').toString();
const isInOrder = (moments) =>
  moments.filter(Boolean).every((moment, index, all) => index === 0 || all[index - 1] <= moment);

test.each(['User', 'Product', 'Order', 'Invoice', 'Post', 'Comment', 'Project', 'Task', 'Address', 'Event'])(
  'the first rows of %s stay the same between releases',
  (type) => {
    expect(rowsOf(type).slice(0, 2)).toMatchSnapshot();
  },
);

test('a row is one person', () => {
  for (const { name, firstName, lastName, initials, username, email, avatarUrl, age, birthDate } of rowsOf('User')) {
    const [first, last] = [firstName, lastName].map((part) => part.toLowerCase());
    expect([name, initials, username, email]).toEqual([
      `${firstName} ${lastName}`,
      firstName[0] + lastName[0],
      first + last,
      `${first}.${last}@example.com`,
    ]);
    expect(svgOf(avatarUrl)).toContain(`>${initials}</text>`);
    expect(age).toBe(2024 - Number(birthDate.slice(0, 4)));
  }
});

test.each([
  ['User', { firstName: 'Bo' }, { name: expect.stringMatching(/^Bo \w+$/), email: expect.stringMatching(/^bo\.\w+@/) }],
  [
    'User',
    { name: 'Åsa van Öst' },
    { firstName: 'Åsa', lastName: 'Öst', initials: 'ÅÖ', email: 'asa.ost@example.com' },
  ],
  ['User', { email: 'jo.march@example.org' }, { name: 'Jo March' }],
  ['Post', { title: 'Tea & Cake!' }, { slug: 'tea-cake' }],
  ['Post', { slug: 'green-tea' }, { title: 'Green tea' }],
  ['Address', { city: 'Toronto' }, { state: 'Ontario', country: { code: 'CA', name: 'Canada' } }],
  ['Order', { total: 110 }, { subtotal: 100, tax: 10, shipping: 0 }],
  [
    'Order',
    { shippedAt: '2020-05-01T00:00:00.000Z' },
    { status: 'SHIPPED', createdAt: expect.stringMatching(/^2020-04/), deliveredAt: null },
  ],
  ['Task', { done: true }, { status: 'DONE', completedAt: expect.any(String) }],
  ['Event', { startsAt: '2030-05-01T10:00:00.000Z' }, { endsAt: expect.stringMatching(/^2030-05-01T1[123]/) }],
])('a stated value leads: %s %j', (type, values, wanted) => {
  expect(rowWith(type, values)).toMatchObject({ ...values, ...wanted });
});

test('a name stays text in an avatar', () => {
  expect(svgOf(rowWith('User', { name: '<script> 李' }).avatarUrl)).toContain('>S&#26446;</text>');
});

test('a later change leads nothing but the moments of a status', async () => {
  const amarillo = start({ database: { User: [{ id: 1 }], Order: [{ id: 1, status: 'PAID' }] } });
  const before = amarillo.table('User').find(1);
  const { shipOrder } = await dataOf(
    amarillo,
    'mutation { updateUser(id: 1, name: "Bo") { id } shipOrder(id: 1) { status shippedAt } }',
  );

  expect(amarillo.table('User').find(1)).toEqual({ ...before, name: 'Bo' });
  expect(shipOrder).toEqual({ status: 'SHIPPED', shippedAt: '2025-01-01T00:01:00.000Z' });
});

test.each([
  ['User', 'name', 4000],
  ['User', 'email', 4000],
  ['Product', 'name', 200],
  ['Post', 'title', 150],
  ['Task', 'title', 150],
  ['Widget', 'name', 150],
])('no two of %s have one %s, and none has a number among the first %i', async (type, field, count) => {
  const list = `${type.toLowerCase()}s`;
  const amarillo = createAmarillo({
    graph: { typeDefs: `type Query { ${list}: [${type}!]! } type ${type} { id: ID!, ${field}: String! }` },
    database: { [type]: count + 200 },
  });
  const texts = (await dataOf(amarillo, `{ ${list} { ${field} } }`))[list].map((row) => row[field]);

  expect(new Set(texts).size).toBe(count + 200);
  expect(texts.slice(0, count).join()).not.toMatch(/\d/);
});

test('an order adds up from its lines, and its moments fit its status', () => {
  const orders = rowsOf('Order');
  for (const { status, lines, subtotal, tax, shipping, total, customer, customerName, ...moments } of orders) {
    const { createdAt, paidAt, shippedAt, deliveredAt, cancelledAt, updatedAt } = moments;
    for (const line of lines) expect(line.total).toBeCloseTo(line.quantity * line.product.price);
    expect(subtotal).toBeCloseTo(lines.reduce((sum, line) => sum + line.total, 0));
    expect(total).toBeCloseTo(subtotal + tax + shipping);
    expect([paidAt, shippedAt, deliveredAt, cancelledAt].map((moment) => Number(moment !== null)).join('')).toBe(
      { PENDING: '0000', PAID: '1000', SHIPPED: '1100', DELIVERED: '1110', CANCELLED: '0001' }[status],
    );
    expect(isInOrder([createdAt, paidAt, shippedAt, deliveredAt, cancelledAt, updatedAt, '2025'])).toBe(true);
  }
  expect(orders.map(({ customerName }) => customerName)).toEqual(orders.map(({ customer }) => customer.name));
  for (const { subtotal, tax, total } of rowsOf('Invoice'))
    expect(Number(total.amount)).toBeCloseTo(Number(subtotal.amount) + Number(tax.amount));
});

test('a comment comes after its post, and a flag follows its status', () => {
  expect(rowsOf('Comment').every(({ createdAt, post }) => createdAt > post.createdAt)).toBe(true);
  expect(
    rowsOf('Task')
      .map(({ status, done, completedAt }) => [status === 'DONE', done, completedAt !== null])
      .every((all) => new Set(all).size === 1),
  ).toBe(true);
});

test('a code has one name, and a city one country, wherever they stand', () => {
  const places = [...rowsOf('Address'), ...rowsOf('Shop')];
  const countries = places.map(({ country }) => country);
  const names = new Intl.DisplayNames('en', { type: 'region' });

  expect(countries.map(({ name }) => name)).toEqual(countries.map(({ code }) => names.of(code)));
  expect(new Set(places.map(({ city, country }) => city + country.code)).size).toBe(
    new Set(places.map(({ city }) => city)).size,
  );
});

describe('now', () => {
  test('is the moment around which rows happened, and mutations happen', async () => {
    const amarillo = start({ now: '2031-06-15' });
    const [orders, events] = ['Order', 'Event'].map((type) => amarillo.table(type).all());

    expect(orders.every(({ createdAt, updatedAt }) => createdAt > '2031' && updatedAt < '2031-06-15')).toBe(true);
    expect(events.every(({ startsAt, endsAt }) => isInOrder(['2031-06-15', startsAt, endsAt, '2031-09']))).toBe(true);
    expect(
      (await dataOf(amarillo, `mutation { shipOrder(id: "${orders[0].id}") { shippedAt } }`)).shipOrder.shippedAt,
    ).toBe('2031-06-15T00:00:00.000Z');
  });

  test('is not the clock where it is not set', () => {
    const before = rowsOf('Order');
    jest.useFakeTimers({ now: new Date('2040-01-01') });
    expect(rowsOf('Order')).toEqual(before);
  });

  test.each(['soon', NaN, null, {}])('cannot be %p', (now) => {
    expect(() => start({ now })).toThrow('now must be a Date');
  });
});

test('a seed gives other rows, and a mock of a scalar still decides', () => {
  expect(rowsOf('User', { seed: 1 })[0].name).not.toBe(rowsOf('User')[0].name);
  expect(rowsOf('Event', { mocks: { DateTime: () => '1999-01-01' } })[0].startsAt).toBe('1999-01-01');
});

describe('an instance answers the same whatever others have generated before it', () => {
  const QUERY = `{
    users(first: 3) { id name email } orders(first: 3) { id number customerName status createdAt paidAt updatedAt total }
    posts(first: 3) { id title slug createdAt comments { createdAt } } events(first: 2) { startsAt endsAt }
  }`;
  const [USER, POST] = ['User-0000000001', 'Post-0000000001'];
  const CASES = {
    'another seed': [{ seed: 7 }],
    'another now': [{ now: '2030-05-01T00:00:00Z' }],
    'other sizes': [{ database: { Order: 4, Post: 40 } }],
    'stated rows': [{ database: { Post: [{ id: POST, slug: 'by-hand' }] } }],
    'a mock of an entity': [{ mocks: { [`User:${USER}`]: { firstName: 'Ottilie' } } }],
    'a mock of a type': [{ mocks: { Event: { endsAt: '2001-01-01T00:00:00Z' } } }],
    'a write': [{}, (amarillo) => amarillo.entities().set('User', USER, 'name', 'Ottilie Marsh')],
    'what a stub has said': [
      {},
      (amarillo) => {
        amarillo.stub('Slugs', { data: { posts: [{ id: POST, slug: 'by-hand' }] } });
        return dataOf(amarillo, 'query Slugs { posts { id slug } }');
      },
    ],
  };

  test.each(Object.keys(CASES))('with %s', async (name) => {
    const [options, prepare] = CASES[name];
    const answerOn = async (text) => {
      const amarillo = start({ graph: { typeDefs: text }, ...options });
      await prepare?.(amarillo);
      return dataOf(amarillo, QUERY);
    };
    // Each text is a schema of its own.
    const [alone, after] = [`${typeDefs} # ${name}, alone`, `${typeDefs} # ${name}, after`];
    const expected = await answerOn(alone);
    const plain = await dataOf(start({ graph: { typeDefs: after } }), QUERY);

    expect(expected).not.toEqual(plain);
    expect(await answerOn(after)).toEqual(expected);
    expect(await dataOf(start({ graph: { typeDefs: alone } }), QUERY)).toEqual(plain);
  });
});
