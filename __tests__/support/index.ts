import { ApolloClient, execute, InMemoryCache, Observable } from '@apollo/client/core';
import { createAmarillo } from 'amarillo';
import { parse, versionInfo } from 'graphql';

export const isApollo4 = 'pipe' in Observable.prototype;
export const isGraphql17 = versionInfo.major >= 17;

/** What was printed since the last call. */
export const printed = () => globalThis.printedLines.splice(0);

/** Subscribes to a link with no cache in the way. */
export function observe(link, query, variables = {}, context = {}) {
  const client = new ApolloClient({ link, cache: new InMemoryCache(), devtools: { enabled: false } });
  return execute(link, { query: typeof query === 'string' ? parse(query) : query, variables, context }, { client });
}

/** The first result of an operation on an instance's link. */
export function send({ link }, query, variables?, context?) {
  return new Promise((next, error) => observe(link, query, variables, context).subscribe({ next, error }));
}

/** The data of an operation that must have no errors. */
export async function dataOf(amarillo, query, variables?, context?) {
  const result = await send(amarillo, query, variables, context);
  expect(result.errors).toBeUndefined();
  return result.data;
}

/** The data of one operation on a new instance. */
export const ask = (graph, query, options = {}) => dataOf(createAmarillo({ graph, ...options }), query);

export const failureOf = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`Expected a failure, but got ${JSON.stringify(value)}`)),
    (error) => error,
  );

/** The link's own error, which Apollo 3 wraps. */
export const linkErrorIn = (error) => error.networkError ?? error;

/** The message of the instance's problems, which must also have been printed. */
export function problemOf(amarillo) {
  expect(printed().length).toBeGreaterThan(0);
  try {
    amarillo.verify();
  } catch (problem) {
    return problem.message;
  }
  throw new Error('Expected a problem.');
}

export function deferred() {
  let resolve;
  const promise = new Promise((resolver) => (resolve = resolver));
  return { promise, resolve };
}

/** Runs the tests inside once with real timers, and once with fake ones. */
export function describeWithBothTimers(name, body) {
  describe.each(['real', 'fake'])(`${name}, with %s timers`, (timers) => {
    beforeEach(() => void (timers === 'fake' && jest.useFakeTimers()));
    body(timers);
  });
}

/** A graph whose `step` field tells which deltas were applied. */
export const counter = {
  typeDefs: `
    type Query { step: String!, a: Boolean!, b: Boolean!, c: Boolean!, echo(n: Int): Int }
    type Mutation { touch: String! }
    type Subscription { tick: String! }
  `,
  mocks: {
    Query: { step: 'base', a: false, b: false, c: false, echo: ({ n }) => n },
    Mutation: { touch: 'base' },
    Subscription: { tick: 'base' },
  },
  deltas: Object.fromEntries(
    ['a', 'b', 'c'].map((name) => [
      name,
      { Query: { step: name, [name]: true }, Mutation: { touch: name }, Subscription: { tick: name } },
    ]),
  ),
};
