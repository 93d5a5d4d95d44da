import { execFileSync } from 'node:child_process';
import express from 'express';
import { newPage } from '../support/browser';
import { folderWith } from '../support/folders';
import { serve } from '../support/servers';

let build, errors;

beforeAll(() => {
  build = folderWith({});
  const env = { ...process.env, NODE_ENV: 'production' };
  execFileSync('npx', ['storybook', 'build', '-c', '__tests__/__fixtures__/stories', '-o', build, '--quiet'], { env });
});
afterEach(() => expect(errors).toEqual([]));

async function open(path, options?) {
  const { origin } = new URL(await serve(express().use(express.static(build))));
  const opened = await newPage(options);
  const { page } = opened;
  errors = opened.errors;
  await page.goto(`${origin}/?path=${path}`);
  if (path.startsWith('/story')) await page.getByRole('tab', { name: 'Amarillo' }).click();
  const story = page.frameLocator('#storybook-preview-iframe');
  const steps = page.getByRole('navigation', { name: 'Steps' });
  return {
    page,
    story,
    calls: page.getByRole('region', { name: 'Calls' }),
    shows: (text) => story.getByText(text, { exact: true }).first().waitFor(),
    click: (name) => page.getByRole('tabpanel').getByRole('button', { name, exact: true }).click(),
    toggle: (name) => page.getByRole('checkbox', { name }).click(),
    isAt: (name) => steps.locator('[aria-current]', { hasText: name }).waitFor(),
    stepNames: () => steps.getByRole('button').allTextContents(),
  };
}

const hasNoChoices = (page) => page.waitForURL((url) => !url.search.includes('amarillo-'));

test('the panel lists the steps, and a click, Next and Reset change the story', async () => {
  const { story, shows, click, isAt, stepNames } = await open('/story/shop--low-stock');
  await Promise.all([shows('1 in stock'), isAt('low')]);
  expect(await stepNames()).toEqual(['base', 'low', 'soldOut', 'shipped', 'delivered']);

  await click('soldOut');
  await Promise.all([shows('Sold out'), isAt('soldOut')]);
  await click('Next step');
  await Promise.all([shows('Shipped'), isAt('shipped')]);
  await story.getByRole('button', { name: 'Add Mug to cart' }).click();
  await shows('1 × Mug');

  await click('Reset');
  await Promise.all([shows('1 in stock'), shows('Your cart is empty.'), isAt('low')]);
});

test('the switches show the story loading and failing, and then at its step again', async () => {
  const { story, shows, click, toggle } = await open('/story/shop--in-stock');
  await shows('3 in stock');
  await click('soldOut');
  await shows('Sold out');

  await toggle('Loading');
  await shows('Loading products…');
  await toggle('Failing');
  await shows('The network request failed.');
  await toggle('Failing');
  await shows('Sold out');

  expect(await story.getByRole('alert').count()).toBe(0);
});

test('a call appears with its step, status, variables and result', async () => {
  const { story, calls } = await open('/story/shop--low-stock');

  await story.getByRole('button', { name: 'Add Teapot to cart' }).click();
  const call = calls.locator('details', { hasText: 'AddToCart' });
  await call.getByText('200', { exact: true }).click();

  expect(await call.locator('summary').innerText()).toMatch(/AddToCart mutation\s+low\s+200\s+{"productId":"2"}/);
  expect(await call.locator('pre').last().innerText()).toContain('"total": 3200');
});

test('switching stories and back starts clean', async () => {
  const { page, story, calls, shows, click, isAt } = await open('/story/shop--in-stock');
  await story.getByRole('button', { name: 'Add Mug to cart' }).click();
  await click('delivered');
  await Promise.all([shows('1 × Mug'), shows('Delivered')]);

  await page.getByRole('link', { name: 'Low Stock' }).click();
  await Promise.all([shows('1 in stock'), shows('Your cart is empty.')]);
  await page.getByRole('link', { name: 'In Stock' }).click();
  await Promise.all([shows('3 in stock'), shows('Your cart is empty.'), shows('Placed'), isAt('base')]);

  expect(await calls.innerText()).not.toContain('AddToCart');
});

test('a play function passes', async () => {
  const { page, shows } = await open('/story/shop--buy-the-last-kettle');
  await shows('Shipped');

  await page.getByRole('tab', { name: 'Interactions' }).click();
  const status = page.getByLabel(/^Story status/);
  await status.filter({ hasText: /Pass|Fail|Bail/i }).waitFor();

  expect(await status.innerText()).toMatch(/Pass/i);
});

test('a problem is in plain sight, as text', async () => {
  const { page } = await open('/story/shop--with-a-problem');
  const problem = page.getByRole('tabpanel').getByRole('alert');

  expect(await problem.innerText()).toContain('data.products[0].stock is "<b>many</b>"');
  expect(await page.getByRole('tabpanel').locator('b').count()).toBe(0);
});

test('the stories of a docs page each keep their own state', async () => {
  const { story } = await open('/docs/shop--docs');
  const inStory = (name) => story.locator(`#story--shop--${name}`);

  await inStory('low-stock').getByRole('button', { name: 'Add Mug to cart' }).click();
  await inStory('low-stock').getByText('1 × Mug').waitFor();

  expect(await inStory('low-stock').getByText('1 in stock').count()).toBe(1);
  expect(await inStory('sold-out').innerText()).toMatch(/Sold out[^]*Your cart is empty[^]*Placed/);
  expect(await inStory('delivered').innerText()).toContain('Delivered');
});

test.each(['light', 'dark'])('the panel follows the %s theme', async (colorScheme) => {
  const { page, story, calls, shows, click } = await open('/story/shop--in-stock', { colorScheme });
  await story.getByRole('button', { name: 'Add Teapot to cart' }).click();
  await shows('1 × Teapot');
  await click('soldOut');
  await shows('Sold out');

  const color = await calls
    .locator('strong')
    .first()
    .evaluate((element) => getComputedStyle(element).color);

  expect(Number(color.match(/\d+/)[0]) > 128).toBe(colorScheme === 'dark');
  await page.screenshot({ path: `.tmp/panel-${colorScheme}.png` });
});

test('one click shows a story with no data, nulls, long text or another seed, and Reset undoes it', async () => {
  const { story, shows, click, toggle } = await open('/story/hard--generated');
  const output = story.locator('output');
  const ordinary = await output.filter({ hasText: '"' }).innerText();

  await toggle('No data');
  await shows('[]');
  await toggle('Nulls');
  await shows('[null,null]');
  await toggle('Extreme text');
  await output.filter({ hasText: /.{200}|<b>|[^ -~]/ }).waitFor();
  await click('Reset');
  await shows(ordinary);
  await click('Next seed');

  expect(await output.filter({ hasText: '"', hasNotText: ordinary }).innerText()).not.toBe(ordinary);
});

test('a value of an opened call says where it came from', async () => {
  const { calls } = await open('/story/shop--low-stock');
  await calls.getByText('Products', { exact: true }).click();
  await calls.getByRole('button', { name: '1', exact: true }).click();

  expect(await calls.getByRole('status').innerText()).toMatch(/products.0.stock.*low/s);
});

test('a misspelt graph name shows its error in the panel', async () => {
  const { page } = await open('/story/hard--misspelt');

  expect(await page.getByRole('tabpanel').getByRole('alert').innerText()).toMatch(/no graph named "shpo".*"shop"/s);
  // Storybook prints the error too.
  errors = [];
});

describe.each(['light', 'dark'])('in the %s theme', (colorScheme) => {
  test.each(['bottom', 'right'])('with 50 calls, all else stays in view at the %s', async (side) => {
    const { page, calls } = await open(`/story/hard--fifty-calls&panel=${side}`, { colorScheme });
    const panel = page.getByRole('tabpanel');
    await calls.getByText('200, with an error').waitFor();
    await page.screenshot({ path: `.tmp/calls-${colorScheme}-${side}.png` });

    await calls.locator('details').last().scrollIntoViewIfNeeded();

    const isOnTop = (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(x + width / 2, y + Math.min(height / 2, 10)));
    };
    for (const part of [
      panel.getByRole('alert').first(),
      panel.getByRole('button', { name: 'later' }),
      calls.getByText('Operation'),
    ])
      expect(await part.evaluate(isOnTop)).toBe(true);
    const variables = calls.locator('summary code').last();
    if (side === 'right') expect(await variables.evaluate((code) => code.scrollWidth <= code.clientWidth)).toBe(true);
  });
});

test("a control changes the story's data at once, and the panel's switches stay", async () => {
  const { page, story, toggle } = await open('/story/admin--with-controls');
  await story.getByText('3 customers').waitFor();
  await toggle('Nulls');
  await page.waitForURL(/amarillo-edge=nulls/);
  await story.getByRole('cell', { name: 'Sam Rivera' }).first().waitFor({ state: 'detached' });

  await page.getByRole('tab', { name: /^Controls/ }).click();
  await page.locator('[name=customers]').fill('7');
  await story.getByText('7 customers').waitFor();

  expect(await story.getByRole('cell', { name: 'Sam Rivera' }).count()).toBe(0);
});

test('the tables that a story has touched are shown, and kept current', async () => {
  const { page, story } = await open('/story/admin--working');
  const panel = page.getByRole('tabpanel');
  await panel.getByRole('button', { name: 'Customer 26' }).click();
  expect(await panel.getByText('(no effect)').count()).toBe(0);

  await story.getByLabel('Name', { exact: true }).fill('<b>Tea</b>');
  await story.getByLabel('Email').fill('tea@example.com');
  await story.getByRole('button', { name: 'Save' }).click();
  await panel.getByRole('cell', { name: '<b>Tea</b>' }).waitFor();
  const first = panel.locator('tbody tr').first();

  expect(await first.innerText()).toMatch(/Customer-0+27\s+<b>Tea<\/b>\s+tea@example.com/);
  expect(await panel.getByRole('button', { name: /^(Customer|Employee|Tag) \d/ }).allInnerTexts()).toEqual([
    'Customer 27',
    'Employee 5',
    'Tag 5',
  ]);
  expect(
    await panel
      .getByRole('button', { name: 'Next step' })
      .or(page.getByRole('navigation', { name: 'Steps' }))
      .count(),
  ).toBe(0);
});

test('calls can be filtered and cleared', async () => {
  const { page, calls, click } = await open('/story/hard--fifty-calls');
  await calls.getByText('200, with an error').waitFor();

  await page.getByLabel('Filter calls').fill('notes "page":12');
  expect(await calls.locator('details').count()).toBe(1);
  await click('Clear');
  await calls.getByText('No calls yet.').waitFor();
});

test('a call says what was ignored, with the line to write', async () => {
  const { calls } = await open('/story/hard--ignoring');
  await calls.getByText('1 ignored').click();

  expect(await calls.locator('pre').first().innerText()).toMatch(/^Query.notes\(page\) was ignored.*"firstPage": 0/);
});

test('a switch that would change nothing says so', async () => {
  const { page, shows } = await open('/story/hard--all-stated');
  const note = page.getByRole('tabpanel').getByRole('note');
  expect(await note.innerText()).toBe('Every value here is stated, so the dimmed switches change nothing.');

  await page.getByRole('link', { name: 'Generated' }).click();
  await page.getByRole('region', { name: 'Calls' }).getByText('200').waitFor();
  await note.waitFor({ state: 'detached' });
  await page.getByRole('link', { name: 'All Stated' }).click();
  await Promise.all([shows('["Milk"]'), note.waitFor()]);
});

test('the switches, the seed and the step survive a reload, and go with Reset or another story', async () => {
  const { page, shows, click, toggle, isAt } = await open('/story/shop--in-stock');
  await shows('3 in stock');
  await click('soldOut');
  await isAt('soldOut');
  await click('Next seed');
  await page.waitForURL(/amarillo-seed=1/);
  await toggle('Failing');
  await page.waitForURL(/amarillo-mode=failing/);

  await page.reload();
  await Promise.all([shows('The network request failed.'), isAt('soldOut')]);
  expect(await page.getByLabel('Seed').inputValue()).toBe('1');
  await toggle('Failing');
  await shows('Sold out');

  await page.getByRole('link', { name: 'Low Stock' }).click();
  await Promise.all([shows('1 in stock'), isAt('low')]);
  await hasNoChoices(page);
  await click('delivered');
  await page.waitForURL(/amarillo-step=delivered/);
  await click('Reset');
  await hasNoChoices(page);
});

test('the choices also go with a story that has no instance', async () => {
  const { page, shows, isAt } = await open('/story/hard--generated&amarillo-step=later');
  await isAt('later');
  await page.getByRole('link', { name: 'Disabled' }).click();
  await shows('No data');
  await hasNoChoices(page);
});

test('a link whose choices mean nothing shows the story as it is written', async () => {
  const { shows, isAt } = await open('/story/shop--in-stock&amarillo-step=gone&amarillo-edge=odd&amarillo-mode=odd');
  await Promise.all([shows('3 in stock'), isAt('base')]);
});

test.each([
  ['bottom', 'light'],
  ['right', 'dark'],
])(
  "at the %s, an opened call shows its query, short images and a value's source in view",
  async (side, colorScheme) => {
    const { page, calls } = await open(`/story/admin--working&panel=${side}`, { colorScheme });
    await calls.getByText('Customers', { exact: true }).click();
    const value = calls.getByRole('button', { name: /@example.com/ }).nth(3);
    await value.click();
    const source = calls.getByRole('status');
    await source.waitFor();
    await page.screenshot({ path: `.tmp/call-${colorScheme}-${side}.png` });

    const [list, clicked, shown] = await Promise.all([calls, value, source].map((each) => each.boundingBox()));
    expect(shown.y - clicked.y).toBeLessThan(50);
    expect(shown.y + shown.height).toBeLessThanOrEqual(list.y + list.height + 1);
    expect(await calls.innerText()).toMatch(/query Customers\(\$page[^]*"data:image\/svg\+xml…"/);

    await page.getByRole('button', { name: 'Customer 26' }).click();
    await page.getByRole('table', { name: 'Customer' }).waitFor();
    await page.screenshot({ path: `.tmp/tables-${colorScheme}-${side}.png` });
  },
);
