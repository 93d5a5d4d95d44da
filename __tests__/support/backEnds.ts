import { createAmarillo } from 'amarillo';
import { dataOf } from '.';
import * as dialects from './dialects';

/** A value as a GraphQL literal. Text in upper case, `asc` and `desc` are enum values. */
export function literal(value) {
  if (Array.isArray(value)) return `[${value.map(literal)}]`;
  if (typeof value === 'string') return /^([A-Z_]{3,}|asc|desc)$/.test(value) ? value : JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  return `{${argumentsOf(value)}}`;
}

const argumentsOf = (values) =>
  Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}: ${literal(value)}`)
    .join(', ');
const call = (name, args = {}) => (argumentsOf(args) ? `${name}(${argumentsOf(args)})` : name);
const ROW = '{ id name watts }';
const sorted = (order, make) => order && make(order.toUpperCase());

/**
 * How each dialect asks for the same things. A list takes `limit`, the `page` (from 0) and the `cursor` that led to it,
 * the `least` watts, and an `order` by watts.
 */
const WORDINGS = {
  relay: {
    list: ({ limit, cursor, least, order }) =>
      `r: ${call('lamps', { first: limit, after: cursor, filter: { watts: { gte: least } }, sortBy: sorted(order, (direction) => ({ field: 'WATTS', direction })) })} { total: totalCount edges { node ${ROW} } pageInfo { endCursor } }`,
    read: ({ r }) => ({ rows: r.edges.map(({ node }) => node), total: r.total, cursor: r.pageInfo.endCursor }),
    find: (id) => call('lamp', { id }),
    create: (input) => `${call('lampCreate', { input })} { row: lamp ${ROW} }`,
    update: (id, input) => `${call('lampUpdate', { id, input })} { success }`,
    delete: (id) => `${call('lampDelete', { id })} { deleted }`,
  },
  hasura: {
    list: ({ limit, page, least, order }) => {
      const where = { watts: { _gte: least } };
      return `rows: ${call('lamp', { limit, offset: limit && page * limit, where, order_by: order && { watts: order } })} ${ROW} r: ${call('lamp_aggregate', { where })} { aggregate { count } }`;
    },
    read: ({ rows, r }) => ({ rows, total: r.aggregate.count }),
    find: (id) => call('lamp_by_pk', { id }),
    create: (object) => `${call('insert_lamp_one', { object })} ${ROW}`,
    update: (id, _set) => `${call('update_lamp', { where: { id: { _eq: id } }, _set })} { affected_rows }`,
    delete: (id) => `${call('delete_lamp_by_pk', { id })} { id }`,
  },
  prisma: {
    list: ({ limit, page, least, order }) => {
      const where = { watts: { gt: least && least - 1 } };
      return `rows: ${call('lamps', { take: limit, skip: limit && page * limit, where, orderBy: order && { watts: order } })} ${ROW} total: ${call('lampsCount', { where })}`;
    },
    read: (data) => data,
    find: (id) => call('lamp', { where: { id } }),
    create: (data) => `${call('createOneLamp', { data })} ${ROW}`,
    update: (id, { name, watts }) =>
      `${call('updateOneLamp', { where: { id }, data: { name: { set: name }, watts: { set: watts } } })} { id }`,
    delete: (id) => `${call('deleteOneLamp', { where: { id } })} { id }`,
  },
  postgraphile: {
    lacks: ['least'],
    list: ({ limit, page, order }) =>
      `r: ${call('allLamps', { first: limit, offset: limit && page * limit, orderBy: sorted(order, (direction) => `WATTS_${direction}`) })} { total: totalCount rows: nodes ${ROW} }`,
    read: ({ r }) => r,
    find: (id) => call('lampById', { id }),
    create: (lamp) => `${call('createLamp', { input: { lamp } })} { row: lamp ${ROW} }`,
    update: (id, lampPatch) => `${call('updateLampById', { input: { id, lampPatch } })} { clientMutationId }`,
    delete: (id) => `${call('deleteLampById', { input: { id } })} { lamp { id } }`,
  },
  appsync: {
    lacks: ['order', 'total'],
    list: ({ limit, cursor, least }) =>
      `r: ${call('listLamps', { limit, nextToken: cursor, filter: { watts: { ge: least } } })} { cursor: nextToken rows: items ${ROW} }`,
    read: ({ r }) => ({ ...r, isLast: r.cursor === null }),
    find: (id) => call('getLamp', { id }),
    create: (input) => `${call('createLamp', { input })} ${ROW}`,
    update: (id, input) => `${call('updateLamp', { input: { id, ...input } })} { id }`,
    delete: (id) => `${call('deleteLamp', { input: { id } })} { id }`,
  },
  rails: {
    lacks: ['order'],
    list: ({ limit, page, least }) =>
      `r: ${call('lamps', { limit, page: page + 1, wattsFrom: least })} { rows: collection ${ROW} metadata { totalCount currentPage totalPages } }`,
    read: ({ r: { rows, metadata } }) => ({
      rows,
      total: metadata.totalCount,
      isLast: metadata.currentPage >= metadata.totalPages,
    }),
    find: (id) => call('lamp', { id }),
    create: (input) => `${call('createLamp', { input })} ${ROW}`,
    update: (id, input) => `${call('updateLamp', { input: { id, ...input } })} { id }`,
    delete: (id) => `${call('destroyLamp', { input: { id } })} { id }`,
  },
  options: {
    list: ({ limit, page, least, order }) =>
      `r: ${call('lamps', { options: { take: limit, skip: limit && page * limit, filter: { watts: { gt: least && least - 1 } }, sort: sorted(order, (watts) => ({ watts })) } })} { total: totalItems rows: items ${ROW} }`,
    read: ({ r }) => r,
    find: (id) => call('lamp', { id }),
    create: (input) => `${call('createLamp', { input })} { ... on Lamp ${ROW} }`,
    update: (id, input) => `${call('updateLamp', { input: { id, ...input } })} { __typename }`,
    delete: (id) => `${call('deleteLamp', { id })} { result }`,
  },
};

export const DIALECTS = Object.keys(WORDINGS);

/** A realistic instance in one dialect, behind functions that are the same for all. */
export function backEnd(dialect, options = {}, graph = {}) {
  const amarillo = createAmarillo({ graph: { typeDefs: dialects[dialect], ...graph }, realistic: true, ...options });
  const words = WORDINGS[dialect];
  const mutate = async (field) => (await dataOf(amarillo, `mutation { r: ${field} }`)).r;
  return {
    amarillo,
    has: (feature) => !words.lacks?.includes(feature),
    ask: async (field) => (await dataOf(amarillo, `{ r: ${field} }`)).r,
    mutate,
    list: async (request = {}) => words.read(await dataOf(amarillo, `{ ${words.list({ page: 0, ...request })} }`)),
    find: async (id) => (await dataOf(amarillo, `{ r: ${words.find(id)} ${ROW} }`)).r,
    create: (values) => mutate(words.create(values)).then((result) => result.row ?? result),
    update: (id, values) => mutate(words.update(id, values)),
    delete: (id) => mutate(words.delete(id)),
  };
}
