import { render, screen, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { createAmarillo } from 'amarillo';
import { MockedAmarilloProvider } from 'amarillo/react';
import { ADD_TO_CART, ORDER_CHANGED, typePolicies } from './operations';
import { Shelf } from './Shelf';
import { Shop } from './Shop';

async function renderShop(options = {}) {
  const amarillo = createAmarillo({ graph: 'shop', ...options });
  render(
    <MockedAmarilloProvider amarillo={amarillo} typePolicies={typePolicies}>
      <Shop />
    </MockedAmarilloProvider>,
  );
  await amarillo.settled();
  return amarillo;
}

const click = (name) => userEvent.click(screen.getByRole('button', { name }));

test('the shelf lists the products', async () => {
  render(
    <MockedAmarilloProvider graph="shop">
      <Shelf />
    </MockedAmarilloProvider>,
  );

  expect(await screen.findByText('Kettle')).toBeInTheDocument();
  expect(screen.getByText('3 in stock')).toBeInTheDocument();
});

test('the kettle sells out', async () => {
  const amarillo = await renderShop();

  await amarillo.step();
  expect(screen.getByText('1 in stock')).toBeInTheDocument();

  await amarillo.step();
  expect(screen.getByText('Sold out')).toBeInTheDocument();
  expect(screen.getByRole('button', { name: 'Add Kettle to cart' })).toBeDisabled();
});

test('the order goes from placed to shipped to delivered', async () => {
  const amarillo = await renderShop();
  expect(screen.getByText('Placed')).toBeInTheDocument();

  await amarillo.goTo('shipped');
  expect(screen.getByText('Shipped')).toBeInTheDocument();

  await amarillo.step();
  expect(screen.getByText('Delivered')).toBeInTheDocument();
});

test('the order follows live events', async () => {
  const amarillo = await renderShop();

  await amarillo.emit(ORDER_CHANGED, { data: { orderChanged: { status: 'DELIVERED' } } });

  expect(screen.getByText('Delivered')).toBeInTheDocument();
});

test('the cart adds, counts and removes', async () => {
  const amarillo = await renderShop();
  const cart = within(screen.getByRole('region', { name: 'Cart' }));

  await click('Add Kettle to cart');
  await click('Add Mug to cart');
  await click('Add Mug to cart');
  expect(await cart.findByText('2 × Mug')).toBeInTheDocument();
  expect(cart.getByText('€74.00')).toBeInTheDocument();
  expect(amarillo).toHaveReceived(ADD_TO_CART, { variables: { productId: '3' }, times: 2 });

  await click('One more Mug');
  await click('One less Kettle');
  await amarillo.settled();
  expect(cart.getByText('3 × Mug')).toBeInTheDocument();
  expect(cart.queryByText('1 × Kettle')).not.toBeInTheDocument();
  expect(cart.getByText('€37.50')).toBeInTheDocument();
});

test('the last kettle cannot be added twice', async () => {
  await renderShop({ at: 'low' });

  await click('Add Kettle to cart');
  await click('Add Kettle to cart');

  expect(await screen.findByRole('alert')).toHaveTextContent('Not enough in stock.');
  expect(screen.getByText('1 × Kettle')).toBeInTheDocument();
});
