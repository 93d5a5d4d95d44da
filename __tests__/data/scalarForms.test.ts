/** @jest-environment node */
import { ask } from '../support';

const MOMENT = expect.stringMatching(/^\d{4}-\d\d-\d\dT/);
const TIME_OF_DAY = expect.stringMatching(/^\d\d:\d\d:\d\dZ?$/);
const NUMBER = expect.any(Number);
const JSON_TEXT = expect.stringMatching(/^\{"/);

test.each([
  ['scalar Time', 'due, lunch', MOMENT],
  ['scalar Time scalar Date', 'due, lunch', MOMENT],
  ['scalar Time', 'opens, closes', TIME_OF_DAY],
  ['scalar Time scalar DateTime', 'due, lunch', TIME_OF_DAY],
  ['scalar Time scalar DateTime', 'createdAt, lunch', MOMENT],
  ['"An RFC 3339 timestamp." scalar Time scalar DateTime', 'due, lunch', MOMENT],
  ['"For example 2020-01-02T03:04:05Z, a date and time." scalar Time scalar DateTime', 'due, lunch', MOMENT],
  ['"A time of day." scalar Time', 'createdAt, lunch', TIME_OF_DAY],
  ['scalar Time @specifiedBy(url: "https://scalars.example/local-time")', 'createdAt, lunch', TIME_OF_DAY],
  ['"Seconds since the epoch." scalar Time', 'due, lunch', NUMBER],
])('with %s, the fields %s have one form', async (scalars, names, form) => {
  const fields = names.split(', ');
  const typeDefs = `${scalars} type Query { ${fields.map((name) => `${name}: Time`).join(' ')} }`;

  expect(Object.values(await ask({ typeDefs }, `{ ${fields.join(' ')} }`))).toEqual([form, form]);
});

test.each([
  ['Timestamp', 'Milliseconds since the Unix epoch.', NUMBER],
  ['Timestamp', 'Sent as RFC 3339. It also takes Unix time.', MOMENT],
  ['JSON', 'Any value, as stringified JSON.', JSON_TEXT],
  ['JSON', 'A String -> Any map.', { value: expect.any(String) }],
  ['Money', 'A double-precision amount.', NUMBER],
  ['Decimal', 'Sent as a string, to keep a float from rounding it.', expect.stringMatching(/^\d+\.\d\d$/)],
  ['Duration', 'A length of time in seconds.', NUMBER],
  ['Duration', 'In ISO 8601. It also takes an integer.', expect.stringMatching(/^PT/)],
  ['TimeSpan', '', expect.stringMatching(/^PT/)],
  ['Minute', 'A count of minutes, as an integer.', NUMBER],
  ['When', 'An ISO 8601 moment.', MOMENT],
])('the scalar %s that is described as "%s"', async (name, description, form) => {
  const typeDefs = `"${description}" scalar ${name} type Query { value: ${name} }`;

  expect(await ask({ typeDefs }, '{ value }')).toEqual({ value: form });
});

test('a format is a pattern', async () => {
  const typeDefs = 'type Query { dateFormat: String, timeFormat: String }';

  expect(await ask({ typeDefs }, '{ dateFormat timeFormat }')).toEqual({
    dateFormat: 'yyyy-MM-dd',
    timeFormat: 'HH:mm',
  });
});

test("a bigint takes the form of its scalar's other values, and loses no digit", async () => {
  const graph = {
    typeDefs: 'scalar BigInt scalar Long type Query { a: BigInt, b: Long, c: Long, d: BigInt }',
    mocks: { Query: { a: 5n, b: 5n, c: 2n ** 60n } },
    resolvers: { Query: { d: () => 6n } },
  };

  expect(await ask(graph, '{ a b c d }')).toEqual({ a: '5', b: 5, c: '1152921504606846976', d: '6' });
});
