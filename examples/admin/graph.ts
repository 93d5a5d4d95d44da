/** A schema and nothing else. With `realistic`, that is a working back end. */
export const admin = {
  typeDefs: /* GraphQL */ `
    type Query {
      customers(page: Int, perPage: Int, plan: Plan, search: String, orderBy: CustomerOrder): CustomerPage!
    }
    type Mutation {
      createCustomer(input: CustomerInput!): CustomerPayload!
      updateCustomer(id: ID!, input: CustomerInput!): CustomerPayload!
      deleteCustomer(id: ID!): CustomerPayload!
    }
    type Customer {
      id: ID!
      name: String!
      email: String!
      plan: Plan!
      avatarUrl: String!
    }
    type CustomerPage {
      items: [Customer!]!
      totalCount: Int!
      totalPages: Int!
    }
    type CustomerPayload {
      customer: Customer
      errors: [String!]!
    }
    input CustomerInput {
      name: String!
      email: String!
      plan: Plan!
    }
    enum Plan {
      FREE
      PRO
      TEAM
    }
    enum CustomerOrder {
      NAME_ASC
      NAME_DESC
    }
  `,
};
