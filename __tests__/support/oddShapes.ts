/** A schema with the shapes that the dialects lack. Each has a rule of its own in `infer/`. */
export const oddShapes = `
  scalar DateTime scalar JSON
  enum Glaze { ALL MATT GLOSS } enum GlazeChoice { ANY MATT GLOSS } enum Status { DRAFT ACTIVE ARCHIVED }
  enum IdType { ID SLUG } enum NullTest { NULL NOT_NULL } enum Direction { asc desc desc_nulls_first }
  enum PotSort { NEWEST ALPHABETICAL WEIGHT_DESC BEST } enum PotColumn { status glaze }
  enum Constraint { pots_slug_key pots_pkey } enum Joiner { AND OR } enum Change { CREATED UPDATED DELETED }
  interface Ware { id: ID!, name: String! }
  union Find = Pot | Tile
  type Query {
    me: Potter, cart: Cart!
    potters(ids: [ID!], emails: [String!], filter: String, hasAvatar: Boolean): [Potter!]!
    pot(id: ID!, idType: IdType): Pot, potBy(where: PotWhere, potter: PotterRef): Pot, potItem(id: ID!): PotResponse
    pots(where: PotWhere, sort: String, orderBy: PotOrder, limit: Int, page: Int): [Pot!]!
    potsPage(glaze: GlazeChoice, status: String, minWeight: Int, maxWeight: Int, firedAfter: DateTime, firedTo: String, start: Int, name: String, locale: String, tagId: ID, potterId: ID, sortBy: PotSort = NEWEST, desc: Boolean, first: Int): PotPage!
    searchPots(options: PotOptions, kilnId: ID, query: String, statusNot: Status): [Pot!]!
    archivedPots: [Pot!]!, myPots: [Pot!]!, inbox: [Note!]!, outbox: [Note!]!
    potsCount(where: PotWhere): Int!, potAggregate(where: PotWhere, groupBy: [PotColumn!]): [PotAggregate!]!
    tags(where: TagWhere): [Tag!]!, kilns: [Kiln!]!, kiln(kilnId: ID!): Kiln
    wares(name: String, ids: [ID!]): [Ware!]!, find(id: ID, slug: String): Find, leaflet(id: String!): Leaflet
  }
  type Mutation {
    createPot(id: ID, kilnId: ID, input: PotInput!): PotPayload!
    insertPots(objects: [PotInput!]!, on_conflict: OnConflict): [Pot!]!
    savePot(slug: String!, name: String, filter: TagWhere): Pot
    updatePot(where: PotWhere!, data: PotPatch): Pot
    updatePots(ids: [ID!], where: PotWhere, updates: [PotUpdate!], status: Status): Int!
    renamePot(name: String!, weight: Int): Pot
    deletePots(status: Status, glaze: Glaze, clientMutationId: String): DeletePayload!
    deletePot(potId: ID, id: ID, slug: String): ID
    duplicatePot(id: ID!): DeletePayload!
    togglePotPinned(id: ID!): Pot, movePot(id: ID!, potter: PotterRef, tagIds: [ID!]): Pot, archivePot(potId: ID!): Find
    markAllNotesAsRead: Int!, addNote(subjectId: ID!, body: String!): Note
    setTagsOnPot(id: ID!, relationIds: [ID!]!): Pot, addTagToPot(potId: ID!, tagId: ID!): Pot, likePot(id: ID!): Boolean!
    updatePotterAvatar(id: ID, url: String, name: String, avatarKind: String): Potter
    updatePotter(email: String, name: String, address: AddressInput): Potter
    addToCart(potId: ID!, quantity: Int!): Cart!, removeFromCart(lineId: ID!): Cart!
    updateCartLine(id: ID, lineId: ID, quantity: Int): Cart!
    login(input: Credentials!): Session!, logout: Boolean!
    kilns: KilnMutations!
  }
  type KilnMutations { create(heat: Int!): Kiln, update(kilnId: ID!, heat: Int): Kiln }
  type Subscription { potChanged(potId: ID, status: Status, kilnId: ID): PotEvent!, potDeleted: ID!, potArchived: Pot! }
  type Potter { id: ID!, name: String!, email: String!, url: String, avatar: String, isAdmin: Boolean!, address: Address, pots(name: String): [Pot!]!, pot(name: String!): Pot, likedPots: [Pot!]! }
  type Address { name: String, city: String! }
  type Pot implements Ware {
    id: ID!, slug: String!, name: String!, weight: Int, start: Int, glaze: Glaze!, status: Status!, pinned: Boolean!, locale: String
    firedAt: DateTime, createdAt: DateTime!, filter: String, extra: JSON, colours: [String!]!
    potter: Potter, potterId: ID, tags: [Tag!]!, notes(first: Int): NotePage!, parent: Pot, children: [Pot!]!, ancestors: [Pot!]!
  }
  type Tile implements Ware { id: ID!, name: String!, slug: String }
  type Tag { id: Int!, name: String!, pots: [Pot!]! }
  type Note { id: ID!, body: String!, read: Boolean!, author: Potter! }
  type Kiln { kilnId: ID!, heat: Int!, pots: [Pot!]! }
  type Cart { id: ID!, quantity: Int, lines: [CartLine!]! }
  type CartLine { id: ID!, quantity: Int!, pot: Pot! }
  type Leaflet { sys: Sys!, title: String } type Sys { id: String! }
  type PotPage { items: [Pot!]!, totalCount: Int! } type NotePage { items: [Note!]!, totalCount: Int! }
  type PotResponse { data: Pot } type PotPayload { pot: Pot, potter: Potter, viewer: Potter, ok: Boolean! }
  type DeletePayload { deletedIds: [ID!], recordId: ID, count: Int! }
  type PotAggregate { count: Int!, status: Status, sum: PotNumbers } type PotNumbers { weight: Int }
  type PotEvent { change: Change!, pot: Pot, id: ID! } type Session { token: String!, user: Potter }
  input Credentials { email: String, password: String }
  input AddressInput { name: String, city: String }
  input PotterRef { id: ID, name: String }
  input TagRef { id: Int, name: String } input TagWhereRef { where: TagRef }
  input TagLinks { connect: [TagRef!], disconnect: [Int!], set: [TagRef!], create: TagRef }
  input PotLink { connect: PotRefWhere, disconnect: Boolean } input PotRefWhere { where: PotterRef, id: ID }
  input PotterLink { connect: PotterRef, create: PotterRef, disconnect: Boolean }
  input NoteInput { body: String } input NotesInput { items: [NoteInput!], create: [NoteInput!] }
  input IntChange { set: Int, increment: Int, decrement: Int }
  input PotInput { id: ID, slug: String, potName: String, weight: Int, glaze: String, extra: JSON, colours: [String!], potterId: ID, tagIds: [Int!], notes: NotesInput }
  input PotPatch { name: String, weight: IntChange, potter: PotterLink, parent: PotLink, tags: TagLinks, children: [PotLink!] }
  input PotUpdate { id: ID, where: PotWhere, patch: PotPatch }
  input OnConflict { constraint: Constraint! }
  input TextFilter { equals: String, contains: String, in: [String!], not: TextFilter, is: NullTest, mode: String, or: [TextFilter!], near: String }
  input NumberFilter { eq: Int, gt: Int, isNull: Boolean, between: [Int!], not: NumberFilter }
  input IdFilter { equals: ID, in: [ID!], isNull: Boolean }
  input PotterWhereInput { id: IdFilter, name: TextFilter, is: PotterWhereInput, isNot: PotterWhereInput, isNull: Boolean, in: [ID!] }
  input TagWhere { name: String, id: NumberFilter, some: TagWhere, every: TagWhere, none: TagWhere, notIn: [ID!] }
  input PotWhere {
    id: IdFilter, slug: String, name: TextFilter, weight: NumberFilter, glaze: Glaze, extra: JSON, colours: [String!], potter: PotterWhereInput
    tags: TagWhere, tags_some: TagWhere, AND: [PotWhere!], OR: [PotWhere!], NOT: PotWhere, mood: String
  }
  input RankedOrder { direction: Direction!, priority: Int }
  input PotterOrder { name: Direction }
  input PotOrder { name: RankedOrder, weight: RankedOrder, status: Direction, potter: PotterOrder, field: PotSort, order: Direction }
  input PotOptions { filter: PotWhere, filterOperator: Joiner, sort: [PotSort!], sortDirection: Direction, slugs: [String!], take: Int }
`;
