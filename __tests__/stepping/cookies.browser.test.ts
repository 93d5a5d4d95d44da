import { createMiddleware } from 'amarillo/http';
import cors from 'cors';
import express from 'express';
import { newPage } from '../support/browser';
import { serve } from '../support/servers';

const graph = {
  typeDefs: 'type Query { step: String }',
  mocks: { Query: { step: 'base' } },
  deltas: ['a', 'b', 'c'].map((step) => ({ Query: { step } })),
};

const blankPage = (_request, response) =>
  response.writeHead(200, { 'content-type': 'text/html' }).end('<title>App</title>');

const askIn = (page, url) =>
  page.evaluate(async (url) => {
    const init = { method: 'POST', credentials: 'include', headers: { 'content-type': 'application/json' } };
    return (await (await fetch(url, { ...init, body: '{"query":"{ step }"}' })).json()).data.step;
  }, url);

test('Chromium steps through the deltas by its cookie jar, across page loads and apart from another browser', async () => {
  const url = await serve(express().use('/gql-mock', createMiddleware({ graph })).use(blankPage));
  const [{ page, errors }, other] = [await newPage(), await newPage()];
  const steps = [];

  for (let count = 0; count < 5; count++) {
    await page.goto(new URL(url).origin);
    steps.push(await askIn(page, url));
  }
  await other.page.goto(new URL(url).origin);

  expect(steps).toEqual(['base', 'a', 'b', 'c', 'base']);
  expect(await page.evaluate(() => document.cookie)).toBe('default=0');
  expect(await askIn(other.page, url)).toBe('base');
  expect(errors).toEqual([]);
});

test("from another origin, with the docs' CORS set-up, a test picks the step by setting the cookie", async () => {
  const { origin } = new URL(await serve(blankPage));

  const url = await serve(express().use('/gql-mock', cors({ origin, credentials: true }), createMiddleware({ graph })));
  const { page, errors } = await newPage();

  await page.context().addCookies([{ name: 'default', value: '1', url: new URL(url).origin }]);
  await page.goto(origin);

  expect([await askIn(page, url), await askIn(page, url)]).toEqual(['b', 'c']);
  expect(errors).toEqual([]);
});
