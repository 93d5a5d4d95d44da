import { text } from 'node:stream/consumers';
import { buildSchema, graphql } from 'graphql';
import { serve, stopServers } from './servers';

export const API_SCHEMA = `
  type Query { notes: [Note!]!, note(id: ID!, at: String): Note, broken: String, me: User }
  type Mutation { add(text: String!): Note!, logIn(email: String!, password: String!): Session! }
  type Note { id: ID!, text: String! }
  type User { name: String!, phone: String! }
  type Session { accessToken: String!, greeting: String! }
`;

/** A real, stateful GraphQL server on loopback. */
export async function startApi() {
  const schema = buildSchema(API_SCHEMA);
  const api = { url: '', notes: [], requests: [], onRequest: undefined, restart, stop: stopServers };
  function restart(firstText = 'Buy tea') {
    api.notes = [{ id: '1', text: firstText }];
    api.requests = [];
  }
  const rootValue = {
    notes: () => api.notes,
    note: ({ id }) => api.notes.find((note) => note.id === id),
    broken: () => new Error('The disk is full.'),
    me: (_args, { authorization }) =>
      authorization === 'Bearer issued-token-123' ? { name: 'Tester', phone: '555-0100' } : new Error('Log in first.'),
    add: ({ text }) => api.notes[api.notes.push({ id: String(api.notes.length + 1), text }) - 1],
    logIn: ({ password }) => ({ accessToken: 'issued-token-123', greeting: `You typed ${password}` }),
  };
  api.url = await serve(async (request, response) => {
    const { query, variables, operationName } = JSON.parse(await text(request));
    api.requests.push(operationName);
    await api.onRequest?.(operationName, variables);
    if (operationName === 'Busy') return response.writeHead(503, { 'retry-after': '7' }).end('Try later');
    const result = await graphql({
      schema,
      source: query,
      variableValues: variables,
      rootValue,
      contextValue: request.headers,
    });
    response.writeHead(200, { 'content-type': 'application/json', 'set-cookie': 'session=server-cookie' });
    response.end(JSON.stringify(result));
  });
  restart();
  return api;
}
