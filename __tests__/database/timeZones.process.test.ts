/** @jest-environment node */
import { execFileSync } from 'node:child_process';

const typeDefs = 'type Query { orders: [Order!]! } type Order { id: ID!, createdAt: String!, updatedAt: String! }';

function rowsIn(TZ, options) {
  const script = `require('amarillo').createAmarillo(${JSON.stringify({ graph: { typeDefs }, ...options })}).table('Order').all()`;
  return execFileSync(process.execPath, ['-p', script], { env: { ...process.env, TZ }, encoding: 'utf8' });
}

test.each(['2024-06-01T12:00:00', '2024-06-01 12:00', 'June 1, 2024', '2024-06-01T12:00:00+02:00'])(
  '%s is the same moment in every time zone',
  (text) => {
    const options = { database: { Order: [{ createdAt: text }, {}] }, now: text };
    expect(rowsIn('Pacific/Auckland', options)).toBe(rowsIn('UTC', options));
  },
);
