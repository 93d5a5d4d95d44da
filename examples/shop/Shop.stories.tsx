import type { Meta, StoryObj } from '@storybook/react-vite';
import type { Amarillo } from 'amarillo';
import type { AmarilloParameters } from 'amarillo/storybook';
import { expect, userEvent } from 'storybook/test';
import { ADD_TO_CART, ORDER_CHANGED, PRODUCTS, typePolicies } from './operations';
import { Shop } from './Shop';

const meta = {
  title: 'Shop',
  component: Shop,
  tags: ['autodocs'],
  parameters: { amarillo: { graph: 'shop', typePolicies } },
} satisfies Meta<typeof Shop>;
export default meta;

type Story = StoryObj<typeof meta> & { parameters?: { amarillo: AmarilloParameters } };

export const InStock: Story = {};

export const LowStock: Story = { parameters: { amarillo: { at: 'low' } } };

export const SoldOut: Story = { parameters: { amarillo: { at: 'soldOut' } } };

export const Shipped: Story = { parameters: { amarillo: { at: 'shipped' } } };

export const Delivered: Story = { parameters: { amarillo: { at: 'delivered' } } };

export const FullCart: Story = {
  parameters: {
    amarillo: {
      setup: (amarillo) =>
        amarillo.entities().set('Cart', 'mine', 'lines', [
          { id: 'line-2', product: '2', quantity: 1 },
          { id: 'line-3', product: '3', quantity: 4 },
        ]),
    },
  },
};

export const EmptyShelf: Story = { parameters: { amarillo: { mocks: { Query: { products: [] } } } } };

export const Loading: Story = { parameters: { amarillo: { setup: (amarillo) => amarillo.hold(PRODUCTS) } } };

export const Failing: Story = {
  parameters: {
    // Only once, so that "Try again" works.
    amarillo: { setup: (amarillo) => amarillo.stub(PRODUCTS, [{ errors: ['The shelf could not be loaded.'] }]) },
  },
};

/** A `play` function steers the story through `loaded.amarillo`. */
export const BuyTheLastKettle: Story = {
  async play({ canvas, loaded }) {
    const amarillo: Amarillo = loaded.amarillo;
    await canvas.findByText('3 in stock');

    await amarillo.step();
    await expect(canvas.getByText('1 in stock')).toBeVisible();

    await userEvent.click(canvas.getByRole('button', { name: 'Add Kettle to cart' }));
    const { variables } = await amarillo.waitFor(ADD_TO_CART);
    await expect(variables).toEqual({ productId: '1' });

    await amarillo.step();
    await amarillo.emit(ORDER_CHANGED, { data: { orderChanged: { status: 'SHIPPED' } } });
    await expect(canvas.getByText('Sold out')).toBeVisible();
    await expect(canvas.getByText('Shipped')).toBeVisible();
  },
};

/** A mistake in a story shows in the panel. This one stubs a stock that is no number. */
export const WithAProblem: Story = {
  parameters: {
    amarillo: {
      setup: (amarillo) => amarillo.stub('Products', { data: { products: [{ stock: '<b>many</b>' }] } }),
      showWarnings: false,
    },
  },
};
