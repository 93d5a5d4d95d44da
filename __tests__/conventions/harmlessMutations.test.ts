/** @jest-environment node */
import { serverOf } from '../support/server';

const TYPES = `
  type Query { songs: [Song!]!, playlists: [Playlist!]!, users: [User!]!, bookmarks: [Song!]!, me: User! }
  type Song { id: ID!, title: String!, slug: String!, plays: Int!, lyrics: [Verse!]! }
  type Verse { id: ID!, title: String!, song: Song! }
  type Playlist { id: ID!, title: String!, songs: [Song!]!, members: [User!]! }
  type User { id: ID!, name: String!, email: String!, url: String!, avatar: String, address: Address, playlist: Playlist }
  type Address { name: String!, street: String! }
  input AddressInput { name: String, street: String }
  input PlaylistKey { id: ID }
  input PlaylistReference { id: ID }
  type SongPayload { originalSong: Song, song: Song }
`;
const Query = {
  songs: [
    { id: 's1', title: 'One', slug: 'one', plays: 1, lyrics: [{ id: 'v1' }, { id: 'v2' }] },
    { id: 's2', title: 'Two', slug: 'two', plays: 5, lyrics: [] },
    { id: 's3', title: 'Three', slug: 'three', plays: 5, lyrics: [] },
  ],
  playlists: [{ id: 'p1', title: 'Mix', songs: ['s1', 's2'] }],
  users: [{ id: 'u1', name: 'Ann', url: 'ann.example' }],
  bookmarks: ['s1'],
  me: 'u1',
};
const withMutation = (mutation, more = '', options = {}) =>
  serverOf(`${TYPES} ${more} type Mutation { ${mutation} }`, { mocks: { Query }, ...options });
const tables = async ({ ids }) => [await ids('songs'), await ids('playlists'), await ids('users')].join(' ');
const UNCHANGED = 's1,s2,s3 p1 u1';

async function tablesAfter(mutation, args, more?) {
  const ask = withMutation(mutation, more);
  const selection = /: (Boolean|Int)$/.test(mutation) ? '' : '{ __typename }';
  await ask(`mutation { ${mutation.match(/^\w+/)[0]}(${args}) ${selection} }`);
  return tables(ask);
}

describe('no row is made or deleted by', () => {
  test.each([
    ['removeSong(playlistId: ID!, songId: ID!): Playlist', 'playlistId: "p1", songId: "s1"'],
    ['removeSong(playlistId: ID!, songId: ID!): Boolean', 'playlistId: "p1", songId: "s1"'],
    ['removeSong(id: ID!, songId: ID!): Playlist', 'id: "p1", songId: "s1"'],
    ['removeSong(songId: ID!): Playlist', 'songId: "s1"'],
    ['removeSong(playlistId: ID!, slug: String!): Playlist', 'playlistId: "p1", slug: "one"'],
    ['removeSongs(playlistId: ID!, songIds: [ID!]!): Boolean', 'playlistId: "p1", songIds: ["s1"]'],
    ['deleteSong(playlistId: ID!, songId: ID!): Playlist', 'playlistId: "p1", songId: "s1"'],
    ['deletePlaylistSong(songId: ID!): Boolean', 'songId: "s1"'],
    ['removeUser(playlistId: ID!, userId: ID!): Boolean', 'playlistId: "p1", userId: "u1"'],
    ['playlistUserRemove(playlistId: ID!, userId: ID!): Boolean', 'playlistId: "p1", userId: "u1"'],
    ['removeSubSong(songId: ID!, subSongId: ID!): SongPayload', 'songId: "s1", subSongId: "s2"'],
    ['removeFavouriteSong(slug: String!): Song', 'slug: "one"'],
    ['deleteBookmark(songId: ID!): Song', 'songId: "s1"'],
    ['deleteBookmark(id: ID!): Song', 'id: "s1"'],
    ['deleteAvatar(id: ID!): User', 'id: "u1"'],
    ['removeSong(playlist: PlaylistKey!): Boolean', 'playlist: { id: "s1" }'],
    ['createTrimmedSong(songId: ID, plays: Int): Song', 'songId: "s1", plays: 2'],
    ['deleteAccount(token: String!): User', 'token: "t"'],
    ['addSong(playlistId: ID!, songId: ID!): Playlist', 'playlistId: "p1", songId: "s3"'],
    ['addSong(songSlug: String!): Playlist', 'songSlug: "three"'],
    ['addFavouriteSong(title: String!): Song', 'title: "One"'],
    ['createRating(songId: ID!, plays: Int): Song', 'songId: "s1"'],
    ['createSession(email: String!): User', 'email: "ann@example.com"'],
  ])('%s', async (mutation, args) => expect(await tablesAfter(mutation, args)).toBe(UNCHANGED));
});

describe('a mutation that plainly names its row still acts:', () => {
  test.each([
    ['removeSong(id: ID!): Song', 'id: "s1"', /^s2,s3 p1 u1$/],
    ['deleteSong(organizationId: ID!, songId: ID!): Boolean', 'organizationId: 1, songId: "s1"', /^s2,s3 /],
    ['deleteDraftSong(songId: ID!): Song', 'songId: "s1"', /^s2,s3 /],
    ['songDestroy(ids: [ID!]!): Boolean', 'ids: ["s1", "s3"]', /^s2 /],
    ['deleteCustomer(id: ID!): User', 'id: "u1"', / p1 $/],
    ['addSong(playlistId: ID!, title: String!): Song', 'playlistId: "p1", title: "Four"', /^s1,s2,s3,Song-/],
    ['createTrack(title: String!): Song', 'title: "Four"', /^s1,s2,s3,Song-/],
    ['createCustomer(name: String!): User', 'name: "Bo"', /u1,User-/],
    ['upsertSong(id: ID!, title: String!): Song', 'id: "s9", title: "Nine"', /^s1,s2,s3,s9 /],
    ['upsertSong(id: ID!, title: String!): Song', 'id: "s2", title: "Too"', /^s1,s2,s3 /],
  ])('%s with %s', async (mutation, args, expected) => expect(await tablesAfter(mutation, args)).toMatch(expected));

  test('on a row that belongs to the other one that it names', async () => {
    const ask = withMutation('removeVerse(songId: ID!, verseId: ID!): Song');

    const { lyrics } = await ask('mutation { removeVerse(songId: "s1", verseId: "v1") { lyrics { id } } }');

    expect(lyrics).toEqual([{ id: 'v2' }]);
  });
});

describe('an argument about a part leaves the row as it is', () => {
  test.each([
    ['updateUser(id: ID!, address: AddressInput): User', 'updateUser(id: "u1", address: { name: "Home" })'],
    ['updateUserAddress(id: ID!, name: String): User', 'updateUserAddress(id: "u1", name: "Home")'],
    ['updateUserAvatar(id: ID!, url: String): User', 'updateUserAvatar(id: "u1", url: "face.png")'],
  ])('%s', async (mutation, call) => {
    const ask = withMutation(mutation);
    const ann = { name: 'Ann', url: 'ann.example' };

    expect([await ask(`mutation { ${call} { name url } }`), await ask('{ me { name url } }')]).toEqual([ann, ann]);
  });

  test.each([true, false])("a new child's values are not its parent's, with realistic %s", async (realistic) => {
    const ask = withMutation('createVerse(songId: ID!, title: String!): Song', '', { realistic });

    expect(await ask('mutation { createVerse(songId: "s1", title: "Chorus") { id title } }')).toEqual({
      id: 's1',
      title: 'One',
    });
  });

  test("a child's id gives its parent", async () => {
    const ask = withMutation('updateVerse(id: ID!, title: String): Song', '', {
      mocks: { Query, 'Verse:v1': { song: 's1' } },
    });

    expect(await ask('mutation { updateVerse(id: "v1", title: "Intro") { id title } }')).toEqual({
      id: 's1',
      title: 'One',
    });
  });

  test("a parent's reference does not become the new row's id", async () => {
    const more = 'input SongInput { title: String }';

    const after = await tablesAfter(
      'createSong(list: PlaylistReference, song: SongInput): Song',
      'list: { id: "p1" }',
      more,
    );

    expect(after).toMatch(/^s1,s2,s3,Song-/);
  });
});

test.each([true, false])("a payload's subject is the row that was changed, with realistic %s", async (realistic) => {
  const ask = withMutation('updateSong(id: ID!, plays: Int): SongPayload', '', { realistic });

  const { song, originalSong } = await ask(
    'mutation { updateSong(id: "s9", plays: -1) { song { id plays } originalSong { id } } }',
  );

  expect(song).toEqual({ id: 's9', plays: -1 });
  expect(originalSong.id).not.toBe('s9');
});

describe('a bulk mutation', () => {
  const INPUTS = `
    input Ints { eq: Int, gt: Int, near: Int } input Ids { in: [ID!] }
    input Where { plays: Ints, id: Ids, title: String, ids: [ID!] } input Values { title: String }
    input Many { filter: Where, update: Values } input Each { where: Where, data: Values }`;

  test.each([
    ['deleteManySongs(input: Many): Int', 'input: { filter: { plays: { eq: 5 } } }', 's1'],
    ['deleteSongs(plays: Int): Int', 'plays: 5', 's1'],
    ['deleteSong(where: Where): Int', 'where: { plays: { gt: 1 } }', 's1'],
    ['deleteSongs(where: Where): Int', 'where: {}', ''],
    ['deleteSongs(where: Where): Int', 'where: { ids: [] }', 's1,s2,s3'],
    ['deleteSongs(where: Where): Int', 'where: { id: { in: [] } }', 's1,s2,s3'],
    ['deleteSongs(where: Where): Int', 'where: { title: "" }', 's1,s2,s3'],
    ['deleteSongs(where: Where): Int', 'where: { title: null }', 's1,s2,s3'],
    ['deleteSongs(where: Where): Int', 'where: { plays: { eq: null } }', 's1,s2,s3'],
    ['deleteSongs(where: Where): Int', 'where: { plays: { gt: 1, near: 3 } }', 's1,s2,s3'],
  ])('%s with %s leaves "%s"', async (mutation, args, left) => {
    expect(await tablesAfter(mutation, args, INPUTS)).toBe(`${left} p1 u1`);
  });

  test.each([
    [
      'updateManySongs(input: Many): Int',
      'updateManySongs(input: { filter: { plays: { eq: 5 } }, update: { title: "Hit" } })',
    ],
    [
      'updateSongs(updates: [Each!]!): Int',
      'updateSongs(updates: [{ where: { plays: { eq: 5 } }, data: { title: "Hit" } }])',
    ],
  ])('%s changes every row that it names', async (mutation, call) => {
    const ask = withMutation(mutation, INPUTS);

    expect(await ask(`mutation { ${call} }`)).toBe(2);
    expect(await ask('{ songs { title } }')).toEqual([{ title: 'One' }, { title: 'Hit' }, { title: 'Hit' }]);
  });
});

test.each([
  ['connect: [{ id: "s3" }, { id: "s1" }]', 's1,s2,s3'],
  ['disconnect: [{ id: "s1" }]', 's2'],
  ['connect: [{ id: "s3" }], disconnect: [{ id: "s2" }]', 's1,s3'],
  ['set: [{ id: "s3" }]', 's3'],
])('a list that is given { %s } holds %s', async (links, expected) => {
  const more =
    'input Key { id: ID } input Links { connect: [Key!], disconnect: [Key!], set: [Key!] } input Data { songs: Links }';
  const ask = withMutation('updatePlaylist(id: ID!, data: Data): Playlist', more);

  const { songs } = await ask(`mutation { updatePlaylist(id: "p1", data: { songs: { ${links} } }) { songs { id } } }`);

  expect(songs.map(({ id }) => id).join()).toBe(expected);
  expect(await tables(ask)).toBe(UNCHANGED);
});

test('a new row joins a mocked list of archived rows only if it is archived', async () => {
  const ask = serverOf(
    `type Query { notes: [Note!]!, archivedNotes: [Note!]! } type Note { id: ID!, archived: Boolean! }
     type Mutation { createNote(id: ID!, archived: Boolean): Note }`,
    { mocks: { Query: { notes: [], archivedNotes: [] } } },
  );

  await ask('mutation { a: createNote(id: "a") { id } b: createNote(id: "b", archived: true) { id } }');

  expect([await ask.ids('notes'), await ask.ids('archivedNotes')]).toEqual(['a,b', 'b']);
});

test("a new row does not inherit a deleted row's values", async () => {
  const ask = withMutation(
    'updateSong(id: ID!, plays: Int): Song, deleteSong(id: ID!): Boolean, createSong(id: ID!): Song',
  );
  const { plays } = await ask('mutation { updateSong(id: "s9") { plays } }');

  await ask('mutation { updateSong(id: "s9", plays: -1) { id } deleteSong(id: "s9") }');

  expect(await ask('mutation { createSong(id: "s9") { plays } }')).toEqual({ plays });
});

test('a delete that is named for an interface takes a row of any member', async () => {
  const ask = serverOf(
    `interface Rule { id: ID! } type DayRule implements Rule { id: ID! } type NightRule implements Rule { id: ID! }
     type Query { rules: [Rule!]! } type Mutation { deleteRule(id: ID!): Rule }`,
    { mocks: { Query: { rules: ['Day', 'Night'].map((id) => ({ id, __typename: `${id}Rule` })) } } },
  );

  await ask('mutation { deleteRule(id: "Night") { id } }');

  expect(await ask.ids('rules')).toBe('Day');
});
