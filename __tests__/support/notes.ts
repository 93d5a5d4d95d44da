export const notes = {
  typeDefs: `
    type Query { notes: [Note!]! }
    type Mutation { createNote(text: String!): Note! }
    type Subscription { noteCreated: Note! }
    type Note { id: ID!, text: String! }`,
  database: { Note: 0 },
};

export const NOTES = 'query Notes { notes { text } }';
export const CREATE = 'mutation Create($text: String! = "Sweep") { createNote(text: $text) { text } }';
export const CREATED = 'subscription Created { noteCreated { text } }';

export const eventOf = (text) => ({ data: { noteCreated: { text } } });

/** What a subscriber is told, one thing at a time. `start` gets a sink, and returns the function that leaves. */
export function listen(start) {
  const [told, waiting] = [[], []];
  const tell = (thing) => (waiting.shift() ?? ((each) => told.push(each)))(thing);
  const leave = start({
    next: (result) => tell(JSON.parse(JSON.stringify(result))),
    error: (error) => tell({ failed: 'wasClean' in error ? { code: error.code } : error }),
    complete: () => tell('complete'),
  });
  return { leave, next: () => (told.length > 0 ? told.shift() : new Promise((resolve) => waiting.push(resolve))) };
}
