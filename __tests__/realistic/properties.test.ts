/** @jest-environment node */
import fc from 'fast-check';
import { backEnd, DIALECTS, literal } from '../support/backEnds';

const check = (property, numRuns = 12) => fc.assert(property, { seed: 13, numRuns });
const watts = fc.integer({ min: 1, max: 99 });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const byId = (rows) => rows.toSorted((a, b) => String(a.id).localeCompare(b.id));

describe.each(DIALECTS)('in the %s dialect', (dialect) => {
  test('the pages of any size join up to the whole list, filtered and sorted', async () => {
    const request = fc.record({
      limit: fc.integer({ min: 1, max: 12 }),
      least: maybe(watts),
      order: maybe(fc.constantFrom('asc', 'desc')),
    });
    await check(
      fc.asyncProperty(fc.nat(20), fc.nat(), request, async (connectionSize, seed, { limit, least, order }) => {
        const api = backEnd(dialect, { connectionSize, seed });
        const { rows: whole } = await api.list();
        expect(new Set(whole.map(({ id }) => id)).size).toBe(connectionSize);
        const expected = whole.filter((row) => !api.has('least') || row.watts >= (least ?? 0));
        if (order && api.has('order'))
          expected.sort((a, b) => (order === 'asc' ? a.watts - b.watts : b.watts - a.watts));

        const joined = [];
        for (let page = 0, cursor; page <= connectionSize; page++) {
          const answer = await api.list({ limit, least, order, page, cursor });
          joined.push(...answer.rows);
          if (api.has('total')) expect(answer.total).toBe(expected.length);
          if (answer.isLast ?? answer.rows.length < limit) break;
          expect(answer.rows).toHaveLength(limit);
          cursor = answer.cursor;
        }
        expect(joined).toEqual(expected);
      }),
    );
  });

  test('after any creates, updates and deletes, lists, totals and look-ups agree with a plain array', async () => {
    const values = fc.record({ name: fc.stringMatching(/^n[a-z]{0,5}$/), watts });
    const steps = fc.array(fc.tuple(fc.constantFrom('create', 'update', 'delete'), fc.nat(), values), {
      minLength: 3,
      maxLength: 10,
    });
    await check(
      fc.asyncProperty(steps, watts, async (sequence, least) => {
        const api = backEnd(dialect, { connectionSize: 4 });
        const model = [...(await api.list()).rows];
        for (const [kind, pick, { ...input }] of sequence) {
          const index = pick % model.length;
          const id = model[index]?.id;
          if (kind === 'create' || id === undefined) model.push({ ...input, id: (await api.create(input)).id });
          else if (kind === 'update') await api.update(id, input).then(() => (model[index] = { id, ...input }));
          else await api.delete(id).then(() => model.splice(index, 1));

          const { rows, total = model.length } = await api.list();
          expect([byId(rows), total]).toEqual([byId(model), model.length]);
          if (id !== undefined) expect(await api.find(id)).toEqual(model.find((row) => row.id === id) ?? null);
        }
        if (api.has('least'))
          expect(byId((await api.list({ least })).rows)).toEqual(byId(model.filter((row) => row.watts >= least)));
      }),
      8,
    );
  });
});

test('the rows of any nested filter are just those that satisfy it', async () => {
  const COMPARISONS = {
    _eq: (a, b) => a === b,
    _neq: (a, b) => a !== b,
    _gt: (a, b) => a > b,
    _gte: (a, b) => a >= b,
    _lt: (a, b) => a < b,
    _lte: (a, b) => a <= b,
  };
  const letter = fc.constantFrom(...'aeiBCS');
  const { filter } = fc.letrec((tie) => {
    const some = fc.array(tie('filter'), { minLength: 1, maxLength: 3 });
    return {
      filter: fc.oneof(
        { maxDepth: 3 },
        fc
          .tuple(fc.constantFrom(...Object.keys(COMPARISONS)), watts)
          .map(([name, value]) => [{ watts: { [name]: value } }, (row) => COMPARISONS[name](row.watts, value)]),
        fc.array(watts, { maxLength: 30 }).map((list) => [{ watts: { _in: list } }, (row) => list.includes(row.watts)]),
        letter.map((text) => [{ name: { _like: `%${text}%` } }, (row) => row.name.includes(text)]),
        letter.map((text) => [
          { maker: { name: { _ilike: `_${text}%` } } },
          (row) => row.maker.name[1] === text.toLowerCase(),
        ]),
        some.map((parts) => [{ _and: parts.map(([where]) => where) }, (row) => parts.every(([, holds]) => holds(row))]),
        some.map((parts) => [{ _or: parts.map(([where]) => where) }, (row) => parts.some(([, holds]) => holds(row))]),
        tie('filter').map(([where, holds]) => [{ _not: where }, (row) => !holds(row)]),
      ),
    };
  });
  const api = backEnd('hasura');
  const ROW = '{ id name watts maker { name } }';
  const whole = await api.ask(`lamp ${ROW}`);
  await check(
    fc.asyncProperty(filter, async ([where, holds]) => {
      expect(await api.ask(`lamp(where: ${literal(where)}) ${ROW}`)).toEqual(whole.filter(holds));
    }),
    80,
  );
});
