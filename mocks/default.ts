import { defineGraph } from 'amarillo';

/** The graph of a request that names none. Each request takes the next step. */
export default defineGraph({
  typeDefs: /* GraphQL */ `
    type Query {
      greeting: String!
      viewer: User!
    }

    type User {
      id: ID!
      name: String!
      email: String!
    }
  `,
  mocks: { Query: { greeting: 'Good morning' } },
  deltas: [{ Query: { greeting: 'Good afternoon' } }, { Query: { greeting: 'Good evening' } }],
});
