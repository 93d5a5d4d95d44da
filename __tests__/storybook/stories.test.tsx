import { gql } from '@apollo/client';
import { useFragment, useQuery } from '@apollo/client/react';
import { composeStory } from '@storybook/react';
import { render, screen } from '@testing-library/react';
import { createAmarillo, defineGraph } from 'amarillo';
import * as addon from 'amarillo/storybook';

const typeDefs = 'type Query { a: String, b: String, pet: Pet } type Pet { id: ID!, name: String }';
const [A, B] = [gql('query A { a }'), gql('query B { b }')];
const Screen = () => [A, B].map(Text).join(' ');
function Text(query) {
  return Object.values(useQuery(query).data ?? { text: '…' })[0];
}
const graphOf = (name) => ({ typeDefs, mocks: { Query: { b: '-' } }, deltas: { [name]: { Query: { a: name } } } });
const instanceOf = (name) => createAmarillo({ graph: graphOf(name), at: 0, advance: 'manual' });
const stubbing = (query, data) => (amarillo) => amarillo.stub(query, { data });

async function expectStory(text, { project = {}, meta = {}, story = {} }, more = {}) {
  const Story = composeStory(
    { parameters: { amarillo: story }, ...more },
    { component: Screen, parameters: { amarillo: meta } },
    { ...addon, parameters: { amarillo: project } },
  );
  render(<Story />);
  expect(await screen.findByText(text)).toBeInTheDocument();
}

describe.each([
  ['a graph', (name) => ({ graph: defineGraph(graphOf(name)), at: 0 })],
  ['an instance', (name) => ({ amarillo: instanceOf(name) })],
])('%s is replaced', (_outer, outer) => {
  describe.each([
    ['a graph', (name) => ({ graph: graphOf(name), at: 0 })],
    ['an instance', (name) => ({ amarillo: instanceOf(name) })],
  ])('by %s', (_inner, inner) => {
    test("of the story's", () => expectStory('inner -', { meta: outer('outer'), story: inner('inner') }));
    test("of the meta's", () => expectStory('inner -', { project: outer('outer'), meta: inner('inner') }));
  });
});

test("a story's plain graph replaces its meta's plain graph", () =>
  expectStory('inner -', { meta: { graph: graphOf('outer') }, story: { graph: graphOf('inner'), at: 0 } }));

describe("what a project shares stays beside a story's own", () => {
  const entry = (query, data) => ({ request: { query }, result: { data } });
  const project = {
    graph: { typeDefs, mocks: { Query: { a: 'none' } } },
    shared: { user: stubbing(A, { a: 'shared' }), list: [entry(B, { b: 'listed' })] },
  };

  test('setup', () => expectStory('shared own', { project, story: { setup: stubbing(B, { b: 'own' }) } }));
  test('mocks array', () => expectStory('own listed', { project, story: { mocks: [entry(A, { a: 'own' })] } }));
  test('unless it is dropped', () => expectStory('none listed', { project, story: { shared: { user: false } } }));
});

test("a fixture in a story's args is in its cache", () => {
  const [fragment, amarillo] = [gql('fragment Tag on Pet { id name }'), instanceOf('any')];
  const Tag = ({ pet }) => useFragment({ fragment, from: pet }).data.name;
  const args = { pet: amarillo.fixture(fragment, { name: 'Rex' }) };
  return expectStory('Rex', { story: { amarillo } }, { args, render: (props) => <Tag {...props} /> });
});

describe('args', () => {
  const storyWith = (amarillo) =>
    composeStory({ args: { a: 'one', other: 1 }, parameters: { amarillo } }, { component: Screen }, addon);

  test.each([
    [
      'a function',
      (made) =>
        ({ a }) => (made(), { graph: { typeDefs, mocks: { Query: { a, b: '-' } } } }),
    ],
    ['setup', (made) => ({ graph: graphOf('any'), setup: ({ stub }, { a }) => (made(), stub(A, { data: { a } })) })],
  ])('drive the data through %s, which only runs again for an arg that it read', async (_name, parametersWith) => {
    const made = jest.fn();
    const Story = storyWith(parametersWith(made));
    const { rerender } = render(<Story />);
    await screen.findByText('one -');

    rerender(<Story other={2} />);
    expect(made).toHaveBeenCalledTimes(1);
    rerender(<Story a="two" />);
    expect(await screen.findByText('two -')).toBeInTheDocument();
  });

  test('a function that gives no object is refused', async () => {
    await expect(storyWith(async () => ({})).load()).rejects.toThrow(
      'parameters.amarillo must be an object, or a function of the args that gives one at once',
    );
  });
});
