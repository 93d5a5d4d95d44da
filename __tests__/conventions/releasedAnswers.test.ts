/** @jest-environment node */
import { createAmarillo } from 'amarillo';
import { buildSchema } from 'graphql';
import { createHash } from 'node:crypto';
import { observe, printed } from '../support';
import { typeDefs as board } from '../support/board';
import * as dialects from '../support/dialects';
import { oddShapes } from '../support/oddShapes';
import { actorOf, playSequence, steppedGraph, subjectOf } from '../support/sequences';

// Users' suites hold these answers, generated links and the sizes of tables included. A digest may change only where
// the old answer was wrong. To see what changed, print `outcomes` on both commits.

const SCHEMAS = { ...dialects, board, oddShapes };
const MODES = { 'no back end': {}, realistic: { realistic: true }, database: { database: true } };

/** An error's words are free to improve, so only its place and its code are pinned. */
function pinned({ data, errors, events, result, thrown }) {
  const faults = errors?.map(({ path, extensions }) => [path, extensions?.code]);
  return { data, faults, events: events?.map(pinned), result, hasThrown: thrown !== undefined };
}

async function digestOf({ typeDefs, schema }, mode, kind, field, seed) {
  const graph = steppedGraph(typeDefs, subjectOf(schema, field));
  const amarillo = createAmarillo({ graph, advance: 'manual', connectionSize: 6, onProblem() {}, ...MODES[mode] });
  const act = actorOf(amarillo, observe, mode === 'database');
  const outcomes = [];
  await playSequence(schema, kind, field, seed, async (action) => {
    const outcome = await act(action);
    outcomes.push(pinned(outcome));
    return outcome;
  });
  return createHash('sha256').update(JSON.stringify(outcomes)).digest('hex').slice(0, 10);
}

describe.each(Object.keys(SCHEMAS))('the released answers on the %s schema', (schemaName) => {
  const typeDefs = SCHEMAS[schemaName];
  // Amarillo supplies a well-known scalar that a schema does not declare.
  const declared = schemaName === 'appsync' ? `${typeDefs} scalar AWSDateTime` : typeDefs;
  const schema = buildSchema(declared);

  test.each(Object.keys(MODES))('with %s', async (mode) => {
    const digests = {};
    for (const kind of ['query', 'mutation']) {
      for (const [seed, field] of Object.values(schema.getRootType(kind).getFields()).entries())
        digests[`${kind} ${field.name}`] = await digestOf({ typeDefs, schema }, mode, kind, field, seed);
    }
    // Random values and deltas earn some warnings, which other tests cover.
    printed();

    expect(digests).toMatchSnapshot();
  });
});
