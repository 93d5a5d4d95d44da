/** A schema and nothing else. With `database`, that is a working back end. */
export const admin = {
  typeDefs: /* GraphQL */ `
    type Query {
      customers(page: Int, perPage: Int, plan: Plan, search: String, orderBy: CustomerOrder): CustomerPage!
      employees: [Employee!]!
      tags: [Tag!]!
    }
    type Mutation {
      createCustomer(input: CustomerInput!): CustomerPayload!
      updateCustomer(id: ID!, input: CustomerInput!): CustomerPayload!
      deleteCustomer(id: ID!): CustomerPayload!
      suspendCustomer(id: ID!): CustomerPayload!
      activateCustomer(id: ID!): CustomerPayload!
      addTagToCustomer(customerId: ID!, tagId: ID!): CustomerPayload!
      removeTagFromCustomer(customerId: ID!, tagId: ID!): CustomerPayload!
    }
    type Subscription {
      customerCreated: Customer!
    }
    type Customer {
      id: ID!
      name: String!
      email: String!
      plan: Plan!
      avatarUrl: String!
      status: Status!
      manager: Employee
      tags: [Tag!]!
    }
    type Employee {
      id: ID!
      name: String!
    }
    type Tag {
      id: ID!
      name: String!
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
      managerId: ID
    }
    enum Status {
      ACTIVE
      SUSPENDED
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
