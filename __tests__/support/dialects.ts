// One small schema in the style of each family of APIs.

const PAGE_INFO =
  'type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }';

/** Relay connections, `xCreate` mutations and payloads with error lists. */
export const relay = `
  ${PAGE_INFO}
  scalar DateTime
  type Query {
    lamp(id: ID, slug: String): Lamp
    lamps(first: Int, after: String, last: Int, before: String, filter: LampFilter, sortBy: LampOrder, channel: String): LampConnection!
    shelf(first: Int, after: String, sortKey: LampSortKey, reverse: Boolean, query: String): LampConnection!
  }
  type Mutation {
    lampCreate(input: LampInput!): LampPayload!
    lampUpdate(id: ID!, input: LampInput!): LampPayload!
    lampDelete(id: ID!): LampDeletePayload!
    lampBulkCreate(lamps: [LampInput!]!): LampBulkCreate!
    lampBulkDelete(ids: [ID!]!): LampBulkDelete!
    lampPolish(id: ID!): LampPayload!
    lampRemoveTags(id: ID!, tagIds: [ID!]!): LampPayload!
  }
  type Subscription { lampChanged(slug: String!): Lamp! }
  type Lamp { id: ID!, slug: String!, name: String!, watts: Int!, colour: Colour!, channel: String, createdAt: DateTime!, updatedAt: DateTime!, maker: Maker, tags: [Tag!]! }
  type Maker { id: ID!, name: String! }
  type Tag { id: ID!, name: String! }
  enum Colour { AMBER BLUE WHITE }
  enum LampSortKey { NAME WATTS CREATED_AT RELEVANCE }
  enum Direction { ASC DESC }
  input LampOrder { field: LampSortKey!, direction: Direction! }
  input IntRange { gte: Int, lte: Int }
  input LampFilter { search: String, ids: [ID!], watts: IntRange, colours: [Colour!], makers: [ID!], mood: String }
  input LampInput { name: String, slug: String, watts: Int, maker: ID, tagIds: [ID!] }
  type LampConnection { edges: [LampEdge!]!, nodes: [Lamp!]!, totalCount: Int!, pageInfo: PageInfo! }
  type LampEdge { cursor: String!, node: Lamp! }
  type UserError { field: String, message: String! }
  type LampPayload { lamp: Lamp, lampEdge: LampEdge, success: Boolean!, errors: [UserError!]!, customerUserErrors: [UserError!]! }
  type LampDeletePayload { deletedLampId: ID, deleted: Boolean!, userErrors: [UserError!]! }
  type LampResult { lamp: Lamp, errors: [UserError!] }
  type LampBulkCreate { count: Int!, results: [LampResult!]!, errors: [UserError!]! }
  type LampBulkDelete { count: Int!, errors: [UserError!]! }
`;

export const hasura = `
  schema { query: query_root, mutation: mutation_root, subscription: subscription_root }
  type query_root {
    lamp(where: lamp_bool_exp, order_by: [lamp_order_by!], limit: Int, offset: Int): [lamp!]!
    lamp_aggregate(where: lamp_bool_exp, limit: Int, offset: Int): lamp_aggregate!
    lamp_by_pk(id: Int!): lamp
    stock(limit: Int, offset: Int): [stock!]!
    stock_by_pk(shop: String!, shelf: Int!): stock
  }
  type subscription_root { lamp_by_pk(id: Int!): lamp, lamp(where: lamp_bool_exp, limit: Int): [lamp!]! }
  type mutation_root {
    insert_lamp_one(object: lamp_input!): lamp
    insert_lamp(objects: [lamp_input!]!): lamp_mutation_response
    update_lamp_by_pk(pk_columns: lamp_pk_columns_input!, _set: lamp_input, _inc: lamp_inc_input): lamp
    update_lamp(where: lamp_bool_exp!, _set: lamp_input): lamp_mutation_response
    delete_lamp_by_pk(id: Int!): lamp
    delete_lamp(where: lamp_bool_exp!): lamp_mutation_response
    insert_stock_one(object: stock_input!): stock
    update_stock_by_pk(pk_columns: stock_input!, _set: stock_input): stock
    delete_stock_by_pk(shop: String!, shelf: Int!): stock
  }
  type lamp { id: Int!, name: String!, watts: Int!, note: String, maker_id: Int!, maker: maker! }
  type maker { id: Int!, name: String! }
  type stock { shop: String!, shelf: Int!, amount: Int! }
  type lamp_aggregate { aggregate: lamp_aggregate_fields, nodes: [lamp!]! }
  type lamp_aggregate_fields { count: Int! }
  type lamp_mutation_response { affected_rows: Int!, returning: [lamp!]! }
  input stock_input { shop: String, shelf: Int, amount: Int }
  input lamp_input { name: String, watts: Int, note: String, maker_id: Int }
  input lamp_inc_input { watts: Int }
  input lamp_pk_columns_input { id: Int! }
  input Int_comparison_exp { _eq: Int, _neq: Int, _gt: Int, _gte: Int, _lt: Int, _lte: Int, _in: [Int!], _nin: [Int!] }
  input String_comparison_exp { _eq: String, _like: String, _ilike: String, _nilike: String, _is_null: Boolean }
  input maker_bool_exp { id: Int_comparison_exp, name: String_comparison_exp }
  input lamp_bool_exp {
    _and: [lamp_bool_exp!], _or: [lamp_bool_exp!], _not: lamp_bool_exp
    id: Int_comparison_exp, name: String_comparison_exp, note: String_comparison_exp, watts: Int_comparison_exp, maker_id: Int_comparison_exp, maker: maker_bool_exp
  }
  enum order_by { asc asc_nulls_first desc desc_nulls_last }
  input maker_order_by { name: order_by }
  input lamp_order_by { name: order_by, watts: order_by, note: order_by, maker: maker_order_by }
`;

export const prisma = `
  type Query {
    lamp(where: LampWhereUniqueInput!): Lamp
    lamps(where: LampWhereInput, orderBy: [LampOrderByInput!], take: Int, skip: Int, cursor: LampWhereUniqueInput): [Lamp!]!
    lampsCount(where: LampWhereInput): Int!
  }
  type Mutation {
    createOneLamp(data: LampCreateInput!): Lamp!
    updateOneLamp(where: LampWhereUniqueInput!, data: LampUpdateInput!): Lamp
    updateLamps(data: [LampUpdateArgs!]!): [Lamp]
    deleteOneLamp(where: LampWhereUniqueInput!): Lamp
    deleteManyLamp(where: LampWhereInput): AffectedRowsOutput!
  }
  type Lamp { id: ID!, code: String!, name: String!, watts: Int!, maker: Maker, tags: [Tag!]! }
  type Maker { id: ID! }
  type Tag { id: ID!, name: String! }
  type AffectedRowsOutput { count: Int! }
  enum SortOrder { asc desc }
  enum QueryMode { default insensitive }
  input LampWhereUniqueInput { id: ID, code: String }
  input StringFilter { equals: String, contains: String, startsWith: String, in: [String!], not: StringFilter, mode: QueryMode }
  input IntFilter { equals: Int, gt: Int, lt: Int }
  input TagWhereInput { name: StringFilter }
  input TagListFilter { some: TagWhereInput, every: TagWhereInput, none: TagWhereInput }
  input LampWhereInput { AND: [LampWhereInput!], OR: [LampWhereInput!], NOT: [LampWhereInput!], name: StringFilter, watts: IntFilter, tags: TagListFilter }
  input LampOrderByInput { name: SortOrder, watts: SortOrder }
  input MakerWhereUniqueInput { id: ID }
  input MakerRelation { connect: MakerWhereUniqueInput }
  input StringUpdate { set: String }
  input IntUpdate { set: Int, increment: Int }
  input LampCreateInput { name: String, watts: Int, maker: MakerRelation }
  input LampUpdateInput { name: StringUpdate, watts: IntUpdate, code: StringUpdate }
  input LampUpdateArgs { where: LampWhereUniqueInput!, data: LampUpdateInput! }
`;

export const postgraphile = `
  ${PAGE_INFO}
  scalar UUID
  type Query {
    lampById(id: UUID!): Lamp
    allLamps(first: Int, last: Int, offset: Int, after: String, before: String, orderBy: [LampsOrderBy!], condition: LampCondition): LampsConnection
  }
  type Mutation {
    createLamp(input: CreateLampInput!): LampPayload
    updateLampById(input: UpdateLampInput!): LampPayload
    deleteLampById(input: DeleteLampInput!): LampPayload
  }
  type Lamp { id: UUID!, name: String!, watts: Int!, makerId: UUID!, makerByMakerId: Maker }
  type Maker { id: UUID! }
  type LampsConnection { nodes: [Lamp!]!, totalCount: Int!, pageInfo: PageInfo! }
  type LampPayload { clientMutationId: String, lamp: Lamp, query: Query }
  enum LampsOrderBy { NATURAL NAME_ASC NAME_DESC WATTS_ASC WATTS_DESC }
  input LampCondition { name: String, watts: Int, makerId: UUID }
  input LampPatch { name: String, watts: Int, makerId: UUID }
  input CreateLampInput { clientMutationId: String, lamp: LampPatch! }
  input UpdateLampInput { id: UUID!, lampPatch: LampPatch! }
  input DeleteLampInput { id: UUID! }
`;

export const appsync = `
  type Query {
    getLamp(id: ID!): Lamp
    listLamps(filter: ModelLampFilterInput, limit: Int, nextToken: String): ModelLampConnection
    lampsByRoom(roomID: ID!, limit: Int, nextToken: String): ModelLampConnection
  }
  type Mutation { createLamp(input: LampInput!): Lamp, updateLamp(input: LampInput!): Lamp, deleteLamp(input: LampInput!): Lamp }
  type Subscription { onCreateLamp(roomID: ID): Lamp }
  type Lamp { id: ID!, name: String!, watts: Int!, roomID: ID!, room: Room, createdAt: AWSDateTime! }
  type Room { id: ID!, lamps(limit: Int, nextToken: String): ModelLampConnection }
  type ModelLampConnection { items: [Lamp]!, nextToken: String }
  input LampInput { id: ID, name: String, watts: Int, roomID: ID }
  input ModelIntInput { eq: Int, ge: Int, le: Int, between: [Int] }
  input ModelStringInput { eq: String, beginsWith: String, notContains: String }
  input ModelLampFilterInput { name: ModelStringInput, watts: ModelIntInput, and: [ModelLampFilterInput], not: ModelLampFilterInput }
`;

/** Numbered pages of `collection` and `metadata`, as Rails APIs have them. */
export const rails = `
  type Query {
    lamp(id: ID!): Lamp
    lamps(page: Int, limit: Int, searchTerm: String, colour: [Colour!], wattsFrom: Int, wattsTo: Int): LampCollection!
  }
  type Mutation {
    createLamp(input: LampInput!): Lamp
    updateLamp(input: LampInput!): Lamp
    destroyLamp(input: LampInput!): DestroyLampPayload
  }
  type Lamp { id: ID!, name: String!, watts: Int!, colour: Colour! }
  enum Colour { amber blue white }
  input LampInput { id: ID, name: String, watts: Int }
  type DestroyLampPayload { id: ID, clientMutationId: String }
  type LampCollection { collection: [Lamp!]!, metadata: CollectionMetadata! }
  type CollectionMetadata { currentPage: Int!, limitValue: Int!, totalCount: Int!, totalPages: Int! }
`;

/** `items` and `totalItems` under an options object, and unions of results and errors. */
export const options = `
  type Query { lamp(id: ID!): Lamp, lamps(options: LampListOptions): LampList! }
  type Mutation {
    createLamp(input: LampInput!): LampResult!
    updateLamp(input: LampInput!): LampResult!
    deleteLamp(id: ID!): DeletionResponse!
    deleteLamps(ids: [ID!]!): [DeletionResponse!]!
  }
  type Lamp { id: ID!, name: String!, watts: Int! }
  type LampList { items: [Lamp!]!, totalItems: Int! }
  interface ErrorResult { message: String! }
  type NameTaken implements ErrorResult { message: String! }
  type TooBright { message: String! }
  union LampResult = Lamp | NameTaken | TooBright
  enum DeletionResult { DELETED NOT_DELETED }
  type DeletionResponse { result: DeletionResult!, message: String }
  enum SortOrder { ASC DESC }
  enum LogicalOperator { AND OR }
  input LampInput { id: ID, name: String, watts: Int }
  input NumberRange { start: Int!, end: Int! }
  input NumberOperators { eq: Int, lt: Int, gt: Int, between: NumberRange }
  input StringOperators { eq: String, contains: String }
  input LampFilter { name: StringOperators, watts: NumberOperators }
  input LampSort { name: SortOrder, watts: SortOrder }
  input LampListOptions { skip: Int, take: Int, sort: LampSort, filter: LampFilter, filterOperator: LogicalOperator }
`;
