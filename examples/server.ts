import type { AddressInfo } from 'node:net';
import { createMiddleware } from 'amarillo/http';
import express from 'express';

const app = express();

// The shop's own mode is 'manual'. Here each request takes the next step, so that curl can show them.
app.use('/gql-mock', createMiddleware({ advance: 'request' }));

const server = app.listen(Number(process.env.PORT ?? 4000), '127.0.0.1', (error) => {
  if (error) throw error;
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/gql-mock`;
  console.log(`Serving the graphs in mocks/ at ${url}. Run this a few times:

curl ${url} -b .cookies -c .cookies -H 'amarillo-graph-name: shop' \\
  -H 'content-type: application/json' -d '{"query":"{ product(id: 1) { name stock } }"}'`);
});
