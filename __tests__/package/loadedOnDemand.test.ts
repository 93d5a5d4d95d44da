/** @jest-environment node */
import { createAmarillo } from 'amarillo';
import { buildSchema } from 'graphql';
import { observe, printed } from '../support';
import { oddShapes } from '../support/oddShapes';
import { actorOf, playSequence, steppedGraph, subjectOf } from '../support/sequences';

// A part of the model whose rule is in a later file loads that file, which a test that does not need it would pay for.

const mockLoaded = [];
const mockNoting = (name) => (mockLoaded.push(name), jest.requireActual(`../../dist/cjs/${name}.cjs`));
jest.mock('../../dist/cjs/conventions.cjs', () => mockNoting('conventions'));
jest.mock('../../dist/cjs/extras.cjs', () => mockNoting('extras'));
jest.mock('../../dist/cjs/tables.cjs', () => mockNoting('tables'));

const schema = buildSchema(oddShapes);

async function playEveryField(options) {
  for (const kind of ['query', 'mutation']) {
    for (const [seed, field] of Object.values(schema.getRootType(kind).getFields()).entries()) {
      const graph = steppedGraph(oddShapes, subjectOf(schema, field));
      const amarillo = createAmarillo({ graph, advance: 'manual', connectionSize: 3, onProblem() {}, ...options });
      await playSequence(schema, kind, field, seed, actorOf(amarillo, observe, false));
    }
  }
  // Random values and deltas earn some warnings, which other tests cover.
  printed();
}

test('each mode loads only the files that it needs', async () => {
  await playEveryField({});
  expect(mockLoaded).toEqual([]);

  await playEveryField({ realistic: true });
  expect(mockLoaded).toEqual(['extras']);

  createAmarillo({ graph: { typeDefs: oddShapes }, database: true })
    .table('Pot')
    .all();
  expect(mockLoaded).toEqual(['extras', 'tables']);
});
