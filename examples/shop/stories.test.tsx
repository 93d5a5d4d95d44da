import { composeStories, setProjectAnnotations } from '@storybook/react';
import { render, screen, within } from '@testing-library/react';
import * as amarillo from 'amarillo/storybook';
import * as productStories from './ProductPage.stories';
import * as shopStories from './Shop.stories';

let latest;
const annotations = setProjectAnnotations([
  amarillo,
  { decorators: [(Story, { loaded }) => ((latest = loaded.amarillo), (<Story />))] },
]);
beforeAll(annotations.beforeAll);
const { BuyTheLastKettle, WithAProblem, ...shop } = composeStories(shopStories);
const product = composeStories(productStories);

test.each([
  ['3 in stock', shop.InStock],
  ['1 in stock', shop.LowStock],
  ['Sold out', shop.SoldOut],
  ['Shipped', shop.Shipped],
  ['Delivered', shop.Delivered],
  ['€82.00', shop.FullCart],
  ['Nothing on the shelf yet.', shop.EmptyShelf],
  ['Loading products…', shop.Loading],
  ['The shelf could not be loaded.', shop.Failing],
  ['The whistle wakes the whole house.', product.Kettle],
  ['Teapot', product.NoReviews],
])('a story shows %s', async (text, Story) => {
  render(<Story />);

  expect(await screen.findByText(text)).toBeInTheDocument();
});

test('stories side by side keep their own step and cache', async () => {
  const [first, second] = [render(<shop.InStock />), render(<shop.SoldOut />)].map(({ container }) =>
    within(container),
  );

  expect(await second.findByText('Sold out')).toBeInTheDocument();
  expect(await first.findByText('3 in stock')).toBeInTheDocument();
});

test('a problem in a story is kept for verify()', async () => {
  await WithAProblem.load();
  render(<WithAProblem />);
  await screen.findByRole('alert');

  expect(() => latest.verify()).toThrow('products[0].stock');
});

test('a play function passes, and starts clean each time', async () => {
  for (let count = 0; count < 2; count++) {
    await BuyTheLastKettle.run();
    expect(screen.getByText('1 × Kettle')).toBeInTheDocument();
  }
});
